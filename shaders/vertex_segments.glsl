/* A vertex stage that draws aliased lines. Each corner of a segment's cover runs the stage on both
 * ends, which it fetches from a storage block, and then does what layer/draw does on the CPU. */
#include "clip_space.glsl"

#include "each_varying.glsl"
#include "exact.glsl"
#include "shape_position.h"

#include "line_segment.h"

#include "line_aliased.h"

layout(constant_id = KEY_STORED) const uint stored_attributes = 1u;
layout(std430, binding = BINDING_VERTICES_IN) readonly buffer InputBlock
{
    vec4 vertices_in[];
};

#define DECLARE_OUTPUT(slot) layout(location = slot) out vec4 output_##slot;
EACH_DATA_VARYING(DECLARE_OUTPUT)
layout(location = VARYING_SHAPE) flat out uvec4 shape_0;
layout(location = VARYING_SHAPE + 1) flat out uvec4 shape_1;

struct shaded_vertex {
    vec4 position;
    vec4 varyings[VARYING_SHAPE];
};
shaded_vertex shaded;
int vertex_number;

vec4 load_attribute(int slot)
{
    int below = bitCount(stored_attributes & ((1u << slot) - 1u));
    return vertices_in[vertex_number * bitCount(stored_attributes) + below];
}

/* An attribute that is the same at every vertex comes as an input. */
#define DECLARE_ATTRIBUTE(name, slot) layout(location = slot) in vec4 name;
#define READ_ATTRIBUTE(name, slot) \
    ((stored_attributes >> (slot) & 1u) != 0u ? load_attribute(slot) : name)
#define DECLARE_VARYING(name, slot)
#define WRITE_VARYING(name, slot, value) shaded.varyings[slot] = CLAMP_COLOR(slot, value)

bool begin_vertex()
{
    return true;
}

void emit_clip_distances(vec4 first, vec4 rest)
{
}

void emit_position(vec4 position, float point_size)
{
    shaded.position = position;
}

void run_stage();

shaded_vertex shade(int number)
{
    vertex_number = number;
    run_stage();
    return shaded;
}

bool is_finite(vec4 position)
{
    return all(lessThan(floatBitsToUint(position) & 0x7fffffffu, uvec4(0x7f800000u)));
}

line_segment hide_by_clip_planes(line_segment segment, shaded_vertex a, shaded_vertex b)
{
#define HIDE_BY(plane)                                                                     \
    if (KEY_GET(primitive_key, PRIMITIVE_CLIP_VECTORS) >= 1u + plane / 4u)                 \
        segment = hide_by_clip_plane(segment, a.varyings[VARYING_CLIP + plane / 4][plane % 4], \
                                     b.varyings[VARYING_CLIP + plane / 4][plane % 4]);
    HIDE_BY(0) HIDE_BY(1) HIDE_BY(2) HIDE_BY(3) HIDE_BY(4) HIDE_BY(5)
    return segment;
}

vec4 mix_varying(int slot, vec4 a, vec4 b, float weight)
{
    bool is_flat = slot < VARYING_FOG_COORD && KEY_HAS(primitive_key, PRIMITIVE_FLAT_SEGMENTS);
    precise vec4 mixed = a + (b - a) * weight;
    return is_flat ? b : mixed;
}

void main()
{
    const bool is_native = KEY_HAS(primitive_key, PRIMITIVE_NATIVE_SEGMENTS);
    line_uniforms lines = primitive.lines;
    lines.width = is_native ? 1 : lines.width;
    int first = (gl_VertexIndex >> (is_native ? 1 : 2)) * lines.vertex_step;
    shaded_vertex a = shade(first), b = shade(first + 1);

    line_segment segment = cut_to_reach(whole_segment(a.position, b.position), lines);
    segment = hide_by_clip_planes(hide_by_view_volume(project_segment(segment, lines)), a, b);
    line_run run = keep_shown(run_of(segment, lines), segment, lines);
    line_cover cover = cover_of(run, lines);
    /* A quad's triangles start at its last corner, and the CPU's fans at their first. */
    vec4 place = is_native ? native_cover_place(cover, gl_VertexIndex & 1, lines)
                           : quad_cover_place(cover, (gl_VertexIndex + 1) & 3, lines);
    line_corner corner = corner_at(segment, place, lines);

    bool is_drawn = all(bvec4(is_finite(a.position), is_finite(b.position), !segment.is_lost,
                              run.count > 0));
    gl_Position = is_drawn ? to_vulkan_clip_space(corner.position) : vec4(0.0, 0.0, -2.0, 1.0);
#define MIX_VARYING(slot) \
    output_##slot = mix_varying(slot, a.varyings[slot], b.varyings[slot], corner.weight);
    EACH_DATA_VARYING(MIX_VARYING)
    shape_0 = cover.rows;
    shape_1 = column_function(run, 0, lines);
    pass_uniforms_on();
}

#define main run_stage
