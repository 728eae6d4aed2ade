/* Arithmetic on matrices. */
#include "gl/state/matrix.h"

#include <string.h>

#include "draw/vector.h"

const struct gl_matrix gl_identity = {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}};

bool gl_matrix_is_identity(const float m[16])
{
    const vec4 *columns = (const vec4 *)m, *ones = (const vec4 *)gl_identity.m;
    return !vec4_any((columns[0] != ones[0]) | (columns[1] != ones[1]) | (columns[2] != ones[2]) |
                     (columns[3] != ones[3]));
}

static vec4 transform(const float m[16], vec4 v)
{
    const vec4 *columns = (const vec4 *)m;
    return columns[0] * v[0] + columns[1] * v[1] + columns[2] * v[2] + columns[3] * v[3];
}

void gl_matrix_transform(float out[4], const float m[16], const float vector[4])
{
    vec4_store(out, transform(m, vec4_load(vector)));
}

void gl_matrix_multiply(float out[16], const float left[16], const float right[16])
{
    vec4 product[4];
    for (int i = 0; i < 4; i++)
        product[i] = transform(left, vec4_load(right + 4 * i));
    memcpy(out, product, sizeof product);
}

void gl_matrix_transpose(float out[16], const float m[16])
{
    float transposed[16];
    for (int i = 0; i < 16; i++)
        transposed[i] = m[i % 4 * 4 + i / 4];
    memcpy(out, transposed, sizeof transposed);
}

/* Gauss-Jordan elimination of one column of [m | identity], with partial pivoting. */
static bool eliminate(double rows[4][8], int column)
{
    int pivot = column;
    for (int row = column + 1; row < 4; row++)
        if (fabs(rows[row][column]) > fabs(rows[pivot][column]))
            pivot = row;
    if (!(fabs(rows[pivot][column]) > 0))
        return false;

    double scale = 1 / rows[pivot][column], scaled[8];
    for (int i = 0; i < 8; i++) {
        scaled[i] = rows[pivot][i] * scale;
        rows[pivot][i] = rows[column][i];
    }
    for (int row = 0; row < 4; row++) {
        double factor = rows[row][column];
        for (int i = 0; i < 8; i++)
            rows[row][i] -= factor * scaled[i];
    }
    memcpy(rows[column], scaled, sizeof scaled);
    return true;
}

bool gl_matrix_invert(float out[16], const float m[16])
{
    /* Columns serve as rows: the inverse of the transpose is the transpose of the inverse. */
    double rows[4][8];
    for (int i = 0; i < 16; i++) {
        rows[i / 4][i % 4] = m[i];
        rows[i / 4][4 + i % 4] = gl_identity.m[i];
    }
    bool regular = true;
    for (int column = 0; regular && column < 4; column++)
        regular = eliminate(rows, column);
    for (int i = 0; i < 16; i++)
        out[i] = regular ? (float)rows[i / 4][4 + i % 4] : gl_identity.m[i];
    return regular;
}

void gl_matrix_transform_plane(float out[4], const float m[16], const float plane[4])
{
    float inverse[16];
    gl_matrix_invert(inverse, m);
    gl_matrix_transpose(inverse, inverse);
    gl_matrix_transform(out, inverse, plane);
}
