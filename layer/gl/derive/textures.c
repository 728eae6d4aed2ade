/* Which texture each sampler reads. */
#include "gl/derive/steps.h"

static bool enabled_target(const struct gl_state_unit *unit, enum gl_texture_target *target)
{
    if (unit->enabled_cube)
        *target = GL_TARGET_CUBE;
    else if (unit->enabled_3d)
        *target = GL_TARGET_3D;
    else if (unit->enabled_rectangle)
        *target = GL_TARGET_RECTANGLE;
    else if (unit->enabled_2d)
        *target = GL_TARGET_2D;
    else if (unit->enabled_1d)
        *target = GL_TARGET_1D;
    else
        return false;
    return true;
}

/* Section 3.8.10: a unit whose texture is incomplete is as if disabled. */
static bool resolve_for_fixed_function(struct gl_context *ctx, unsigned unit,
                                       struct draw_texture *texture)
{
    struct gl_derived *derived = ctx->vertex.derived;
    enum gl_texture_target target;
    if (!enabled_target(&ctx->state.unit[unit], &target) ||
        !gl_texture_resolve(ctx, unit, target, texture, &derived->unit[unit].base_format))
        return false;
    derived->units |= SLOT_BIT(unit);
    derived->unit[unit].is_1d = target == GL_TARGET_1D;
    return true;
}

/* Section 3.11.2: to a shader, an incomplete texture is opaque black. */
static bool describe_stand_in(struct gl_context *ctx, uint8_t kind, struct draw_texture *texture)
{
    struct gpu_image **image = &ctx->vertex.derived->stand_ins[kind];
    struct gpu_image_info info = {
        .format = kind == SAMPLER_SHADOW ? GPU_FORMAT_D16 : GPU_FORMAT_R8, .width = 1, .height = 1};
    if (kind == SAMPLER_3D || kind == SAMPLER_CUBE)
        info.shape = kind == SAMPLER_3D ? GPU_SHAPE_3D : GPU_SHAPE_CUBE;
    if (!*image)
        *image = gpu_image_create(ctx->device, &info);

    memset(texture, 0, sizeof *texture);
    texture->kind = kind;
    texture->binding.image = *image;
    texture->binding.level_count = 1;
    texture->binding.sampler.compares = kind == SAMPLER_SHADOW;
    memset(texture->binding.swizzle, GPU_SWIZZLE_ZERO, 3);
    texture->binding.swizzle[3] = GPU_SWIZZLE_ONE;
    return *image != NULL;
}

static uint8_t kind_of(const struct gl_program_sampler *sampler)
{
    if (sampler->target == GL_TARGET_3D || sampler->target == GL_TARGET_CUBE)
        return sampler->target == GL_TARGET_3D ? SAMPLER_3D : SAMPLER_CUBE;
    return sampler->shadow ? SAMPLER_SHADOW : SAMPLER_2D;
}

/* Where shader and texture disagree about comparing, GL leaves the result open; Vulkan forbids it.
 */
static bool resolve_for_shader(struct gl_context *ctx, const struct gl_program_sampler *sampler,
                               struct draw_texture *texture)
{
    GLenum base_format;
    uint8_t kind = kind_of(sampler);
    if (!gl_texture_resolve(ctx, sampler->unit, sampler->target, texture, &base_format))
        return describe_stand_in(ctx, kind, texture);
    unsigned aspects = gpu_format_aspects(gpu_image_info(texture->binding.image)->format);
    if (kind == SAMPLER_SHADOW && !(aspects & GPU_ASPECT_DEPTH))
        return describe_stand_in(ctx, kind, texture);
    texture->kind = kind;
    texture->binding.sampler.compares = kind == SAMPLER_SHADOW;
    return true;
}

bool derive_textures(struct gl_context *ctx, struct draw_state *state)
{
    struct gl_derived *derived = ctx->vertex.derived;
    const struct gl_program_stages *stages = &derived->stages;
    unsigned fixed_units = stages->fragment.shader ? 0 : MAX_TEXTURE_UNITS;
    unsigned slots = stages->sampler_count > fixed_units ? stages->sampler_count : fixed_units;
    if (slots < derived->sampler_count)
        slots = derived->sampler_count;
    derived->units = derived->sampler_count = derived->adjusted_samplers = 0;

    for (unsigned slot = 0; slot < slots; slot++) {
        static const struct draw_texture none;
        struct draw_texture texture;
        bool used = slot < stages->sampler_count && stages->samplers[slot].used;
        if (used && !resolve_for_shader(ctx, &stages->samplers[slot], &texture)) {
            gl_out_of_memory(ctx);
            return false;
        }
        if (used || (slot < fixed_units && resolve_for_fixed_function(ctx, slot, &texture))) {
            draw_set_texture(ctx->vertex.draw, slot, &texture);
            derived->sampler_count = slot + 1;
            derived->adjusted_samplers |= (uint32_t)texture.adjusts_coord << slot;
        } else if (state->fragment.textures[slot].binding.image) {
            draw_set_texture(ctx->vertex.draw, slot, &none);
        }
    }
    return true;
}
