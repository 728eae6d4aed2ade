invariant gl_Position;

/* GL's depth runs from -w to w, and Vulkan's from 0 to w. */
vec4 to_vulkan_depth(vec4 position)
{
    precise float z = (position.z + position.w) * 0.5;
    return vec4(position.xy, z, position.w);
}
