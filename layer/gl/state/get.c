#include "gl/state/get.h"

#include "base/options.h"
#include "gl/context/debug.h"
#include "gl/state/table.h"

void gl_get(struct gl_context *ctx, GLenum pname, struct gl_results out)
{
    if ((pname >= GL_CURRENT_RASTER_COLOR && pname <= GL_CURRENT_RASTER_DISTANCE) ||
        pname == GL_CURRENT_RASTER_SECONDARY_COLOR)
        gl_settle_raster_position(ctx);
    if (out.data && !gl_state_get(ctx, pname, out))
        gl_bad_enum(ctx, "pname", pname);
}

void gl_set_enabled(struct gl_context *ctx, GLenum cap, bool enabled)
{
    /* EXT_vertex_array has no glEnableClientState: it enables its arrays here. */
    if (!gl_state_enable(ctx, cap, enabled))
        gl_set_client_state(ctx, cap, enabled);
}

GLboolean gl_is_enabled(struct gl_context *ctx, GLenum cap)
{
    bool enabled = false;
    if (!gl_state_is_enabled(ctx, cap, &enabled))
        gl_bad_enum(ctx, "cap", cap);
    return enabled;
}

static const char *find_string(struct gl_context *ctx, GLenum name)
{
    switch (name) {
    case GL_VENDOR:
        return "Vellum";
    case GL_RENDERER:
        return ctx->renderer;
    case GL_VERSION:
        return "2.1 Vellum " VELLUM_VERSION;
    case GL_SHADING_LANGUAGE_VERSION:
        return "1.20";
    case GL_PROGRAM_ERROR_STRING_ARB:
        return ctx->arb.error_string;
    case GL_EXTENSIONS:
        return options_get()->short_extensions ? gl_short_extensions : gl_extensions;
    default:
        gl_bad_enum(ctx, "name", name);
        return NULL;
    }
}

const GLubyte *gl_get_string(struct gl_context *ctx, GLenum name)
{
    return (const GLubyte *)find_string(ctx, name);
}

void gl_get_pointerv(struct gl_context *ctx, GLenum pname, void **params)
{
    if (!params)
        return;
    if (pname == GL_FEEDBACK_BUFFER_POINTER)
        *params = ctx->feedback.buffer;
    else if (pname == GL_SELECTION_BUFFER_POINTER)
        *params = ctx->selection.buffer;
    else if (pname == GL_DEBUG_CALLBACK_FUNCTION)
        *params = (void *)ctx->debug->callback;
    else if (pname == GL_DEBUG_CALLBACK_USER_PARAM)
        *params = (void *)ctx->debug->user_parameter;
    else
        gl_get_array_pointer(ctx, pname, params);
}

void gl_get_current_tex_coords(struct gl_context *ctx, GLenum pname, struct gl_results out)
{
    (void)pname;
    if (gl_active_unit_below(ctx, MAX_TEXTURE_UNITS))
        gl_put_floats(out, ctx->vertex.current[ATTRIBUTE_TEX_COORD + ctx->state.active_texture], 4);
}
