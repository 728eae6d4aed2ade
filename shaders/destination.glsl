/* Logic ops done by the shader, on a copy of the target. */

layout(binding = BINDING_DESTINATION) uniform sampler2D destination_copy;

vec4 destination_color()
{
    return texelFetch(destination_copy, ivec2(gl_FragCoord.xy), 0);
}

vec4 apply_logic_op(vec4 color)
{
    uint s = packUnorm4x8(color), d = packUnorm4x8(destination_color());
    uvec4 truth = 0u - (uvec4(fragment.options.x) >> uvec4(0, 1, 2, 3) & 1u);
    return unpackUnorm4x8(s & d & truth.x | s & ~d & truth.y | ~s & d & truth.z | ~s & ~d & truth.w);
}
