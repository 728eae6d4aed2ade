#include "draw/record/built_in.h"

/* clang-format off */
static const uint32_t transformed_vert[] =
#include "shaders/transformed_vert.spv.h"
;
static const uint32_t transformed_storage_vert[] =
#include "shaders/transformed_storage_vert.spv.h"
;
static const uint32_t fixed_0_vert[] =
#include "shaders/fixed_0_vert.spv.h"
;
static const uint32_t fixed_1_vert[] =
#include "shaders/fixed_1_vert.spv.h"
;
static const uint32_t fixed_2_vert[] =
#include "shaders/fixed_2_vert.spv.h"
;
static const uint32_t fixed_8_vert[] =
#include "shaders/fixed_8_vert.spv.h"
;
static const uint32_t fetch_comp[] =
#include "shaders/fetch_comp.spv.h"
;
static const uint32_t shade_0_comp[] =
#include "shaders/shade_0_comp.spv.h"
;
static const uint32_t shade_8_comp[] =
#include "shaders/shade_8_comp.spv.h"
;
static const uint32_t cover_comp[] =
#include "shaders/cover_comp.spv.h"
;
static const uint32_t fill_comp[] =
#include "shaders/fill_comp.spv.h"
;
static const uint32_t carry_comp[] =
#include "shaders/carry_comp.spv.h"
;
static const uint32_t cover_vert[] =
#include "shaders/cover_vert.spv.h"
;
static const uint32_t located_bitmap_vert[] =
#include "shaders/located_bitmap_vert.spv.h"
;
static const uint32_t fixed_0_frag[] =
#include "shaders/fixed_0_frag.spv.h"
;
static const uint32_t fixed_1_frag[] =
#include "shaders/fixed_1_frag.spv.h"
;
static const uint32_t fixed_2_frag[] =
#include "shaders/fixed_2_frag.spv.h"
;
static const uint32_t fixed_8_frag[] =
#include "shaders/fixed_8_frag.spv.h"
;
/* clang-format on */

#define SHADER(code) gpu_shader_built_in(device, code, sizeof(code))

struct gpu_shader *fixed_vertex_shader(struct gpu_device *device, uint32_t units)
{
    if (units < 2)
        return units ? SHADER(fixed_1_vert) : SHADER(fixed_0_vert);
    return units < 4 ? SHADER(fixed_2_vert) : SHADER(fixed_8_vert);
}

struct gpu_shader *fixed_shade_kernel(struct gpu_device *device, uint32_t units)
{
    return units ? SHADER(shade_8_comp) : SHADER(shade_0_comp);
}

struct gpu_shader *built_in_shader(struct gpu_device *device, enum built_in which)
{
#define CODE(words)          \
    {                        \
        words, sizeof(words) \
    }
    static const struct {
        const uint32_t *words;
        size_t size;
    } codes[] = {
        [BUILT_IN_TRANSFORMED] = CODE(transformed_vert),
        [BUILT_IN_TRANSFORMED_FROM_STORAGE] = CODE(transformed_storage_vert),
        [BUILT_IN_COVERS] = CODE(cover_vert),
        [BUILT_IN_LOCATED_BITMAPS] = CODE(located_bitmap_vert),
        [BUILT_IN_FETCH_KERNEL] = CODE(fetch_comp),
        [BUILT_IN_COVER_KERNEL] = CODE(cover_comp),
        [BUILT_IN_FILL_KERNEL] = CODE(fill_comp),
        [BUILT_IN_CARRY_KERNEL] = CODE(carry_comp),
    };
    return gpu_shader_built_in(device, codes[which].words, codes[which].size);
}

struct gpu_shader *fixed_fragment_shader(struct gpu_device *device, uint32_t units)
{
    if (units < 2)
        return units ? SHADER(fixed_1_frag) : SHADER(fixed_0_frag);
    return units < 4 ? SHADER(fixed_2_frag) : SHADER(fixed_8_frag);
}
