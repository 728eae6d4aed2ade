/* glHint (section 5.6). */
#include "gl/context/context.h"

static GLenum *find_hint(struct gl_state_hint *hints, GLenum target)
{
    switch (target) {
    case GL_PERSPECTIVE_CORRECTION_HINT:
        return &hints->perspective_correction;
    case GL_POINT_SMOOTH_HINT:
        return &hints->point_smooth;
    case GL_LINE_SMOOTH_HINT:
        return &hints->line_smooth;
    case GL_POLYGON_SMOOTH_HINT:
        return &hints->polygon_smooth;
    case GL_FOG_HINT:
        return &hints->fog;
    case GL_GENERATE_MIPMAP_HINT:
        return &hints->generate_mipmap;
    case GL_TEXTURE_COMPRESSION_HINT:
        return &hints->texture_compression;
    case GL_FRAGMENT_SHADER_DERIVATIVE_HINT:
        return &hints->derivative;
    default:
        return NULL;
    }
}

void gl_hint(struct gl_context *ctx, GLenum target, GLenum mode)
{
    GLenum *hint = find_hint(&ctx->state.hint, target);
    if (!hint)
        gl_bad_enum(ctx, "target", target);
    else if (mode != GL_DONT_CARE && mode != GL_FASTEST && mode != GL_NICEST)
        gl_bad_enum(ctx, "mode", mode);
    else
        *hint = mode;
}
