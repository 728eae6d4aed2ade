/* Framebuffer objects: their names, lifetimes and bindings. */
#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/framebuffer/buffers.h"
#include "gl/framebuffer/read_cache.h"
#include "gl/texture/object.h"

static struct gl_framebuffer *framebuffer_create(GLuint name, GLenum buffer)
{
    struct gl_framebuffer *framebuffer = calloc(1, sizeof *framebuffer);
    if (framebuffer) {
        framebuffer->name = name;
        framebuffer->references = 1;
        framebuffer->draw_buffers[0] = framebuffer->read_buffer = buffer;
    }
    return framebuffer;
}

void gl_framebuffer_assign(struct gl_framebuffer **holder, struct gl_framebuffer *framebuffer)
{
    struct gl_framebuffer *old = *holder;
    if (framebuffer)
        framebuffer->references++;
    *holder = framebuffer;
    if (!old || --old->references)
        return;
    for (int i = 0; i < ATTACHMENT_COUNT; i++) {
        gl_texture_assign(&old->attachments[i].texture, NULL);
        gl_renderbuffer_assign(&old->attachments[i].renderbuffer, NULL);
    }
    free(old);
}

static void release_framebuffer(struct gl_context *ctx, void *object)
{
    (void)ctx;
    gl_framebuffer_assign(&(struct gl_framebuffer *){object}, NULL);
}

static void release_renderbuffer(struct gl_context *ctx, void *object)
{
    (void)ctx;
    gl_renderbuffer_assign(&(struct gl_renderbuffer *){object}, NULL);
}

bool gl_framebuffer_init(struct gl_context *ctx)
{
    struct gl_framebuffer_state *state = &ctx->framebuffer;
    ctx->shared->framebuffers.release = release_framebuffer;
    ctx->shared->renderbuffers.release = release_renderbuffer;
    state->window = framebuffer_create(0, ctx->config.double_buffered ? GL_BACK : GL_FRONT);
    gl_framebuffer_assign(&state->draw, state->window);
    gl_framebuffer_assign(&state->read, state->window);
    return state->window;
}

void gl_framebuffer_finish(struct gl_context *ctx)
{
    struct gl_framebuffer_state *state = &ctx->framebuffer;
    gl_framebuffer_bind_drawables(ctx, NULL, NULL);
    gl_framebuffer_assign(&state->draw, NULL);
    gl_framebuffer_assign(&state->read, NULL);
    gl_framebuffer_assign(&state->window, NULL);
    gl_renderbuffer_assign(&state->renderbuffer, NULL);
    gl_read_cache_destroy(state->read_cache);
}

static void take_defaults_from(struct gl_context *ctx, const struct gl_drawable *drawable)
{
    const struct gl_surface *front = &drawable->buffers[WINDOW_FRONT];
    const GLint box[4] = {0, 0, (GLint)front->width, (GLint)front->height};
    struct gl_framebuffer *window = ctx->framebuffer.window;
    SET_STATE_ARRAY(ctx, viewport, box, DIRTY_VIEWPORT);
    SET_STATE_ARRAY(ctx, scissor.box, box, DIRTY_SCISSOR);
    if (drawable->config.double_buffered)
        window->draw_buffers[0] = window->read_buffer = GL_BACK;
    ctx->framebuffer.has_had_drawable = true;
}

void gl_framebuffer_bind_drawables(struct gl_context *ctx, struct gl_drawable *draw,
                                   struct gl_drawable *read)
{
    struct gl_framebuffer_state *state = &ctx->framebuffer;
    if (state->draw_drawable) {
        struct gl_context **link = &state->draw_drawable->writers;
        while (*link != ctx)
            link = &(*link)->framebuffer.next_writer;
        *link = state->next_writer;
    }
    if (draw) {
        state->next_writer = draw->writers;
        draw->writers = ctx;
        if (!ctx->framebuffer.has_had_drawable)
            take_defaults_from(ctx, draw);
    }
    state->draw_drawable = draw;
    state->read_drawable = read;
    state->front_changed = false;
    state->is_between_frames = true;
    ctx->dirty |= DIRTY_FRAMEBUFFER;
}

void gl_framebuffer_changed(struct gl_context *ctx)
{
    ctx->dirty |= DIRTY_FRAMEBUFFER;
    ctx->shared->version++;
}

struct gl_framebuffer *gl_framebuffer_at(struct gl_context *ctx, GLenum target)
{
    if (target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER)
        return ctx->framebuffer.draw;
    if (target == GL_READ_FRAMEBUFFER)
        return ctx->framebuffer.read;
    gl_bad_enum(ctx, "target", target);
    return NULL;
}

static void bind_for_drawing(struct gl_context *ctx, struct gl_framebuffer *framebuffer)
{
    if (ctx->framebuffer.draw == framebuffer)
        return;
    gl_framebuffer_note_textures_drawn(ctx, ctx->framebuffer.draw);
    gl_framebuffer_assign(&ctx->framebuffer.draw, framebuffer);
    ctx->dirty |= DIRTY_FRAMEBUFFER;
}

static struct gl_framebuffer *find_or_create(struct gl_context *ctx, GLuint name)
{
    struct gl_names *names = &ctx->shared->framebuffers;
    struct gl_framebuffer *framebuffer =
        name ? gl_names_lookup(names, name) : ctx->framebuffer.window;
    if (framebuffer)
        return framebuffer;
    framebuffer = framebuffer_create(name, GL_COLOR_ATTACHMENT0);
    if (framebuffer && gl_names_insert(names, name, framebuffer))
        return framebuffer;
    free(framebuffer);
    gl_out_of_memory(ctx);
    return NULL;
}

/* Names need not come from glGenFramebuffers, as EXT_framebuffer_object allows. */
void gl_bind_framebuffer(struct gl_context *ctx, GLenum target, GLuint framebuffer)
{
    struct gl_framebuffer *found =
        gl_framebuffer_at(ctx, target) ? find_or_create(ctx, framebuffer) : NULL;
    if (found && target != GL_READ_FRAMEBUFFER)
        bind_for_drawing(ctx, found);
    if (found && target != GL_DRAW_FRAMEBUFFER)
        gl_framebuffer_assign(&ctx->framebuffer.read, found);
}

void gl_gen_framebuffers(struct gl_context *ctx, GLsizei n, GLuint *framebuffers)
{
    gl_names_generate(ctx, &ctx->shared->framebuffers, n, framebuffers);
}

GLboolean gl_is_framebuffer(struct gl_context *ctx, GLuint framebuffer)
{
    return gl_names_lookup(&ctx->shared->framebuffers, framebuffer) != NULL;
}

void gl_delete_framebuffers(struct gl_context *ctx, GLsizei n, const GLuint *framebuffers)
{
    struct gl_framebuffer_state *state = &ctx->framebuffer;
    if (!gl_not_negative(ctx, "n", n) || !framebuffers)
        return;
    for (GLsizei i = 0; i < n; i++) {
        struct gl_framebuffer *deleted =
            gl_names_remove(&ctx->shared->framebuffers, framebuffers[i]);
        if (deleted == state->draw)
            bind_for_drawing(ctx, state->window);
        if (deleted == state->read)
            gl_framebuffer_assign(&state->read, state->window);
        gl_framebuffer_assign(&deleted, NULL);
    }
}
