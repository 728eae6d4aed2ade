/* The wrapper of every vertex stage, fixed function's or an application's.
 *
 *   DECLARE_ATTRIBUTE(name, slot)   at global scope; READ_ATTRIBUTE(name, slot) is its vec4
 *   DECLARE_VARYING(name, slot)     at global scope; WRITE_VARYING(name, slot, vec4) stores it
 *   DECLARE_UNIFORMS(count)         at global scope; READ_UNIFORM(index) is one of those ivec4s
 *   if (!begin_vertex()) return;    comes first in main
 *   transform_position(mvp, v)      the one way to a position that is the same on every path
 *   finish_vertex(position, clip_vertex, point_size)    comes last
 *
 * A stage that sets no gl_ClipVertex passes the position, and clears writes_clip_vertex in its
 * draw_stage. With SHADE_KERNEL defined, this is the geometry pass's compute shader. */
#include "key.glsl"

layout(constant_id = KEY_VERTEX) const uint vertex_key = 0u;

layout(std140, binding = BINDING_VERTEX_STATE) uniform VertexBlock
{
    primitive_uniforms primitive;
#ifdef FIXED_FUNCTION
    vec4 scene_ambient, point_attenuation;
    light_source lights[MAX_LIGHTS];
    texgen_unit texgen[MAX_TEXTURE_UNITS];
#endif
};

/* No fused operations, in this order: the CPU's vertex stage gets the same bits. */
vec4 transform_position(mat4 matrix, vec4 v)
{
    precise vec4 position = (matrix[0] * v.x + matrix[1] * v.y) + (matrix[2] * v.z + matrix[3] * v.w);
    return position;
}

/* The same holds for this. */
float plane_distance(vec4 plane, vec4 v)
{
    precise float sum = (plane.x * v.x + plane.y * v.y) + (plane.z * v.z + plane.w * v.w);
    return sum;
}

#define CLAMP_COLOR(slot, value) ((slot) < VARYING_FOG_COORD ? clamp(value, 0.0, 1.0) : (value))

#ifdef SHADE_KERNEL
#include "geometry/shade.glsl"
#else
#include "vertex_raster.glsl"
#endif

DECLARE_VARYING(clip_distances_0, VARYING_CLIP)
DECLARE_VARYING(clip_distances_1, VARYING_CLIP + 1)

void finish_vertex(vec4 position, vec4 clip_vertex, float point_size)
{
#define CLIP_DISTANCE(i) plane_distance(primitive.clip_planes[i], clip_vertex)
    vec4 first = vec4(CLIP_DISTANCE(0), CLIP_DISTANCE(1), CLIP_DISTANCE(2), CLIP_DISTANCE(3));
    vec4 rest = vec4(CLIP_DISTANCE(4), CLIP_DISTANCE(5), 0.0, 0.0);
    WRITE_VARYING(clip_distances_0, VARYING_CLIP, first);
    WRITE_VARYING(clip_distances_1, VARYING_CLIP + 1, rest);
    emit_clip_distances(first, rest);
#ifndef FIXED_FUNCTION
    if (!KEY_HAS(vertex_key, VERTEX_PROGRAM_POINT_SIZE))
        point_size = primitive.point.x;
#endif
    emit_position(position, clamp(point_size, primitive.point.y, primitive.point.z));
}
