#include "draw/record/magnify.h"

/* The search pays only for few triangles, which may be large. */
enum { MOST_INDICES = 1536 };

/* A corner's place in the window, and s / w, t / w and q / w with s and t in texels. */
struct mapped_corner {
    float x, y;
    vec4 coord;
};

/* Whether rho of equation 3.21 is at most 1 throughout. Each derivative is a linear function over
 * the square of another, and both have their extremes at corners. */
static bool is_magnified(const struct mapped_corner corners[3])
{
    const struct mapped_corner *a = corners, *b = corners + 1, *c = corners + 2;
    float area = (b->x - a->x) * (c->y - a->y) - (c->x - a->x) * (b->y - a->y);
    vec4 to_b = b->coord - a->coord, to_c = c->coord - a->coord;
    const vec4 slopes[] = {to_b * (c->y - a->y) - to_c * (b->y - a->y),
                           to_c * (b->x - a->x) - to_b * (c->x - a->x)};
    float least_q = fminf(a->coord[3], fminf(b->coord[3], c->coord[3]));
    /* One texel to a pixel is the commonest scale, and rounding must not spoil it. */
    float limit = 1.001f * area * least_q * least_q;
    bool magnified = least_q > 0;
    for (unsigned i = 0; i < 6; i++) {
        vec4 coord = corners[i / 2].coord, slope = slopes[i % 2];
        vec4 change = slope * coord[3] - coord * slope[3];
        magnified &= change[0] * change[0] + change[1] * change[1] <= limit * limit;
    }
    return magnified || area == 0;
}

static bool batch_magnifies(const struct recorder *recorder, const struct batch *batch,
                            unsigned offset, vec4 texels)
{
    const struct gpu_rect *viewport = &recorder->state->fragment.raster.viewport;
    const uint32_t *indices = batch->indices.items;
    struct mapped_corner corners[3];
    for (size_t i = 0; i < batch->indices.count; i++) {
        const vec4 *vertex = (const vec4 *)batch->block.mapping +
                             (size_t)(batch->first_vertex + indices[i]) * batch->kind.vertex_size;
        float inverse_w = 1 / vertex[0][3];
        corners[i % 3] =
            (struct mapped_corner){vertex[0][0] * inverse_w * (float)viewport->width / 2,
                                   vertex[0][1] * inverse_w * (float)viewport->height / 2,
                                   vertex[offset] * texels * inverse_w};
        if (!(inverse_w > 0) || (i % 3 == 2 && !is_magnified(corners)))
            return false;
    }
    return true;
}

/* A device may magnify differently with anisotropy, so that has to stay. */
static bool can_be_simplified(const struct draw_texture *texture)
{
    const struct gpu_sampler *sampler = &texture->binding.sampler;
    return texture->kind == SAMPLER_2D && sampler->anisotropy <= 1 && sampler->min_lod <= 0 &&
           (texture->binding.level_count > 1 || sampler->linear_min != sampler->linear_mag);
}

static void simplify_unit(const struct recorder *recorder, const struct batch *batch, unsigned unit,
                          struct gpu_texture *binding)
{
    const struct draw_texture *texture = &recorder->state->fragment.textures[unit];
    uint32_t varyings = recorder->state->fragment.key.varyings, slot = VARYING_TEX_COORD + unit;
    if (!can_be_simplified(texture))
        return;

    const struct gpu_image_info *info = gpu_image_info(binding->image);
    float scale = exp2f(binding->sampler.lod_bias - (float)binding->base_level);
    vec4 texels = {(float)info->width * scale * texture->scale[0],
                   (float)info->height * scale * texture->scale[1], 0, 1};
    unsigned offset = 1 + (unsigned)__builtin_popcount(varyings & (SLOT_BIT(slot) - 1));
    if (batch_magnifies(recorder, batch, offset, texels)) {
        binding->level_count = 1;
        binding->sampler.linear_min = binding->sampler.linear_mag;
    }
}

void record_magnified(struct recorder *recorder, const struct batch *batch)
{
    const struct draw_fragment_state *fragment = &recorder->state->fragment;
    if (!gpu_has_quirk(recorder->caps, QUIRK_HAS_SLOW_LEVEL_OF_DETAIL) ||
        batch->kind.source != BATCH_TRANSFORMED || batch->indices.count > MOST_INDICES ||
        fragment->stage.shader)
        return;
    for (uint32_t units = draw_units_of(fragment->key.varyings); units;) {
        unsigned unit = take_slot(&units);
        simplify_unit(
            recorder, batch, unit,
            &recorder->gpu.bindings.textures[BINDING_TEXTURES - GPU_BUFFER_BINDINGS + unit]);
    }
}
