/* A CPU device compiles the fragment shader again for each blend function. Once a context has used
 * many, a new one is done by the shader until it has been used often enough to be worth that. */
#ifndef VELLUM_DRAW_RARE_BLEND_H
#define VELLUM_DRAW_RARE_BLEND_H

#include "draw/state.h"

enum { REMEMBERED_BLENDS = 251 };

struct blend_history {
    uint32_t function_count; /* stops at the number that are always compiled */
    struct blend_use {
        uint32_t function, count;
    } uses[REMEMBERED_BLENDS];
};

/* Counts a use, and says whether the function is still rare. */
bool blend_is_rare(struct blend_history *history, const struct gpu_blend *blend);
/* Fills in the uniforms that FRAGMENT_BLENDS reads. */
void blend_describe(const struct gpu_blend *blend, vec4 constant,
                    struct fragment_uniforms *uniforms);

#endif
