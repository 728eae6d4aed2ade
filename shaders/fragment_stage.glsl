/* The wrapper of every fragment stage, fixed function's or an application's.
 *
 *   DECLARE_VARYING(name, slot)     at global scope, for any slot from VARYING_FOG_COORD on
 *   DECLARE_UNIFORMS(count)         at global scope; READ_UNIFORM(index) is one of those ivec4s
 *   begin_fragment()                comes first in main
 *   primary_color(), secondary_color(), front_facing(), point_coord()
 *   tex_coord(unit, varying)        the varying, or the sprite's coordinate in its place
 *   finish_fragment(color) or finish_fragment(colors[MAX_DRAW_BUFFERS])    comes last
 *
 * gl_FragCoord and derivatives are as in GL. A stage may set gl_FragDepth, and says so in its
 * draw_stage. Texture lookups go through sampling.glsl. */
#include "key.glsl"

#include "coverage.glsl"

#define DECLARE_VARYING(name, slot) layout(location = slot) in vec4 name;
#define DECLARE_UNIFORMS(count) \
    layout(std140, binding = BINDING_FRAGMENT_PROGRAM) uniform ProgramBlock { ivec4 program_uniforms[count]; };
#define READ_UNIFORM(index) program_uniforms[index]

/* GLSL 1.20 takes differences in the fragment's own row or column, which Vulkan leaves open. */
#define dFdx dFdxFine
#define dFdy dFdyFine
#define fwidth fwidthFine

DECLARE_VARYING(front_color, VARYING_COLOR)
DECLARE_VARYING(front_secondary_color, VARYING_SECONDARY_COLOR)
DECLARE_VARYING(back_color, VARYING_BACK_COLOR)
DECLARE_VARYING(back_secondary_color, VARYING_BACK_SECONDARY_COLOR)
DECLARE_VARYING(clip_distances_0, VARYING_CLIP)
DECLARE_VARYING(clip_distances_1, VARYING_CLIP + 1)

layout(location = 0) out vec4 color_0;
layout(location = 1) out vec4 color_1;
layout(location = 2) out vec4 color_2;
layout(location = 3) out vec4 color_3;

layout(std140, binding = BINDING_FRAGMENT_STATE) uniform FragmentBlock
{
    fragment_uniforms fragment;
};
layout(binding = BINDING_PIXELS) uniform sampler2D pixel_source;

#include "destination.glsl"

bool draws_pixels(bool depth)
{
    return KEY_GET(primitive_key, PRIMITIVE_SHAPE) == SHAPE_PIXELS &&
           KEY_HAS(primitive_key, PRIMITIVE_PIXELS_ARE_DEPTH) == depth;
}

/* shape_0 takes window positions to the source's, and shape_1 is the source's first and last. */
vec4 source_pixel()
{
    vec4 zoom = uintBitsToFloat(shape_0);
    ivec2 texel = ivec2(floor((gl_FragCoord.xy - zoom.xy) * zoom.zw)) + ivec2(shape_1.xy);
    return texelFetch(pixel_source, clamp(texel, ivec2(shape_1.xy), ivec2(shape_1.zw)), 0);
}

void begin_fragment()
{
    gl_FragDepth = draws_pixels(true) ? source_pixel().r : gl_FragCoord.z;
}

bool front_facing()
{
    const uint facing = KEY_GET(primitive_key, PRIMITIVE_FACING);
    return facing == FACING_BY_WINDING ? gl_FrontFacing : facing == FACING_FRONT;
}

vec4 facing_color(vec4 front, vec4 back)
{
    return KEY_HAS(fragment_key, FRAGMENT_TWO_SIDED) ? mix(back, front, bvec4(gl_FrontFacing)) : front;
}

vec4 primary_color()
{
    if (draws_pixels(false))
        return source_pixel();
    return facing_color(front_color, back_color);
}

vec4 secondary_color()
{
    return facing_color(front_secondary_color, back_secondary_color);
}

/* shape_0 is a point's centre and size. */
vec2 point_coord()
{
    vec3 point = uintBitsToFloat(shape_0.xyz);
    vec2 coord = (gl_FragCoord.xy - point.xy) / point.z + 0.5;
    return vec2(coord.x, mix(coord.y, 1.0 - coord.y, fragment.options.z != 0u));
}

vec4 tex_coord(int unit, vec4 interpolated)
{
    if (!KEY_HAS(primitive_key, PRIMITIVE_SPRITES))
        return interpolated;
    bool replaced = (fragment.options.y >> unit & 1u) != 0u;
    if (KEY_HAS(primitive_key, PRIMITIVE_MIXED))
        replaced = replaced && mask_place.z < 0.5 * MASK_OF_POINT;
    return mix(interpolated, vec4(point_coord(), 0.0, 1.0), bvec4(replaced));
}

/* Section 4.1.4 compares in fixed point. */
bool alpha_passes(float alpha)
{
    float order = sign(floor(clamp(alpha, 0.0, 1.0) * 255.0 + 0.5) - fragment.alpha_test.w);
    return dot(vec3(equal(vec3(order), vec3(-1.0, 0.0, 1.0))), fragment.alpha_test.xyz) != 0.0;
}

/* Discarding last keeps derivatives whole beside a dash's end or a clip plane. */
void finish_fragment(vec4 colors[MAX_DRAW_BUFFERS])
{
#ifndef FIXED_FUNCTION
    /* Section 3.11.2 clamps before coverage is applied. It also keeps the simplest programs off
     * lavapipe's 8-bit rasterizer, which gets their swizzles and gl_FragCoord wrong. */
#define CLAMPED(i) clamp(colors[i], 0.0, 1.0)
    if (!KEY_HAS(fragment_key, FRAGMENT_UNCLAMPED))
        colors = vec4[](CLAMPED(0), CLAMPED(1), CLAMPED(2), CLAMPED(3));
#endif
    float coverage = shape_coverage();
    bool lost = coverage < 1.0 / 1024.0;
    if (is_smooth(KEY_GET(primitive_key, PRIMITIVE_SHAPE)) ||
        is_smooth(KEY_GET(primitive_key, PRIMITIVE_BACK_SHAPE))) {
        vec4 fade = vec4(1.0, 1.0, 1.0, min(coverage, 1.0));
        colors = vec4[](colors[0] * fade, colors[1] * fade, colors[2] * fade, colors[3] * fade);
    }
    if (KEY_HAS(primitive_key, PRIMITIVE_MASKED))
        lost = any(bvec2(lost, !mask_keeps()));
    if (KEY_HAS(fragment_key, FRAGMENT_ALPHA_TEST))
        lost = any(bvec2(lost, !alpha_passes(colors[0].a)));
    bool clipped = any(lessThan(min(clip_distances_0, clip_distances_1), vec4(0.0)));
    if (lost || clipped)
        discard;

    if (KEY_HAS(fragment_key, FRAGMENT_ALPHA_TO_ONE))
        colors[0].a = colors[1].a = colors[2].a = colors[3].a = 1.0;
    if (KEY_HAS(fragment_key, FRAGMENT_LOGIC_OP))
        colors[0] = apply_logic_op(colors[0]);
    if (KEY_HAS(fragment_key, FRAGMENT_BROADCAST))
        colors = vec4[](colors[0], colors[0], colors[0], colors[0]);
    color_0 = colors[0];
    color_1 = colors[1];
    color_2 = colors[2];
    color_3 = colors[3];
}

void finish_fragment(vec4 color)
{
    finish_fragment(vec4[](color, color, color, color));
}
