/* What every texture lookup goes through. `slot` is the sampler's binding less BINDING_TEXTURES. */
#ifndef VELLUM_SAMPLING_GLSL
#define VELLUM_SAMPLING_GLSL

#include "key.glsl"

layout(std140, binding = BINDING_SAMPLING) uniform SamplingBlock
{
    sampler_uniforms sampler_states[MAX_SAMPLERS];
};

bool is_adjusted(int slot)
{
    return (KEY_GET(fragment_key, FRAGMENT_ADJUSTED_SAMPLERS) >> slot & 1u) != 0u;
}

/* After any projection, and not for cubes. A 1D texture is sampled at t = 0.5. */
vec3 adjust_coord(int slot, vec3 coord)
{
    if (!is_adjusted(slot))
        return coord;
    return clamp(coord * sampler_states[slot].scale.xyz + sampler_states[slot].offset.xyz,
                 sampler_states[slot].low.xyz, sampler_states[slot].high.xyz);
}

vec3 adjust_gradient(int slot, vec3 gradient)
{
    return is_adjusted(slot) ? gradient * sampler_states[slot].scale.xyz : gradient;
}

/* Applies GL_DEPTH_TEXTURE_MODE to the result of a comparison. */
vec4 shadow_color(int slot, float lit)
{
    return lit * sampler_states[slot].depth_scale + sampler_states[slot].depth_offset;
}

#endif
