/* The shaders in tests/vk/shaders, which are not optimized and so have access chains. */
#ifndef VELLUM_TESTS_VK_PROBE_H
#define VELLUM_TESTS_VK_PROBE_H

#include <cstdint>

inline const uint32_t PROBE_VERTEX[] =
#include "tests/vk/probe.vert.spv.h"
    ;
inline const uint32_t PROBE_FRAGMENT[] =
#include "tests/vk/probe.frag.spv.h"
    ;
inline const uint32_t INCREMENT_COMPUTE[] =
#include "tests/vk/increment.comp.spv.h"
    ;

constexpr int COLOR_ATTRIBUTE = 20, ADDEND_BINDING = 2, TEXTURE_INDEX = 1;
constexpr uint64_t COORD_VARYING = 1ull << 3, COLOR_VARYING = 1ull << 32;
/* Values of specialization constant 1. */
enum Source { FROM_COLOR, FROM_PICTURE, FROM_VOLUME };

#endif
