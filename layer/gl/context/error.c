#include "gl/context/error.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/log.h"
#include "base/options.h"
#include "gl/context/context.h"
#include "gl/context/debug.h"

static const char *error_name(GLenum error)
{
    switch (error) {
    case GL_INVALID_ENUM:
        return "GL_INVALID_ENUM";
    case GL_INVALID_VALUE:
        return "GL_INVALID_VALUE";
    case GL_STACK_OVERFLOW:
        return "GL_STACK_OVERFLOW";
    case GL_STACK_UNDERFLOW:
        return "GL_STACK_UNDERFLOW";
    case GL_OUT_OF_MEMORY:
        return "GL_OUT_OF_MEMORY";
    case GL_INVALID_FRAMEBUFFER_OPERATION:
        return "GL_INVALID_FRAMEBUFFER_OPERATION";
    default:
        return "GL_INVALID_OPERATION";
    }
}

void gl_error(struct gl_context *ctx, GLenum error, const char *cause, ...)
{
    if (ctx->error == GL_NO_ERROR)
        ctx->error = error;
    bool logs = options_get()->log_errors;
    if (!logs && !ctx->state.debug.output)
        return;

    char text[512];
    int length = snprintf(text, sizeof text, "%s in %s%s: ", error_name(error), ctx->command,
                          ctx->list.depth ? ", from a display list" : "");
    va_list arguments;
    va_start(arguments, cause);
    vsnprintf(text + length, sizeof text - length, cause, arguments);
    va_end(arguments);

    if (logs)
        log_line("%s", text);
    const struct gl_debug_kind kind = {GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR,
                                       GL_DEBUG_SEVERITY_HIGH, error};
    gl_debug_report(ctx, kind, text);
}

void gl_bad_enum(struct gl_context *ctx, const char *parameter, GLenum value)
{
    gl_error(ctx, GL_INVALID_ENUM, "%s cannot be 0x%04X", parameter, value);
}

void gl_out_of_memory(struct gl_context *ctx)
{
    gl_error(ctx, GL_OUT_OF_MEMORY, "memory ran out");
}

void gl_error_inside(struct gl_context *ctx)
{
    gl_error(ctx, GL_INVALID_OPERATION, "it cannot come between glBegin and glEnd");
}

GLenum gl_get_error(struct gl_context *ctx)
{
    GLenum error = ctx->error;
    ctx->error = GL_NO_ERROR;
    return error;
}
