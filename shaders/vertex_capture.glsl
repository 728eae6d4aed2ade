/* A vertex stage's inputs and outputs as storage blocks. A vertex goes in as its attributes in
 * order of slot, and comes out as position, varyings in order of slot, and point size. */
layout(local_size_x = CAPTURE_GROUP_SIZE) in;

layout(std430, binding = BINDING_VERTICES_IN) readonly buffer InputBlock
{
    vec4 vertices_in[];
};
layout(std430, binding = BINDING_VERTICES_OUT) writeonly buffer OutputBlock
{
    vec4 vertices_out[];
};

uint slots_below(uint set, int slot)
{
    return uint(bitCount(set & ((1u << slot) - 1u)));
}

uint captured_size()
{
    return uint(bitCount(primitive.capture.y)) + 2u;
}

vec4 load_attribute(int slot)
{
    uint set = primitive.capture.x;
    return vertices_in[gl_GlobalInvocationID.x * uint(bitCount(set)) + slots_below(set, slot)];
}

void store_output(uint index, vec4 value)
{
    vertices_out[gl_GlobalInvocationID.x * captured_size() + index] = value;
}

void store_varying(int slot, vec4 value)
{
    if ((primitive.capture.y >> slot & 1u) != 0u)
        store_output(1u + slots_below(primitive.capture.y, slot), value);
}

#define DECLARE_ATTRIBUTE(name, slot)
#define READ_ATTRIBUTE(name, slot) load_attribute(slot)
#define DECLARE_VARYING(name, slot)
#define WRITE_VARYING(name, slot, value) store_varying(slot, CLAMP_COLOR(slot, value))

bool begin_vertex()
{
    return gl_GlobalInvocationID.x < primitive.capture.z;
}

void emit_clip_distances(vec4 first, vec4 rest)
{
}

void emit_position(vec4 position, float point_size)
{
    store_output(0u, position);
    store_output(captured_size() - 1u, vec4(point_size));
}
