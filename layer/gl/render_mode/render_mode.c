#include "gl/render_mode/render_mode.h"

#include "draw/draw.h"
#include "gl/context/context.h"

const struct draw_sink *gl_render_mode_sink(struct gl_context *ctx)
{
    if (ctx->state.render_mode == GL_SELECT)
        return &ctx->selection.sink;
    return ctx->state.render_mode == GL_FEEDBACK ? &ctx->feedback.sink : NULL;
}

GLint gl_render_mode(struct gl_context *ctx, GLenum mode)
{
    if (mode != GL_RENDER && mode != GL_SELECT && mode != GL_FEEDBACK) {
        gl_bad_enum(ctx, "mode", mode);
        return 0;
    }
    if ((mode == GL_SELECT && !ctx->selection.has_buffer) ||
        (mode == GL_FEEDBACK && !ctx->feedback.has_buffer)) {
        gl_error(ctx, GL_INVALID_OPERATION, "the mode has not been given a buffer");
        return 0;
    }
    draw_sink_drain(ctx->vertex.draw);
    gl_check_drawn(ctx);
    GLenum old = ctx->state.render_mode;
    SET_STATE(ctx, render_mode, mode, DIRTY_RENDER_MODE);
    if (old == GL_SELECT)
        return gl_selection_end(ctx);
    return old == GL_FEEDBACK ? gl_feedback_end(ctx) : 0;
}
