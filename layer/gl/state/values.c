#include "gl/state/values.h"

#include <math.h>
#include <string.h>

#include "gl/context/error.h"

int gl_parameter_count(GLenum pname)
{
    switch (pname) {
    case GL_AMBIENT:
    case GL_DIFFUSE:
    case GL_SPECULAR:
    case GL_EMISSION:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_POSITION:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_FOG_COLOR:
    case GL_OBJECT_PLANE:
    case GL_EYE_PLANE:
    case GL_TEXTURE_ENV_COLOR:
    case GL_TEXTURE_BORDER_COLOR:
        return 4;
    case GL_SPOT_DIRECTION:
    case GL_COLOR_INDEXES:
    case GL_POINT_DISTANCE_ATTENUATION:
        return 3;
    default:
        return 1;
    }
}

bool gl_values_suffice(struct gl_context *ctx, GLenum pname, struct gl_values values)
{
    if (values.is_vector || gl_parameter_count(pname) == 1)
        return true;
    gl_error(ctx, GL_INVALID_ENUM, "pname 0x%04X takes a vector", pname);
    return false;
}

GLint gl_round(double value)
{
    if (value >= INT32_MAX)
        return INT32_MAX;
    if (value <= INT32_MIN)
        return INT32_MIN;
    return isnan(value) ? 0 : (GLint)round(value);
}

GLint gl_value_int(struct gl_values values)
{
    if (values.type == VALUE_INT)
        return *(const GLint *)values.data;
    return gl_round(gl_value_float(values, 0));
}

void gl_value_floats(struct gl_values values, int count, float *out)
{
    for (int i = 0; i < count; i++)
        out[i] = gl_value_float(values, i);
}

float gl_value_normalized(struct gl_values values, int index)
{
    if (values.type == VALUE_INT)
        return gl_normalize_int(((const GLint *)values.data)[index]);
    return gl_value_float(values, index);
}

void gl_value_color(struct gl_values values, float out[4])
{
    for (int i = 0; i < 4; i++)
        out[i] = gl_value_normalized(values, i);
}

/* `integer` is what the integer queries make of `real`. */
static void put(struct gl_results out, int index, double real, int64_t integer)
{
    switch (out.type) {
    case VALUE_BOOLEAN:
        ((GLboolean *)out.data)[index] = real != 0;
        break;
    case VALUE_INT:
        /* A mask of 32 bits keeps its bits. */
        ((GLint *)out.data)[index] = integer > UINT32_MAX ? INT32_MAX : (GLint)integer;
        break;
    case VALUE_INT64:
        ((GLint64 *)out.data)[index] = integer;
        break;
    case VALUE_FLOAT:
        ((GLfloat *)out.data)[index] = (GLfloat)real;
        break;
    case VALUE_DOUBLE:
        ((GLdouble *)out.data)[index] = real;
        break;
    }
}

void gl_put_int(struct gl_results out, int64_t value)
{
    put(out, 0, (double)value, value);
}

void gl_put_float(struct gl_results out, float value)
{
    gl_put_floats(out, &value, 1);
}

void gl_put_bools(struct gl_results out, const bool *values, int count)
{
    for (int i = 0; i < count; i++)
        put(out, i, values[i], values[i]);
}

void gl_put_ints(struct gl_results out, const GLint *values, int count)
{
    for (int i = 0; i < count; i++)
        put(out, i, values[i], values[i]);
}

void gl_put_floats(struct gl_results out, const float *values, int count)
{
    if (out.type == VALUE_FLOAT) {
        memcpy(out.data, values, count * sizeof *values);
        return;
    }
    for (int i = 0; i < count; i++)
        put(out, i, values[i], gl_round(values[i]));
}

void gl_put_colors(struct gl_results out, const float *values, int count)
{
    /* The inverse of table 2.9, cut towards zero so that 0 stays 0. */
    for (int i = 0; i < count; i++)
        put(out, i, values[i], gl_round(trunc((4294967295.0 * values[i] - 1) / 2)));
}

void gl_put_string(const char *text, GLsizei size, GLsizei *length, GLchar *out)
{
    size_t copied = 0;
    if (out && size > 0) {
        copied = strnlen(text, size - 1);
        memcpy(out, text, copied);
        out[copied] = '\0';
    }
    if (length)
        *length = (GLsizei)copied;
}
