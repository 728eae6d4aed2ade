#version 450
/* Draws a corner of a cover that the geometry pass wrote. */
#include "../clip_space.glsl"

#include "../device_clip.glsl"
#include "../each_varying.glsl"
#include "../rules/exact.glsl"

#include "../rules/cover.h"
#include "header.glsl"
#include "tasks.h"

layout(std140, binding = BINDING_VERTEX_STATE) uniform VertexBlock
{
    primitive_uniforms primitive;
};
layout(std430, binding = BINDING_COVERS) readonly buffer CoverBlock
{
    uvec4 covers[];
};
layout(std430, binding = BINDING_VERTICES) readonly buffer ScratchBlock
{
    uvec4 scratch[];
};

#include "shaded.glsl"

#define DECLARE_OUTPUT(slot) layout(location = slot) out vec4 output_##slot;
EACH_DATA_VARYING(DECLARE_OUTPUT)
DECLARE_OUTPUT(29)
DECLARE_OUTPUT(30)
layout(location = VARYING_SHAPE) flat out uvec4 shape_0;
layout(location = VARYING_SHAPE + 1) flat out uvec4 shape_1;
layout(location = VARYING_MASK) out vec4 mask_place;

/* The data is `weight` of the way from vertex a to b. */
struct corner_data {
    vec4 position;
    uint a, b, colors;
    float weight, fade;
    bool is_back, is_flat;
};

const vec4 NOWHERE = vec4(0.0, 0.0, -2.0, 1.0);

uint cover_address;

vec4 cover_vector(uint offset)
{
    return uintBitsToFloat(covers[cover_address + offset]);
}

/* Covers are counter-clockwise, unless the device is to see that they face the other way. */
bool is_mirrored(corner_data data)
{
    return COVERS_HAVE(COVERS_WIND_BY_FACE) && data.is_back != COVERS_HAVE(COVERS_FRONT_IS_CLOCKWISE);
}

/* The corners of a cover's quads make a fan: 0 1 2 3, 0 3 4 5... */
uint corner_of_fan(corner_data data, uint corner, uint count)
{
    corner = min(corner, count - 1u);
    return is_mirrored(data) && corner > 0u ? count - corner : corner;
}

void place_on_parallelogram(inout corner_data data, uint corner, bool is_line)
{
    bool is_native = COVERS_HAVE(COVERS_NATIVE);
    corner = is_native ? corner : corner_of_fan(data, corner, 4u);
    vec4 width = cover_vector(COVER_WIDTH);
    data.position = cover_vector(corner_is_at_end(corner) ? COVER_END : COVER_START);
    if (!is_native)
        data.position = cover_beside(primitive.placement, data.position, corner_side(corner) * width.x,
                                     corner_side(corner) * width.y);
    if (is_line)
        data.weight = corner_is_at_end(corner) ? width.w : width.z;
}

void place_on_line(inout corner_data data, uint corner, uint carry)
{
    place_on_parallelogram(data, corner, true);
    shape_0 = covers[cover_address + COVER_SHAPE];
    uvec4 columns = covers[cover_address + COVER_SHAPE + 1u];
    if (COVERS_HAVE(COVERS_STIPPLED) && carry != 0u)
        columns = advance_stipple(columns, !COVERS_HAVE(COVERS_RECTANGLES), scratch[carry].y);
    shape_1 = columns;
}

void place_on_point(inout corner_data data, uint corner)
{
    uvec4 shape = covers[cover_address + COVER_SHAPE];
    float size = uintBitsToFloat(shape.z);
    if (COVERS(COVERS_POINT) == POINT_DISC)
        data.position = disc_corner(primitive.placement, cover_vector(COVER_START), size,
                                    corner_of_fan(data, corner, disc_corner_count(size)));
    else
        place_on_parallelogram(data, corner, false);
    data.b = data.a;
    data.fade = COVERS_HAVE(COVERS_FADE) ? cover_vector(COVER_WIDTH).z : 1.0;
    shape_0 = shape;
}

void place_on_triangle(inout corner_data data, uint corner)
{
    data.a = data.b = corner == 0u ? data.colors : corner == 1u ? data.a : data.b;
    data.position = load_vector(data.a);
    if (covers_draw(covers_key, CLASS_POLYGON))
        data.position.z += cover_vector(COVER_WIDTH).z * data.position.w;
}

void place_on_smooth_polygon(inout corner_data data, uint corner)
{
    uvec4 header = scratch[data.a];
    if (data.b + 2u >= header.w)
        return;
    data.a = data.b = header.z + corner_of_fan(data, corner == 0u ? 0u : data.b + corner, header.w) * notes_offset();
    data.position = load_vector(data.a);
    data.is_back = data.is_flat = false;
    shape_0 = header;
}

vec4 varying_at(corner_data data, int slot)
{
    vec4 a = load_vector(varying_address(slot, data.a, data.is_flat ? data.colors : data.a, data.is_back));
    if (covers_draw(covers_key, CLASS_LINE) && data.a != data.b) {
        vec4 b = load_vector(varying_address(slot, data.b, data.is_flat ? data.colors : data.b, data.is_back));
        precise vec4 mixed = a + (b - a) * data.weight;
        a = mixed;
    }
    return slot == VARYING_COLOR ? vec4(a.rgb, a.a * data.fade) : a;
}

/* Only a plain triangle has not been clipped yet. */
vec4 clip_distances_at(corner_data data, uint type, int slot)
{
    return is_shaded(slot) && type == TYPE_TRIANGLE ? varying_at(data, slot) : vec4(0.0);
}

void main()
{
    uint number = uint(gl_InstanceIndex) * CORNERS_PER_INSTANCE + uint(gl_VertexIndex);
    uint corner = number % 2u, quads = 1u << COVERS(COVERS_QUAD_BITS);
    if (!COVERS_HAVE(COVERS_NATIVE)) {
        /* A quad's triangles start at its last corner. */
        corner = (number + 1u) % 4u;
        corner += corner > 0u ? number / 4u % quads * 2u : 0u;
    }
    cover_address = number / (COVERS_HAVE(COVERS_NATIVE) ? 2u : 4u * quads) * COVER_SIZE;

    uvec4 header = covers[cover_address];
    uint type = KEY_GET(header.w, HEADER_TYPE);
    bool is_back = KEY_HAS(header.w, HEADER_IS_BACK);
    corner_data data = corner_data(NOWHERE, header.x, header.y, header.z, 0.0, 1.0, is_back, COVERS_HAVE(COVERS_FLAT));
    shape_0 = shape_1 = uvec4(0u);
    mask_place = vec4(0.0, 0.0, type == TYPE_POINT ? MASK_OF_POINT : 0.0, float(is_back));
    if (covers_draw(covers_key, CLASS_LINE) && type == TYPE_LINE) {
        place_on_line(data, corner, KEY_GET(header.w, HEADER_CARRY));
    } else if (covers_draw(covers_key, CLASS_POINT) && type == TYPE_POINT) {
        place_on_point(data, corner);
    } else if (covers_draw(covers_key, CLASS_POLYGON) && type != TYPE_NONE) {
        mask_place = vec4(cover_vector(COVER_WIDTH).xy, MASK_OF_STIPPLE, float(is_back));
        if (COVERS_HAVE(COVERS_SMOOTH_POLYGONS))
            place_on_smooth_polygon(data, corner);
        else
            place_on_triangle(data, corner);
    } else if (COVERS_HAVE(COVERS_WITH_FILLS) && type == TYPE_TRIANGLE) {
        place_on_triangle(data, corner);
    }
    if (COVERS_HAVE(COVERS_WITH_FILLS))
        mask_place.w = float(type == TYPE_TRIANGLE);
    gl_Position = to_vulkan_clip_space(data.position);
    pass_uniforms_on();

    vec4 first = clip_distances_at(data, type, VARYING_CLIP), rest = clip_distances_at(data, type, VARYING_CLIP + 1);
    output_29 = first;
    output_30 = rest;
    emit_clip_distances(first, rest);
    if (data.position == NOWHERE)
        return;
#define PASS_VARYING(slot) output_##slot = varying_at(data, slot);
    EACH_DATA_VARYING(PASS_VARYING)
}
