/* 16-bit floating-point numbers, as ARB_half_float_pixel defines them. */
#ifndef VELLUM_GL_PIXEL_HALF_H
#define VELLUM_GL_PIXEL_HALF_H

#include "draw/vector.h"

union float_bits {
    uint32_t bits;
    float value;
};

#define HALF_SIGN 0x8000
#define HALF_INFINITY 0x7c00
#define HALF_NAN 0x7e00
#define HALF_LEAST_NORMAL 0x400
#define FLOAT_INFINITY 0x7f800000
#define FLOAT_EXTRA_BITS 13
#define FLOAT_EXTRA_BIAS ((127 - 15) << 23)

static inline uvec4 choose_bits(ivec4 condition, uvec4 chosen, uvec4 otherwise)
{
    return (chosen & (uvec4)condition) | (otherwise & ~(uvec4)condition);
}

/* Each is in the low bits of its lane. */
static inline vec4 halves_to_floats(uvec4 halves)
{
    const ivec4 magnitude = (ivec4)(halves & (HALF_SIGN - 1));
    const uvec4 normal = ((uvec4)magnitude << FLOAT_EXTRA_BITS) + FLOAT_EXTRA_BIAS;
    const uvec4 tiny = (uvec4)(__builtin_convertvector(magnitude, vec4) * 0x1p-24f);
    return (vec4)(choose_bits(magnitude < HALF_LEAST_NORMAL, tiny, normal) |
                  ((uvec4)(magnitude >= HALF_INFINITY) & FLOAT_INFINITY) |
                  (halves & HALF_SIGN) << 16);
}

/* Rounds to the nearest, and ties to even. */
static inline uvec4 halves_from_floats(vec4 values)
{
    const uvec4 bits = (uvec4)values & INT32_MAX, none = {0};
    const uvec4 rounding = (1 << (FLOAT_EXTRA_BITS - 1)) - 1 + (bits >> FLOAT_EXTRA_BITS & 1);
    uvec4 halves = (bits - FLOAT_EXTRA_BIAS + rounding) >> FLOAT_EXTRA_BITS;
    /* Next to 0.5, a float's last bit is worth the least half. */
    const uvec4 tiny = (uvec4)((vec4)bits + 0.5f) & (2 * HALF_LEAST_NORMAL - 1);
    halves = choose_bits((vec4)bits < 0x1p-14f, tiny, halves);
    halves = choose_bits((vec4)bits >= 0x1p16f, none + HALF_INFINITY, halves);
    halves = choose_bits((ivec4)bits > FLOAT_INFINITY, none + HALF_NAN, halves);
    return halves | ((uvec4)values >> 16 & HALF_SIGN);
}

static inline float half_to_float(uint32_t half)
{
    return halves_to_floats((uvec4){half})[0];
}

static inline uint32_t half_from_float(float value)
{
    return halves_from_floats((vec4){value})[0];
}

#endif
