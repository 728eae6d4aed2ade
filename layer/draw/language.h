/* C's half of the words that the shared headers in shaders/rules are written in. Its language.glsl
 * and exact.glsl are GLSL's, and say what each is for. */
#ifndef VELLUM_DRAW_LANGUAGE_H
#define VELLUM_DRAW_LANGUAGE_H

#include <stdlib.h>

#include "draw/state.h"

/* Rules take and return structs whole, as GLSL has no pointers. Inlining makes that free. */
#define RULE static inline __attribute__((always_inline))
#define FUNCTION RULE
#define RARE_LOOP
#define NAME_TYPE(name) typedef struct name name;
#define INT(value) ((int)(value))
#define UINT(value) ((uint)(value))
#define FLOAT(value) ((float)(value))
#define FLOAT_BITS(value) (((union float_bits){.number = (value)}).bits)
#define BITS_FLOAT(value) (((union float_bits){.bits = (value)}).number)
#define VEC4(...) ((vec4){__VA_ARGS__})
#define UVEC4(...) ((uvec4){__VA_ARGS__})

union float_bits {
    float number;
    uint bits;
};

NAME_TYPE(light_source)
NAME_TYPE(line_uniforms)
NAME_TYPE(material_colors)

FUNCTION float inverse_length(float squared)
{
    return 1 / sqrtf(squared > 1e-30f ? squared : 1e-30f);
}

RULE int min(int a, int b)
{
    return a < b ? a : b;
}

RULE int max(int a, int b)
{
    return a > b ? a : b;
}

RULE float divide(float a, float b)
{
    return a / b;
}

RULE float square_root(float a)
{
    return sqrtf(a);
}

RULE vec4 divide_vector(vec4 a, float b)
{
    return a / b;
}

RULE int round_product(float a, int b)
{
    return (int)lrint((double)a * b);
}

struct division {
    int quotient, remainder;
};
NAME_TYPE(division)

RULE division multiply_divide(int a, int b, int c)
{
    int64_t product = (int64_t)a * b, remainder = product % c;
    return (division){(int)(product / c - (remainder < 0)),
                      (int)(remainder < 0 ? remainder + c : remainder)};
}

#endif
