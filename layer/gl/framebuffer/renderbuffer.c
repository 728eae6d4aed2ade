/* Renderbuffer objects. */
#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/framebuffer/object.h"
#include "gl/texture/object.h"

uint32_t gl_max_renderbuffer_size(const struct gl_context *ctx)
{
    return gl_max_texture_size(ctx, GL_TARGET_2D);
}

void gl_renderbuffer_assign(struct gl_renderbuffer **holder, struct gl_renderbuffer *renderbuffer)
{
    struct gl_renderbuffer *old = *holder;
    if (renderbuffer)
        renderbuffer->references++;
    *holder = renderbuffer;
    if (old && !--old->references) {
        gl_surface_release(&old->surface);
        free(old);
    }
}

void gl_gen_renderbuffers(struct gl_context *ctx, GLsizei n, GLuint *renderbuffers)
{
    gl_names_generate(ctx, &ctx->shared->renderbuffers, n, renderbuffers);
}

GLboolean gl_is_renderbuffer(struct gl_context *ctx, GLuint renderbuffer)
{
    return gl_names_lookup(&ctx->shared->renderbuffers, renderbuffer) != NULL;
}

void gl_bind_renderbuffer(struct gl_context *ctx, GLenum target, GLuint renderbuffer)
{
    struct gl_renderbuffer *found = gl_names_lookup(&ctx->shared->renderbuffers, renderbuffer);
    if (target != GL_RENDERBUFFER) {
        gl_bad_enum(ctx, "target", target);
        return;
    }
    if (renderbuffer && !found) {
        found = malloc(sizeof *found);
        if (!found || !gl_names_insert(&ctx->shared->renderbuffers, renderbuffer, found)) {
            free(found);
            gl_out_of_memory(ctx);
            return;
        }
        *found = (struct gl_renderbuffer){.name = renderbuffer, .references = 1};
    }
    gl_renderbuffer_assign(&ctx->framebuffer.renderbuffer, found);
}

void gl_delete_renderbuffers(struct gl_context *ctx, GLsizei n, const GLuint *renderbuffers)
{
    if (!gl_not_negative(ctx, "n", n) || !renderbuffers)
        return;
    for (GLsizei i = 0; i < n; i++) {
        struct gl_renderbuffer *deleted =
            gl_names_remove(&ctx->shared->renderbuffers, renderbuffers[i]);
        if (!deleted)
            continue;
        if (deleted == ctx->framebuffer.renderbuffer)
            gl_renderbuffer_assign(&ctx->framebuffer.renderbuffer, NULL);
        gl_framebuffer_detach(ctx, deleted);
        gl_renderbuffer_assign(&deleted, NULL);
    }
}

static struct gl_renderbuffer *bound_renderbuffer(struct gl_context *ctx, GLenum target)
{
    if (target != GL_RENDERBUFFER) {
        gl_bad_enum(ctx, "target", target);
        return NULL;
    }
    if (!ctx->framebuffer.renderbuffer)
        gl_error(ctx, GL_INVALID_OPERATION, "no renderbuffer is bound");
    return ctx->framebuffer.renderbuffer;
}

void gl_renderbuffer_storage_multisample(struct gl_context *ctx, GLenum target, GLsizei samples,
                                         GLenum internalformat, GLsizei width, GLsizei height)
{
    struct gl_renderbuffer *renderbuffer = bound_renderbuffer(ctx, target);
    struct gl_surface surface = {
        .format = internal_format_find(internalformat, FORMAT_FOR_TARGETS),
        .width = (uint32_t)width,
        .height = (uint32_t)height,
        .samples = samples ? MAX_SAMPLES : 0,
    };
    uint32_t limit = gl_max_renderbuffer_size(ctx);
    if (!renderbuffer)
        return;
    if (!surface.format) {
        gl_bad_enum(ctx, "internalformat", internalformat);
        return;
    }
    if (surface.width > limit || surface.height > limit || (uint32_t)samples > MAX_SAMPLES) {
        gl_error(ctx, GL_INVALID_VALUE, "%dx%d with %d samples is out of range", width, height,
                 samples);
        return;
    }
    surface.storage = internal_format_storage(surface.format, ctx->device, true);
    struct extent size = {surface.width, surface.height, samples ? MAX_SAMPLES : 1};
    if (!extent_is_empty(size) && (!gl_image_is_affordable(ctx, surface.storage, size) ||
                                   !gl_surface_allocate(&surface, ctx->device))) {
        gl_out_of_memory(ctx);
        return;
    }
    gl_surface_release(&renderbuffer->surface);
    renderbuffer->surface = surface;
    gl_framebuffer_changed(ctx);
}

void gl_get_renderbuffer_parameteriv(struct gl_context *ctx, GLenum target, GLenum pname,
                                     GLint *params)
{
    const struct gl_renderbuffer *renderbuffer = bound_renderbuffer(ctx, target);
    if (!renderbuffer)
        return;
    const struct gl_surface *surface = &renderbuffer->surface;
    if (pname == GL_RENDERBUFFER_WIDTH)
        *params = (GLint)surface->width;
    else if (pname == GL_RENDERBUFFER_HEIGHT)
        *params = (GLint)surface->height;
    else if (pname == GL_RENDERBUFFER_INTERNAL_FORMAT)
        *params = surface->format ? (GLint)surface->format->name : GL_RGBA;
    else if (pname == GL_RENDERBUFFER_SAMPLES)
        *params = surface->samples;
    else if (pname >= GL_RENDERBUFFER_RED_SIZE && pname <= GL_RENDERBUFFER_STENCIL_SIZE)
        *params = gl_surface_bits(surface, pname - GL_RENDERBUFFER_RED_SIZE);
    else
        gl_bad_enum(ctx, "pname", pname);
}
