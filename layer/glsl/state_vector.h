/* Names for four floats of GL state, as GLSL's built-in uniforms and the state.* bindings of ARB
 * programs need them. Contents follow tables X.3.2 to X.3.8 of ARB_vertex_program. */
#ifndef VELLUM_GLSL_STATE_VECTOR_H
#define VELLUM_GLSL_STATE_VECTOR_H

#include <stdint.h>

/* The comments say what `index` and `part` choose. A face is 0 for front and 1 for back. */
enum state_kind {
    /* part: the column; index: the unit of a texture matrix */
    STATE_MODELVIEW_MATRIX,
    STATE_PROJECTION_MATRIX,
    STATE_MODELVIEW_PROJECTION_MATRIX,
    STATE_TEXTURE_MATRIX,
    STATE_PROGRAM_MATRIX, /* index: n of GL_MATRIXn_ARB */

    /* part: the face */
    STATE_MATERIAL_EMISSION,
    STATE_MATERIAL_AMBIENT,
    STATE_MATERIAL_DIFFUSE,
    STATE_MATERIAL_SPECULAR,
    STATE_MATERIAL_SHININESS, /* s, 0, 0, 1 */
    STATE_SCENE_COLOR,

    /* index: the light; part: the face of a product */
    STATE_LIGHT_AMBIENT,
    STATE_LIGHT_DIFFUSE,
    STATE_LIGHT_SPECULAR,
    STATE_LIGHT_POSITION,
    STATE_LIGHT_HALF_VECTOR,
    STATE_LIGHT_SPOT_DIRECTION, /* x, y, z, the cosine of the cutoff */
    STATE_LIGHT_SPOT_CUTOFF,    /* degrees, 0, 0, 1 */
    STATE_LIGHT_ATTENUATION,    /* constant, linear, quadratic, the spot exponent */
    STATE_PRODUCT_AMBIENT,
    STATE_PRODUCT_DIFFUSE,
    STATE_PRODUCT_SPECULAR,

    /* index: the unit; part: s, t, r or q of a plane */
    STATE_EYE_PLANE,
    STATE_OBJECT_PLANE,
    STATE_TEXTURE_ENV_COLOR,

    STATE_CLIP_PLANE, /* index: the plane */
    STATE_LIGHT_MODEL_AMBIENT,
    STATE_FOG_COLOR,
    STATE_FOG_PARAMETERS,    /* density, start, end, 1 / (end - start) */
    STATE_POINT_SIZE,        /* size, minimum, maximum, fade threshold */
    STATE_POINT_ATTENUATION, /* constant, linear, quadratic, 1 */
    STATE_DEPTH_RANGE,       /* near, far, far - near, 1 */
    STATE_NORMAL_SCALE,      /* the factor of GL_RESCALE_NORMAL, 0, 0, 1 */
};

/* For matrices. A row of a matrix is a column of its transpose. */
enum { STATE_INVERSE = 1, STATE_TRANSPOSE = 2 };
/* For the rest: x is replaced by another component. */
#define STATE_FROM(component) ((component) << 2)

struct state_vector {
    uint8_t kind, index, part, modifiers;
};

#endif
