/* A vertex stage's inputs and outputs in a graphics pipeline. */
#include "clip_space.glsl"
#include "device_clip.glsl"

#define DECLARE_ATTRIBUTE(name, slot) layout(location = slot) in vec4 name;
#define READ_ATTRIBUTE(name, slot) name
#define DECLARE_VARYING(name, slot) layout(location = slot) out vec4 name;
#define WRITE_VARYING(name, slot, value) name = CLAMP_COLOR(slot, value)
#define DECLARE_UNIFORMS(count) \
    layout(std140, binding = BINDING_VERTEX_PROGRAM) uniform ProgramBlock { ivec4 program_uniforms[count]; };
#define READ_UNIFORM(index) program_uniforms[index]

layout(location = VARYING_SHAPE) flat out uvec4 shape_0;
layout(location = VARYING_MASK) out vec4 mask_place;

bool begin_vertex()
{
    return true;
}

/* Section 3.3.1: an aliased point has a whole size, and its square lies on the pixel grid. */
vec4 place_point(vec4 position, float size)
{
    vec2 centre = position.xy / position.w * primitive.viewport.xy + primitive.viewport.zw;
    bool is_smooth = KEY_GET(primitive_key, PRIMITIVE_SHAPE) == SHAPE_SMOOTH_POINT;
    if (!KEY_HAS(primitive_key, PRIMITIVE_SPRITES) && !is_smooth) {
        size = max(floor(size + 0.5), 1.0);
        vec2 corner = floor(round(centre * SUB_PIXELS) / SUB_PIXELS + 0.5 - 0.5 * size);
        centre = corner + 0.5 * size;
    }
    gl_PointSize = is_smooth ? size + SMOOTH_POINT_MARGIN : size;
    shape_0 = floatBitsToUint(vec4(centre, size, 0.0));

    /* A point is clipped by its centre, which Vulkan leaves open. */
    if (any(greaterThan(abs(position.xy), position.ww)))
        return vec4(0.0, 0.0, -2.0, 1.0);
    vec2 ndc = clamp((centre - primitive.viewport.zw) / primitive.viewport.xy, -1.0, 1.0);
    return vec4(ndc * position.w, position.zw);
}

void emit_position(vec4 position, float point_size)
{
    if (KEY_HAS(primitive_key, PRIMITIVE_NATIVE_POINTS))
        position = place_point(position, point_size);
    mask_place = primitive.mask;
    pass_uniforms_on();
    gl_Position = to_vulkan_clip_space(position);
}
