/* glDrawBuffer, glDrawBuffers and glReadBuffer. */
#include "gl/context/context.h"
#include "gl/framebuffer/buffers.h"

enum { NAMED_ATTACHMENTS = 32 };

static bool names_back(GLenum name)
{
    return name == GL_BACK || name == GL_BACK_LEFT;
}

static GLenum name_error(const struct gl_context *ctx, const struct gl_framebuffer *framebuffer,
                         const struct gl_drawable *drawable, GLenum name)
{
    bool has_back = ctx->config.double_buffered || (drawable && drawable->config.double_buffered);
    if (name == GL_NONE)
        return GL_NO_ERROR;
    if ((name < GL_FRONT_LEFT || name > GL_AUX3) &&
        name - GL_COLOR_ATTACHMENT0 >= NAMED_ATTACHMENTS)
        return GL_INVALID_ENUM;
    if (!gl_named_color_buffers(framebuffer, drawable, name) || (names_back(name) && !has_back))
        return GL_INVALID_OPERATION;
    return GL_NO_ERROR;
}

static GLenum draw_name_error(const struct gl_context *ctx, GLenum name)
{
    return name_error(ctx, ctx->framebuffer.draw, ctx->framebuffer.draw_drawable, name);
}

static GLenum read_name_error(const struct gl_context *ctx, GLenum name)
{
    return name_error(ctx, ctx->framebuffer.read, ctx->framebuffer.read_drawable, name);
}

static bool accept_name(struct gl_context *ctx, GLenum error, GLenum name)
{
    if (error != GL_NO_ERROR)
        gl_error(ctx, error, "0x%x is no buffer that can be selected here", name);
    return error == GL_NO_ERROR;
}

static void set_draw_buffers(struct gl_context *ctx, const GLenum names[MAX_DRAW_BUFFERS])
{
    struct gl_framebuffer *framebuffer = ctx->framebuffer.draw;
    gl_store(ctx, framebuffer->draw_buffers, names, sizeof framebuffer->draw_buffers,
             DIRTY_FRAMEBUFFER);
}

/* The read buffer has a say in whether a framebuffer object is complete. */
static void set_read_buffer(struct gl_context *ctx, GLenum name)
{
    struct gl_framebuffer *framebuffer = ctx->framebuffer.read;
    gl_store(ctx, &framebuffer->read_buffer, &name, sizeof name,
             framebuffer->name ? DIRTY_FRAMEBUFFER : 0);
}

void gl_draw_buffer(struct gl_context *ctx, GLenum buf)
{
    if (accept_name(ctx, draw_name_error(ctx, buf), buf))
        set_draw_buffers(ctx, (const GLenum[MAX_DRAW_BUFFERS]){buf});
}

void gl_draw_buffers(struct gl_context *ctx, GLsizei n, const GLenum *bufs)
{
    GLenum names[MAX_DRAW_BUFFERS] = {0};
    unsigned taken = 0;
    if (n < 0 || n > MAX_DRAW_BUFFERS) {
        gl_error(ctx, GL_INVALID_VALUE, "there cannot be %d draw buffers", n);
        return;
    }
    for (int i = 0; i < n; i++) {
        GLenum name = names[i] = bufs[i], error = draw_name_error(ctx, name);
        unsigned named =
            gl_named_color_buffers(ctx->framebuffer.draw, ctx->framebuffer.draw_drawable, name);
        /* Section 4.2.1: these names may stand for several buffers. */
        if ((name >= GL_FRONT && name <= GL_FRONT_AND_BACK) || named & taken)
            error = GL_INVALID_OPERATION;
        if (!accept_name(ctx, error, name))
            return;
        taken |= named;
    }
    set_draw_buffers(ctx, names);
}

void gl_read_buffer(struct gl_context *ctx, GLenum src)
{
    if (accept_name(ctx, read_name_error(ctx, src), src))
        set_read_buffer(ctx, src);
}

static void save_draw_buffers(struct gl_context *ctx, void *saved)
{
    memcpy(saved, ctx->framebuffer.draw->draw_buffers, sizeof ctx->framebuffer.draw->draw_buffers);
}

/* Another framebuffer may be bound by now, to which the names mean nothing. */
static void restore_draw_buffers(struct gl_context *ctx, const void *saved)
{
    const GLenum *names = saved;
    for (int i = 0; i < MAX_DRAW_BUFFERS; i++)
        if (draw_name_error(ctx, names[i]) != GL_NO_ERROR)
            return;
    set_draw_buffers(ctx, names);
}

static void save_read_buffer(struct gl_context *ctx, void *saved)
{
    *(GLenum *)saved = ctx->framebuffer.read->read_buffer;
}

static void restore_read_buffer(struct gl_context *ctx, const void *saved)
{
    if (read_name_error(ctx, *(const GLenum *)saved) == GL_NO_ERROR)
        set_read_buffer(ctx, *(const GLenum *)saved);
}

const struct gl_attribute_hook gl_draw_buffer_attribute_hook = {
    sizeof(GLenum[MAX_DRAW_BUFFERS]), save_draw_buffers, restore_draw_buffers, NULL};
const struct gl_attribute_hook gl_read_buffer_attribute_hook = {sizeof(GLenum), save_read_buffer,
                                                                restore_read_buffer, NULL};
