/* A vertex stage's inputs and outputs as the geometry pass's shade kernel. Its results take the
 * place of its attributes, so they are stored last. */
#define TASK shade_task
#include "kernel.glsl"

#include "../each_varying.glsl"
#include "shaded.glsl"

uint vertex_address;
vec4 shaded_varyings[VARYING_SHAPE];

vec4 load_attribute(int slot)
{
    uint below = (1u << slot) - 1u;
    if ((task.stored_slots >> slot & 1u) != 0u)
        return load_vector(vertex_address + uint(bitCount(task.stored_slots & below)));
    return table_vector(task.constants + uint(bitCount(task.constant_slots & below)));
}

#define DECLARE_ATTRIBUTE(name, slot)
#define READ_ATTRIBUTE(name, slot) load_attribute(slot)
#define DECLARE_VARYING(name, slot)
#define WRITE_VARYING(name, slot, value) shaded_varyings[slot] = CLAMP_COLOR(slot, value)
#define DECLARE_UNIFORMS(count)
#define READ_UNIFORM(index) ivec4(table[task.uniforms + uint(index)])

#define EACH_SHADED_VARYING(m) EACH_DATA_VARYING(m) m(29) m(30)

bool begin_vertex()
{
    uint index = begin_task();
    vertex_address = task.vertices + index * task.stride;
#define CLEAR_VARYING(slot) shaded_varyings[slot] = vec4(0.0, 0.0, 0.0, 1.0);
    EACH_SHADED_VARYING(CLEAR_VARYING)
    return index < task.count;
}

void emit_clip_distances(vec4 first, vec4 rest)
{
}

void emit_position(vec4 position, float point_size)
{
    if ((shaded_key & SHADED_NOTES) != 0u) {
        bool starts_edge = load_attribute(ATTRIBUTE_EDGE_FLAG).x != 0.0;
        scratch[vertex_address + notes_offset()] = uvec4(floatBitsToUint(point_size), 0u, uint(starts_edge), 0u);
    }
    scratch[vertex_address] = floatBitsToUint(position);
#define STORE_VARYING(slot) \
    if (is_shaded(slot))    \
        scratch[vertex_address + shaded_offset(slot)] = floatBitsToUint(shaded_varyings[slot]);
    EACH_SHADED_VARYING(STORE_VARYING)
}
