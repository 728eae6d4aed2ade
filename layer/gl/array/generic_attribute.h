/* Vertex attributes that a command chooses by number. */
#ifndef VELLUM_GL_ARRAY_GENERIC_ATTRIBUTE_H
#define VELLUM_GL_ARRAY_GENERIC_ATTRIBUTE_H

#include "gl/vertex/attribute.h"

static inline void gl_unit_attribute(struct gl_context *ctx, GLenum target, float s, float t,
                                     float r, float q)
{
    if (target - GL_TEXTURE0 < MAX_TEXTURE_UNITS)
        gl_attribute(ctx, ATTRIBUTE_TEX_COORD + (target - GL_TEXTURE0), s, t, r, q);
    else
        gl_bad_enum(ctx, "target", target);
}

static inline void gl_generic_attribute(struct gl_context *ctx, GLuint index, float x, float y,
                                        float z, float w)
{
    if (index == 0)
        gl_attribute(ctx, ATTRIBUTE_POSITION, x, y, z, w);
    else if (index < MAX_GENERIC_ATTRIBUTES)
        gl_attribute(ctx, ATTRIBUTE_GENERIC + index, x, y, z, w);
    else
        gl_error(ctx, GL_INVALID_VALUE, "there is no attribute %u", index);
}

#endif
