#version 450
/* Converts an array of any type and alignment to vectors (table 2.9). */
#define TASK fetch_task
#include "kernel.glsl"

#include "../rules/exact.glsl"

layout(std430, binding = BINDING_SOURCE) readonly buffer SourceBlock
{
    uint source[];
};
layout(std430, binding = BINDING_ELEMENTS) readonly buffer ElementBlock
{
    uint elements[];
};

/* An unsigned integer of up to four bytes, at any address. */
#define DEFINE_READER(name, words)                          \
    uint name(uint address, uint size)                      \
    {                                                       \
        uint shift = address % 4u * 8u;                     \
        uint bits = words[address / 4u] >> shift;           \
        if (shift + 8u * size > 32u)                        \
            bits |= words[address / 4u + 1u] << 32u - shift; \
        return bits & ~0u >> 32u - 8u * size;               \
    }
DEFINE_READER(read_source, source)
DEFINE_READER(read_elements, elements)

uint element_at(uint index)
{
    return read_elements(task.element_offset + index * task.element_size, task.element_size);
}

/* Rounds to nearest and to even, as C does. What is too small for a normal float becomes 0. */
uint float_of_double(uint low, uint high)
{
    int exponent = int(high >> 20 & 0x7ffu) - 1023 + 127;
    uint bits = uint(exponent) << 23 | (high & 0xfffffu) << 3 | low >> 29;
    bits += uint(low << 3 > 0x80000000u - (bits & 1u));
    return high & 0x80000000u | (exponent <= 0 ? 0u : exponent >= 255 ? 0x7f800000u : bits);
}

uint component_at(uint address, uint i)
{
    uint type = KEY_GET(task.format, FETCH_TYPE);
    if (type == FETCH_FLOAT)
        return read_source(address + 4u * i, 4u);
    if (type == FETCH_DOUBLE)
        return float_of_double(read_source(address + 8u * i, 4u), read_source(address + 8u * i + 4u, 4u));

    uint size = 1u << type / 2u, unused_bits = 32u - 8u * size;
    uint bits = read_source(address + size * i, size);
    bool is_signed = type % 2u == 0u;
    float value = is_signed ? float(int(bits << unused_bits) >> unused_bits) : float(bits);
    if (KEY_HAS(task.format, FETCH_NORMALIZED))
        value = divide(is_signed ? 2.0 * value + 1.0 : value, float(~0u >> unused_bits));
    return floatBitsToUint(value);
}

void main()
{
    uint index = begin_task(), target = task.target + index * task.target_stride;
    uint type = KEY_GET(task.format, FETCH_TYPE), size = KEY_GET(task.format, FETCH_SIZE);
    if (index >= task.count)
        return;
    if (type == FETCH_ELEMENTS) {
        uvec4 four = min(4u * index + uvec4(0, 1, 2, 3), task.element_count - 1u);
        scratch[target] = uvec4(element_at(four.x), element_at(four.y), element_at(four.z), element_at(four.w));
        return;
    }

    uint address = task.offset + (task.element_size != 0u ? element_at(index) : index) * task.stride;
    if (address > task.last_offset)
        return;
    if (type == FETCH_VECTORS) {
        for (uint i = 0u, word = address / 4u; i < size; i++, word += 4u)
            scratch[target + i] = uvec4(source[word], source[word + 1u], source[word + 2u], source[word + 3u]);
        return;
    }
    uvec4 value = floatBitsToUint(vec4(0.0, 0.0, 0.0, 1.0));
    for (uint i = 0u; i < size; i++)
        value = mix(value, uvec4(component_at(address, i)), equal(uvec4(i), uvec4(0, 1, 2, 3)));
    scratch[target] = value;
}
