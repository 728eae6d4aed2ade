#version 450

layout(local_size_x = 64) in;
layout(std430, binding = 6) readonly buffer Input
{
    ivec4 operands[];
};
layout(std430, binding = 7) writeonly buffer Output
{
    ivec4 results[];
};

/* Off by up to three units in the last place, as on a GPU that divides badly. */
#define SPOILT(value) intBitsToFloat(floatBitsToInt(value) + int(gl_GlobalInvocationID.x % 7u) - 3)
#define ESTIMATED_INVERSE(integer) SPOILT(1.0 / float(integer))
#define ESTIMATED_ROOT(value) SPOILT(sqrt(value))
#include "rules/exact.glsl"

void main()
{
    ivec4 integers = operands[2u * gl_GlobalInvocationID.x];
    vec4 floats = intBitsToFloat(operands[2u * gl_GlobalInvocationID.x + 1u]);
    division whole = multiply_divide(integers.x, integers.y, integers.z);
    results[2u * gl_GlobalInvocationID.x + 1u] = ivec4(floatBitsToInt(square_root(abs(floats.x))));
    results[2u * gl_GlobalInvocationID.x] =
        ivec4(whole.quotient, whole.remainder, round_product(floats.z, integers.w),
              floatBitsToInt(divide(floats.x, floats.y)));
}
