#include "icd/core/config.h"

#include "base/array.h"

enum { PBUFFER_SIZE_LIMIT = 8192, ACCUM_BITS = 16 };

static struct config table[CONFIG_COUNT];
const struct config *const configs = table;

/* Adds the configs that have these buffers, and returns the place after them. */
static struct config *add_variants(struct config *next, struct gl_config gl)
{
    for (enum config_visual visual = 0; visual < CONFIG_VISUAL_KINDS; visual++) {
        for (gl.accum_bits = 0; gl.accum_bits <= ACCUM_BITS; gl.accum_bits += ACCUM_BITS) {
            if (visual == CONFIG_TRANSLUCENT && (gl.accum_bits || !gl.alpha_bits))
                continue;
            for (int is_srgb = 0; is_srgb < 2; is_srgb++) {
                gl.srgb_capable = is_srgb;
                *next++ = (struct config){gl, visual};
            }
        }
    }
    return next;
}

__attribute__((constructor)) static void fill_table(void)
{
    static const uint8_t samples[] = {0, 2, 4, 8};
    static const uint8_t depth_stencil[][2] = {{0, 0}, {24, 0}, {24, 8}, {32, 0}, {16, 0}};
    struct config *next = table;
    for (uint8_t alpha = 0; alpha <= 8; alpha += 8)
        for (int doubled = 0; doubled < 2; doubled++)
            for (size_t s = 0; s < COUNT_OF(samples); s++)
                for (size_t d = 0; d < COUNT_OF(depth_stencil); d++)
                    next =
                        add_variants(next, (struct gl_config){.alpha_bits = alpha,
                                                              .depth_bits = depth_stencil[d][0],
                                                              .stencil_bits = depth_stencil[d][1],
                                                              .samples = samples[s],
                                                              .double_buffered = doubled});
}

static bool covers(const struct config *config, const struct config *wanted)
{
    const struct gl_config *a = &config->gl, *b = &wanted->gl;
    return config->visual == wanted->visual && a->alpha_bits >= b->alpha_bits &&
           a->depth_bits >= b->depth_bits && a->stencil_bits >= b->stencil_bits &&
           a->accum_bits >= b->accum_bits && a->samples >= b->samples &&
           a->double_buffered >= b->double_buffered && a->srgb_capable >= b->srgb_capable;
}

static const struct config *first_covering(const struct config *a, const struct config *b)
{
    const struct config *config = configs;
    while (!covers(config, a) || !covers(config, b))
        config++;
    return config;
}

const struct config *config_union(const struct config *a, const struct config *b)
{
    if (covers(a, b) || covers(b, a))
        return covers(a, b) ? a : b;
    /* Stencil comes with one size of depth buffer, which must then do for both. */
    struct config first = *a, second = *b;
    if (a->gl.stencil_bits || b->gl.stencil_bits)
        first.gl.depth_bits = second.gl.depth_bits = 0;
    return first_covering(&first, &second);
}

const struct config *config_general(enum config_visual visual)
{
    const struct config wanted = {
        {.alpha_bits = 8, .depth_bits = 24, .stencil_bits = 8, .double_buffered = true}, visual};
    return first_covering(&wanted, &wanted);
}

int config_max_pbuffer_size(void)
{
    const struct gpu_device *device = gpu_device_get();
    const uint32_t size = device ? gpu_caps(device)->max_target_size : 0;
    return size < PBUFFER_SIZE_LIMIT ? (int)size : PBUFFER_SIZE_LIMIT;
}
