/* The headers in this folder are compiled both as C and as GLSL. This is GLSL's
 * half of the few words that they need; layer/draw/language.h is C's. */
#ifndef VELLUM_LANGUAGE_GLSL
#define VELLUM_LANGUAGE_GLSL

/* A RULE gives the same bits in both languages, as long as it takes its quotients and roots from
 * exact.glsl: Vulkan rounds sums and products as C does, if they are `precise`. */
#define RULE precise
#define FUNCTION
#define RARE_LOOP [[dont_unroll]]
#define NAME_TYPE(name)
#define INT int
#define UINT uint
#define FLOAT float
#define VEC4 vec4
#define UVEC4 uvec4
#define FLOAT_BITS floatBitsToUint
#define BITS_FLOAT uintBitsToFloat
#define fabsf abs
#define floorf floor
#define powf pow
#define sinf sin
#define cosf cos
#define vec4_splat vec4
#define vec4_dot dot
#define vec4_dot3(a, b) dot((a).xyz, (b).xyz)

float inverse_length(float squared)
{
    return inversesqrt(max(squared, 1e-30));
}

vec4 vec4_unit3(vec4 v)
{
    return v * inverse_length(dot(v.xyz, v.xyz));
}

#endif
