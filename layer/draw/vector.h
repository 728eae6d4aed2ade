/* GLSL's vector types for C, as compiler vectors: arithmetic works on all four lanes. */
#ifndef VELLUM_DRAW_VECTOR_H
#define VELLUM_DRAW_VECTOR_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

typedef unsigned uint;

/* The CPU's results must have the same bits as the device's, which the x87's would not. */
#if FLT_EVAL_METHOD != 0
#error "floats must be computed in their own precision: on i386, use -msse2 -mfpmath=sse"
#endif

typedef float aligned_vec4 __attribute__((vector_size(16), may_alias));
typedef int32_t aligned_ivec4 __attribute__((vector_size(16), may_alias));
typedef uint32_t aligned_uvec4 __attribute__((vector_size(16), may_alias));

/* These may point into any array of floats. The alignment is lowered in a second step, since GCC 14
 * for ARM64 crashes on an argument whose type got it together with may_alias. */
typedef aligned_vec4 vec4 __attribute__((aligned(4)));
typedef aligned_ivec4 ivec4 __attribute__((aligned(4)));
typedef aligned_uvec4 uvec4 __attribute__((aligned(4)));

typedef struct {
    vec4 columns[4];
} mat4;

static inline vec4 vec4_load(const float *values)
{
    return *(const vec4 *)values;
}

static inline void vec4_store(float *values, vec4 v)
{
    *(vec4 *)values = v;
}

static inline vec4 vec4_splat(float value)
{
    return (vec4){value, value, value, value};
}

static inline float vec4_dot3(vec4 a, vec4 b)
{
    vec4 product = a * b;
    return product[0] + product[1] + product[2];
}

static inline float vec4_dot(vec4 a, vec4 b)
{
    vec4 product = a * b;
    return (product[0] + product[1]) + (product[2] + product[3]);
}

/* The result of a comparison as four bits. */
static inline uint32_t vec4_bits(ivec4 lanes)
{
#ifdef __SSE__
    return (uint32_t)__builtin_ia32_movmskps((vec4)lanes);
#else
    lanes &= (ivec4){1, 2, 4, 8};
    return (uint32_t)(lanes[0] | lanes[1] | lanes[2] | lanes[3]);
#endif
}

/* Of the result of a comparison. */
static inline bool vec4_any(ivec4 lanes)
{
    return vec4_bits(lanes) != 0;
}

static inline vec4 vec4_select(ivec4 lanes, vec4 where_set, vec4 elsewhere)
{
    return (vec4)((lanes & (ivec4)where_set) | (~lanes & (ivec4)elsewhere));
}

/* NaN becomes 0. */
static inline vec4 vec4_saturate(vec4 v)
{
    v = vec4_select(v > 0, v, vec4_splat(0));
    return vec4_select(v < 1, v, vec4_splat(1));
}

static inline vec4 vec4_mix(vec4 a, vec4 b, float t)
{
    return a + (b - a) * t;
}

/* Scales so that xyz has length 1. */
static inline vec4 vec4_unit3(vec4 v)
{
    float squared = vec4_dot3(v, v);
    return v * (1 / sqrtf(squared > 1e-30f ? squared : 1e-30f));
}

/* The order of operations is that of transform_position in the shaders. */
static inline vec4 mat4_apply(const mat4 *m, vec4 v)
{
    return (m->columns[0] * v[0] + m->columns[1] * v[1]) +
           (m->columns[2] * v[2] + m->columns[3] * v[3]);
}

/* NaN becomes `low`. */
static inline double clamp_number(double value, double low, double high)
{
    return value > low ? (value < high ? value : high) : low;
}

#endif
