/* Parameters and results of any of GL's types, so that one function serves every type variant. */
#ifndef VELLUM_GL_STATE_VALUES_H
#define VELLUM_GL_STATE_VALUES_H

#include "gl/api_types.h"

enum gl_value_type { VALUE_BOOLEAN, VALUE_INT, VALUE_INT64, VALUE_FLOAT, VALUE_DOUBLE };

/* What glLight{f,i}{,v} and the like were given. */
struct gl_values {
    const void *data;
    enum gl_value_type type;
    bool is_vector;
};

/* How many values a parameter name of any command takes. 1 if it is unknown. */
int gl_parameter_count(GLenum pname);
/* False, with GL_INVALID_ENUM, if a scalar variant was given the name of a vector. */
bool gl_values_suffice(struct gl_context *ctx, GLenum pname, struct gl_values values);

static inline float gl_value_float(struct gl_values values, int index)
{
    if (values.type == VALUE_FLOAT)
        return ((const GLfloat *)values.data)[index];
    if (values.type == VALUE_INT)
        return (float)((const GLint *)values.data)[index];
    return (float)((const GLdouble *)values.data)[index];
}

/* The first value, rounded. Also for enums and booleans. */
GLint gl_value_int(struct gl_values values);
void gl_value_floats(struct gl_values values, int count, float *out);
/* One value, or four. Integers map to [-1, 1]. */
float gl_value_normalized(struct gl_values values, int index);
void gl_value_color(struct gl_values values, float out[4]);

/* Where glGet*v puts its answer. The gl_put_* functions convert as section 6.1.2 says. */
struct gl_results {
    void *data;
    enum gl_value_type type;
};

void gl_put_int(struct gl_results out, int64_t value);
void gl_put_float(struct gl_results out, float value);
void gl_put_bools(struct gl_results out, const bool *values, int count);
void gl_put_ints(struct gl_results out, const GLint *values, int count);
void gl_put_floats(struct gl_results out, const float *values, int count);
/* Also for normals and depths: [-1, 1] maps to the whole range of an integer. */
void gl_put_colors(struct gl_results out, const float *values, int count);
/* Copies at most size - 1 characters and a terminator. `out` and `length` may be NULL. */
void gl_put_string(const char *text, GLsizei size, GLsizei *length, GLchar *out);

/* To the nearest integer that fits. NaN gives 0. */
GLint gl_round(double value);

/* NaN gives `low`. */
static inline float gl_clamp(float value, float low, float high)
{
    return value > low ? (value < high ? value : high) : low;
}

/* Table 2.9. */
static inline float gl_normalize_byte(GLbyte c)
{
    return (2.0f * c + 1.0f) / 255.0f;
}

static inline float gl_normalize_ubyte(GLubyte c)
{
    return c / 255.0f;
}

static inline float gl_normalize_short(GLshort c)
{
    return (2.0f * c + 1.0f) / 65535.0f;
}

static inline float gl_normalize_ushort(GLushort c)
{
    return c / 65535.0f;
}

static inline float gl_normalize_int(GLint c)
{
    return (float)((2.0 * c + 1.0) / 4294967295.0);
}

static inline float gl_normalize_uint(GLuint c)
{
    return (float)(c / 4294967295.0);
}

#endif
