#version 450
/* Passes on vertices that the CPU has transformed. The attribute for a varying is its slot plus
 * one. With FROM_STORAGE they are fetched from a block instead, for vertices with more varyings
 * than the device has attributes. */
#include "clip_space.glsl"
#include "device_clip.glsl"
#include "each_varying.glsl"

#ifdef FROM_STORAGE
layout(constant_id = KEY_LIGHTING) const uint live_low = 0u;
layout(constant_id = KEY_VERTEX) const uint live_high = 0u;
layout(std430, binding = BINDING_VERTICES) readonly buffer VertexBlock
{
    uvec4 vertices[];
};

uvec4 fetch(int attribute_slot)
{
    int size = 1 + bitCount(live_low) + bitCount(live_high), slot = attribute_slot - 1;
    int below = slot < 32 ? bitCount(live_low & ((1u << max(slot, 0)) - 1u))
                          : bitCount(live_low) + bitCount(live_high & ((1u << (slot & 31)) - 1u));
    bool is_live = slot < 0 || ((slot < 32 ? live_low : live_high) >> (slot & 31) & 1u) != 0u;
    return is_live ? vertices[gl_VertexIndex * size + (slot < 0 ? 0 : 1 + below)] : uvec4(0u);
}

#define DECLARE_INPUT(type, name, slot)
#define INPUT(name, slot) uintBitsToFloat(fetch(slot))
#define SHAPE_INPUT(name, slot) fetch(slot)
#else
#define DECLARE_INPUT(type, name, slot) layout(location = slot) in type name;
#define INPUT(name, slot) name
#define SHAPE_INPUT(name, slot) name
#endif

#define EACH_VARYING(m) EACH_DATA_VARYING(m) m(29) m(30)

DECLARE_INPUT(vec4, position, 0)
#define DECLARE(i) DECLARE_INPUT(vec4, in_##i, i + 1) layout(location = i) out vec4 out_##i;
EACH_VARYING(DECLARE)
DECLARE_INPUT(uvec4, in_shape_0, VARYING_SHAPE + 1)
DECLARE_INPUT(uvec4, in_shape_1, VARYING_SHAPE + 2)
DECLARE_INPUT(vec4, in_mask_place, VARYING_MASK + 1)
layout(location = VARYING_MASK) out vec4 mask_place;
layout(location = VARYING_SHAPE) flat out uvec4 shape_0;
layout(location = VARYING_SHAPE + 1) flat out uvec4 shape_1;

void main()
{
    gl_Position = to_vulkan_clip_space(INPUT(position, 0));
#define PASS(i) out_##i = INPUT(in_##i, i + 1);
    EACH_VARYING(PASS)
    emit_clip_distances(INPUT(in_29, VARYING_CLIP + 1), INPUT(in_30, VARYING_CLIP + 2));
    pass_uniforms_on();
    shape_0 = SHAPE_INPUT(in_shape_0, VARYING_SHAPE + 1);
    shape_1 = SHAPE_INPUT(in_shape_1, VARYING_SHAPE + 2);
    mask_place = INPUT(in_mask_place, VARYING_MASK + 1);
}
