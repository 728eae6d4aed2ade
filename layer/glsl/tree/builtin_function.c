#include "glsl/tree/builtin_function.h"

#include <math.h>
#include <string.h>

#include "base/array.h"

static double radians(double x)
{
    return x * M_PI / 180;
}
static double degrees(double x)
{
    return x * 180 / M_PI;
}
static double inverse_sqrt(double x)
{
    return 1 / sqrt(x);
}
static double sign(double x)
{
    return (x > 0) - (x < 0);
}
static double fract(double x)
{
    return x - floor(x);
}
static double zero(double x)
{
    return x - x;
}
static double negation(double x)
{
    return x == 0;
}

static double clamp(double x, double low, double high)
{
    return fmin(fmax(x, low), high);
}

static double hermite(double t)
{
    return t * t * (3 - 2 * t);
}

static double dot(const double *a, const double *b, unsigned size)
{
    double sum = 0;
    for (unsigned i = 0; i < size; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Defines component i of a function of a, b and c, whose first has n components. */
#define FOLD(name, value)                                                  \
    static double fold_##name(const struct fold_arguments *in, unsigned i) \
    {                                                                      \
        const double *a = in->a, *b = in->b, *c = in->c;                   \
        const unsigned n = in->size, rows = in->result->rows;              \
        (void)b, (void)c, (void)n, (void)rows, (void)i;                    \
        return value;                                                      \
    }

FOLD(atan, atan2(a[i], b[i]))
FOLD(pow, pow(a[i], b[i]))
FOLD(mod, a[i] - b[i] * floor(a[i] / b[i]))
FOLD(min, fmin(a[i], b[i]))
FOLD(max, fmax(a[i], b[i]))
FOLD(clamp, clamp(a[i], b[i], c[i]))
FOLD(mix, (1 - c[i]) * a[i] + c[i] * b[i])
FOLD(step, b[i] >= a[i])
FOLD(smoothstep, hermite(clamp((c[i] - a[i]) / (b[i] - a[i]), 0, 1)))
FOLD(length, sqrt(dot(a, a, n)))
FOLD(dot, dot(a, b, n))
FOLD(cross, a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
FOLD(normalize, a[i] / sqrt(dot(a, a, n)))
FOLD(faceforward, dot(c, b, n) < 0 ? a[i] : -a[i])
FOLD(reflect, a[i] - 2 * dot(b, a, n) * b[i])
FOLD(product, a[i] * b[i])
FOLD(outer_product, a[i % rows] * b[i / rows])
FOLD(transpose, a[i % rows * (n / rows) + i / rows])
FOLD(less, a[i] < b[i])
FOLD(less_equal, a[i] <= b[i])
FOLD(greater, a[i] > b[i])
FOLD(greater_equal, a[i] >= b[i])
FOLD(equal, a[i] == b[i])
FOLD(not_equal, a[i] != b[i])
FOLD(any, dot(a, a, n) > 0)
FOLD(all, dot(a, a, n) == n)

static double fold_distance(const struct fold_arguments *in, unsigned component)
{
    (void)component;
    double distance = 0;
    for (unsigned i = 0; i < in->size; i++)
        distance = hypot(distance, in->a[i] - in->b[i]);
    return distance;
}

static double fold_refract(const struct fold_arguments *in, unsigned i)
{
    double cosine = dot(in->b, in->a, in->size), eta = in->c[0];
    double k = 1 - eta * eta * (1 - cosine * cosine);
    return k < 0 ? 0 : eta * in->a[i] - (eta * cosine + sqrt(k)) * in->b[i];
}

#define OVERLOAD(text, types, ...)                    \
    {                                                 \
        .name = text, .signature = types, __VA_ARGS__ \
    }
#define EACH(name, function) OVERLOAD(name, "gg", .fold_scalar = function)
#define FOLDED(name, types, how) OVERLOAD(name, types, .fold = fold_##how)
#define ORDERING(name, how) FOLDED(name, "bvv", how), FOLDED(name, "bii", how)
#define DERIVATIVE(name) OVERLOAD(name, "gg", .flags = BUILTIN_FRAGMENT_ONLY, .fold_scalar = zero)

#define LOOKUP(name, type, parameters, how) \
    OVERLOAD(name, "4s" parameters, .flags = (how), .sampler = type)
#define UNMIPPED(name, type, coord, gradient, how) \
    LOOKUP(name, type, coord, how),                \
        LOOKUP(name "GradARB", type, coord gradient gradient, (how) | BUILTIN_GRADIENTS)
#define MIPPED(name, type, coord, gradient, how)                                     \
    UNMIPPED(name, type, coord, gradient, how),                                      \
        LOOKUP(name, type, coord "1", (how) | BUILTIN_BIAS | BUILTIN_FRAGMENT_ONLY), \
        LOOKUP(name "Lod", type, coord "1", (how) | BUILTIN_LOD)

static const struct builtin_function functions[] = {
    EACH("radians", radians),
    EACH("degrees", degrees),
    EACH("sin", sin),
    EACH("cos", cos),
    EACH("tan", tan),
    EACH("asin", asin),
    EACH("acos", acos),
    EACH("atan", atan),
    FOLDED("atan", "ggg", atan),
    FOLDED("pow", "ggg", pow),
    EACH("exp", exp),
    EACH("log", log),
    EACH("exp2", exp2),
    EACH("log2", log2),
    EACH("sqrt", sqrt),
    EACH("inversesqrt", inverse_sqrt),
    EACH("abs", fabs),
    EACH("sign", sign),
    EACH("floor", floor),
    EACH("ceil", ceil),
    EACH("fract", fract),
    FOLDED("mod", "ggg", mod),
    FOLDED("mod", "vv1", mod),
    FOLDED("min", "ggg", min),
    FOLDED("min", "vv1", min),
    FOLDED("max", "ggg", max),
    FOLDED("max", "vv1", max),
    /* These two are 1.30's, but other drivers give them to every version and programs use them. */
    FOLDED("min", "III", min),
    FOLDED("max", "III", max),
    FOLDED("clamp", "gggg", clamp),
    FOLDED("clamp", "vv11", clamp),
    FOLDED("mix", "gggg", mix),
    FOLDED("mix", "vvv1", mix),
    FOLDED("step", "ggg", step),
    FOLDED("step", "v1v", step),
    FOLDED("smoothstep", "gggg", smoothstep),
    FOLDED("smoothstep", "v11v", smoothstep),
    FOLDED("length", "1g", length),
    FOLDED("distance", "1gg", distance),
    FOLDED("dot", "1gg", dot),
    FOLDED("cross", "333", cross),
    FOLDED("normalize", "gg", normalize),
    FOLDED("faceforward", "gggg", faceforward),
    FOLDED("reflect", "ggg", reflect),
    FOLDED("refract", "ggg1", refract),
    OVERLOAD("ftransform", "4", .flags = BUILTIN_VERTEX_ONLY),
    FOLDED("matrixCompMult", "mmm", product),
    FOLDED("outerProduct", "mvr", outer_product),
    FOLDED("transpose", "tm", transpose),
    ORDERING("lessThan", less),
    ORDERING("lessThanEqual", less_equal),
    ORDERING("greaterThan", greater),
    ORDERING("greaterThanEqual", greater_equal),
    ORDERING("equal", equal),
    ORDERING("notEqual", not_equal),
    FOLDED("equal", "bbb", equal),
    FOLDED("notEqual", "bbb", not_equal),
    FOLDED("any", "Bb", any),
    FOLDED("all", "Bb", all),
    OVERLOAD("not", "bb", .fold_scalar = negation),
    DERIVATIVE("dFdx"),
    DERIVATIVE("dFdy"),
    DERIVATIVE("fwidth"),
    OVERLOAD("noise1", "1g", .flags = BUILTIN_NOISE),
    OVERLOAD("noise2", "2g", .flags = BUILTIN_NOISE),
    OVERLOAD("noise3", "3g", .flags = BUILTIN_NOISE),
    OVERLOAD("noise4", "4g", .flags = BUILTIN_NOISE),

    MIPPED("texture1D", TYPE_1D, "1", "1", 0),
    MIPPED("texture1DProj", TYPE_1D, "2", "1", BUILTIN_PROJECTS),
    MIPPED("texture1DProj", TYPE_1D, "4", "1", BUILTIN_PROJECTS),
    MIPPED("texture2D", TYPE_2D, "2", "2", 0),
    MIPPED("texture2DProj", TYPE_2D, "3", "2", BUILTIN_PROJECTS),
    MIPPED("texture2DProj", TYPE_2D, "4", "2", BUILTIN_PROJECTS),
    MIPPED("texture3D", TYPE_3D, "3", "3", 0),
    MIPPED("texture3DProj", TYPE_3D, "4", "3", BUILTIN_PROJECTS),
    MIPPED("textureCube", TYPE_CUBE, "3", "3", 0),
    MIPPED("shadow1D", TYPE_1D_SHADOW, "3", "1", 0),
    MIPPED("shadow1DProj", TYPE_1D_SHADOW, "4", "1", BUILTIN_PROJECTS),
    MIPPED("shadow2D", TYPE_2D_SHADOW, "3", "2", 0),
    MIPPED("shadow2DProj", TYPE_2D_SHADOW, "4", "2", BUILTIN_PROJECTS),
    UNMIPPED("texture2DRect", TYPE_RECT, "2", "2", 0),
    UNMIPPED("texture2DRectProj", TYPE_RECT, "3", "2", BUILTIN_PROJECTS),
    UNMIPPED("texture2DRectProj", TYPE_RECT, "4", "2", BUILTIN_PROJECTS),
    UNMIPPED("shadow2DRect", TYPE_RECT_SHADOW, "3", "2", 0),
    UNMIPPED("shadow2DRectProj", TYPE_RECT_SHADOW, "4", "2", BUILTIN_PROJECTS),
};

const struct builtin_function *builtin_function_next(const struct builtin_function *previous,
                                                     const char *name)
{
    for (size_t i = previous ? (size_t)(previous - functions) + 1 : 0; i < COUNT_OF(functions);
         i++) {
        if (!strcmp(functions[i].name, name))
            return &functions[i];
    }
    return NULL;
}

const struct type *builtin_function_type(const struct builtin_function *function, unsigned place,
                                         unsigned columns, unsigned rows)
{
    const char letter = function->signature[place];
    if (rows == 1 && strchr("vibmtr", letter))
        return NULL;
    switch (letter) {
    case 'g':
    case 'v':
        return type_shaped(BASE_FLOAT, 1, rows);
    case 'i':
        return type_shaped(BASE_INT, 1, rows);
    case 'b':
        return type_shaped(BASE_BOOL, 1, rows);
    case 'm':
        return type_shaped(BASE_FLOAT, columns, rows);
    case 't':
        return type_shaped(BASE_FLOAT, rows, columns);
    case 'r':
        return type_shaped(BASE_FLOAT, 1, columns);
    case 'B':
        return BASIC(TYPE_BOOL);
    case 'I':
        return BASIC(TYPE_INT);
    case 's':
        return BASIC(function->sampler);
    default:
        return type_shaped(BASE_FLOAT, 1, (unsigned)(letter - '0'));
    }
}
