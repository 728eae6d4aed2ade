/* Logic ops and blending done by the shader, on a copy of the target. */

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

vec4 blend_factor(vec4 weights[BLEND_TERMS], vec4 s, vec4 d)
{
    return weights[0] + weights[1] * s + weights[2] * d + weights[3] * s.a + weights[4] * d.a +
           weights[5] * min(s.a, 1.0 - d.a);
}

vec4 apply_blending(vec4 color)
{
    vec4 s = clamp(color, 0.0, 1.0), d = destination_color();
    return s * blend_factor(fragment.source_factor, s, d) +
           d * blend_factor(fragment.destination_factor, s, d) + min(s, d) * fragment.blend_min +
           max(s, d) * fragment.blend_max;
}
