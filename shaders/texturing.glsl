/* Texture lookups and the texture environment (section 3.8.13). */
#include "sampling.glsl"

/* The four samplers of a unit share a binding, and the key says which one is real. */
#define DECLARE_UNIT(i)                                                       \
    layout(constant_id = KEY_UNITS + 2 * i) const uint color_key_##i = 0u;     \
    layout(constant_id = KEY_UNITS + 2 * i + 1) const uint alpha_key_##i = 0u; \
    layout(binding = BINDING_TEXTURES + i) uniform sampler2D flat_##i;         \
    layout(binding = BINDING_TEXTURES + i) uniform sampler3D volume_##i;       \
    layout(binding = BINDING_TEXTURES + i) uniform samplerCube cube_##i;       \
    layout(binding = BINDING_TEXTURES + i) uniform sampler2DShadow shadow_##i; \
    DECLARE_VARYING(tex_coord_##i, VARYING_TEX_COORD + i)
EACH_UNIT(DECLARE_UNIT)

vec4 look_up(int unit, uint key, vec4 coord, sampler2D image_2d, sampler3D image_3d,
             samplerCube image_cube, sampler2DShadow image_shadow)
{
    if (!KEY_HAS(key, UNIT_SAMPLES))
        return vec4(0.0);
    int kind = int(KEY_GET(key, UNIT_SAMPLER));
    if (kind == SAMPLER_CUBE)
        return texture(image_cube, coord.xyz);

    vec3 projected = coord.xyz * (1.0 / coord.w);
    if (KEY_HAS(key, UNIT_IS_1D))
        projected.y = 0.5;
    vec3 adjusted = adjust_coord(unit, projected);
    if (kind == SAMPLER_2D)
        return texture(image_2d, adjusted.xy);
    if (kind == SAMPLER_3D)
        return texture(image_3d, adjusted);
    return shadow_color(unit, texture(image_shadow, vec3(adjusted.xy, clamp(projected.z, 0.0, 1.0))));
}

/* Indexed by SOURCE_*. */
vec4 sources[SOURCE_PREVIOUS + 1];

vec4 argument(uint key, int i)
{
    uint source = KEY_GET(key, COMBINE_SOURCE(i));
    vec4 value = sources[SOURCE_PREVIOUS];
    value = source == SOURCE_PRIMARY ? sources[SOURCE_PRIMARY] : value;
    value = source == SOURCE_CONSTANT ? sources[SOURCE_CONSTANT] : value;
#define PICK_TEXTURE(unit) value = source == unit ? sources[unit] : value;
    EACH_UNIT(PICK_TEXTURE)
    value = KEY_HAS(key, COMBINE_FROM_ALPHA(i)) ? value.aaaa : value;
    return KEY_HAS(key, COMBINE_COMPLEMENT(i)) ? 1.0 - value : value;
}

vec4 combine(uint key)
{
    uint function = KEY_GET(key, COMBINE_FUNCTION), shift = KEY_GET(key, COMBINE_SHIFT);
    vec4 a = argument(key, 0), b = argument(key, 1), result = a;
    if (function == COMBINE_MODULATE)
        result = a * b;
    else if (function == COMBINE_ADD)
        result = a + b;
    else if (function == COMBINE_ADD_SIGNED)
        result = a + b - 0.5;
    else if (function == COMBINE_INTERPOLATE)
        result = mix(b, a, argument(key, 2));
    else if (function == COMBINE_SUBTRACT)
        result = a - b;
    else if (function >= COMBINE_DOT3_RGB)
        result = vec4(4.0 * dot(a.rgb - 0.5, b.rgb - 0.5));
    bool in_range = function <= COMBINE_MODULATE && shift == 0u;
    return in_range ? result : clamp(result * float(1u << shift), 0.0, 1.0);
}

void apply_environment(int unit, uint color_key, uint alpha_key)
{
    if (!KEY_HAS(color_key, UNIT_COMBINES))
        return;
    if (KEY_HAS(color_key, UNIT_COMBINERS_IN_UNIFORMS)) {
        /* With a constant index, lavapipe would compile the shader again for each value. */
        uvec4 combiners = fragment.combiners[unit + fragment.options.w];
        color_key = combiners.x;
        alpha_key = combiners.y;
    }
    sources[SOURCE_CONSTANT] = fragment.env_colors[unit];
    vec4 color = combine(color_key);
    if (KEY_GET(color_key, COMBINE_FUNCTION) != COMBINE_DOT3_RGBA)
        color.a = combine(alpha_key).a;
    sources[SOURCE_PREVIOUS] = color;
}

vec4 apply_textures(vec4 primary)
{
    sources[SOURCE_PRIMARY] = sources[SOURCE_PREVIOUS] = primary;
#define LOOK_UP(i)                                                                             \
    sources[i] = look_up(i, color_key_##i, tex_coord(i, tex_coord_##i), flat_##i, volume_##i, \
                         cube_##i, shadow_##i);
    EACH_UNIT(LOOK_UP)
#define APPLY_ENVIRONMENT(i) apply_environment(i, color_key_##i, alpha_key_##i);
    EACH_UNIT(APPLY_ENVIRONMENT)
    return sources[SOURCE_PREVIOUS];
}
