/* Arithmetic that gives the same bits as C's. Vulkan has no exact quotient or root and no 64-bit
 * integer, so those start from an estimate, which the remainder then corrects. */
#include "language.glsl"

/* Vulkan lets these be a few units in the last place off. A test makes it so. */
#ifndef ESTIMATED_INVERSE
#define ESTIMATED_INVERSE(integer) (1.0 / float(integer))
#define ESTIMATED_ROOT(number) sqrt(number)
#endif

/* a / b, correctly rounded. */
float divide(float a, float b)
{
    ivec2 bits = floatBitsToInt(vec2(a, b));
    ivec2 exponents = bits >> 23 & 255, digits = bits & 0x7fffff | 0x800000;
    int shift = int(digits.x < digits.y), dividend = digits.x << shift, divisor = digits.y;

    float inverse = ESTIMATED_INVERSE(divisor);
    int quotient = int(float(dividend) * inverse * 8388608.0);
    int remainder = (dividend << 23) - quotient * divisor;
    int missing = int(floor(float(remainder) * inverse));
    remainder -= missing * divisor;
    quotient += missing + int(2 * remainder > divisor);

    /* The quotient's leading bit adds one to the exponent. */
    int exponent = exponents.x - exponents.y - shift + 126;
    int result = (bits.x ^ bits.y) & (1 << 31) | (exponent << 23) + quotient;
    bool is_normal = all(lessThan(uvec3(exponents - 1, exponent), uvec3(254u)));
    return mix(a / b, intBitsToFloat(result), is_normal);
}

vec4 divide_vector(vec4 a, float b)
{
    return vec4(divide(a.x, b), divide(a.y, b), divide(a.z, b), divide(a.w, b));
}

/* The root of a positive number, correctly rounded. */
float square_root(float a)
{
    int bits = floatBitsToInt(a), exponent = bits >> 23 & 255;
    int digits = (bits & 0x7fffff | 0x800000) << (~exponent & 1);

    int root = int(ESTIMATED_ROOT(float(digits) * 8388608.0));
    int remainder = (digits << 23) - root * root;
    root += int(floor(float(remainder) * ESTIMATED_INVERSE(2 * root)));
    remainder = (digits << 23) - root * root;
    root += int(remainder > root) - int(remainder <= -root);

    int result = ((exponent + 125) >> 1 << 23) + root;
    return mix(sqrt(a), intBitsToFloat(result), uint(exponent - 1) < 254u);
}

/* a * b, rounded to the nearest integer and to even. b is positive. */
int round_product(float a, int b)
{
    float whole = floor(abs(a));
    precise float fraction = (abs(a) - whole) * 4294967296.0;
    uint high, low;
    umulExtended(uint(fraction), uint(b), high, low);
    uint size = uint(whole) * uint(b) + high;
    size += uint(low > 0x80000000u - (size & 1u));
    return a < 0.0 ? -int(size) : int(size);
}

struct division {
    int quotient, remainder;
};

/* a * b / c, rounded down. b is no greater in size than c, which is positive. */
division multiply_divide(int a, int b, int c)
{
    float inverse = ESTIMATED_INVERSE(c);
    int quotient = int(float(a) * (float(b) * inverse));
    ivec2 high, low;
    imulExtended(ivec2(a, quotient), ivec2(b, c), high, low);
    int remainder = low.x - low.y;
    int carry = high.x - high.y - int(uint(low.x) < uint(low.y)) + int(remainder < 0);

    int missing = int(floor((float(carry) * 4294967296.0 + float(remainder)) * inverse + 0.5));
    remainder -= missing * c;
    missing -= int(remainder < 0);
    return division(quotient + missing, remainder + (remainder < 0 ? c : 0));
}
