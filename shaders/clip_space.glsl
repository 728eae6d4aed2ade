#include "key.glsl"
#include "uniform_varyings.glsl"

out gl_PerVertex
{
    invariant vec4 gl_Position;
    float gl_PointSize;
};

/* GL's depth runs from -w to w, and Vulkan's from 0 to w. */
vec4 to_vulkan_clip_space(vec4 position)
{
    precise float z = (position.z + position.w) * 0.5;
    if (KEY_HAS(primitive_key, PRIMITIVE_GUARD_BAND))
        position.xy *= 1.0 / GUARD_BAND_SCALE;
    return vec4(position.xy, z, position.w);
}
