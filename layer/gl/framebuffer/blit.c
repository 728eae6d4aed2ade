/* glBlitFramebuffer. */
#include <math.h>

#include "gl/context/context.h"
#include "gl/framebuffer/buffers.h"

static bool check_arguments(struct gl_context *ctx, GLbitfield mask, GLenum filter)
{
    if (mask & ~(GLbitfield)(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT))
        gl_error(ctx, GL_INVALID_VALUE, "the mask 0x%x has unknown bits", mask);
    else if (filter != GL_NEAREST && filter != GL_LINEAR)
        gl_bad_enum(ctx, "filter", filter);
    else if (filter == GL_LINEAR && mask & ~(GLbitfield)GL_COLOR_BUFFER_BIT)
        gl_error(ctx, GL_INVALID_OPERATION, "depth and stencil cannot be filtered");
    else
        return true;
    return false;
}

static bool is_scaled(const struct gl_corners *to, const struct gl_corners *from)
{
    return fabs(to->x1 - to->x0) != fabs(from->x1 - from->x0) ||
           fabs(to->y1 - to->y0) != fabs(from->y1 - from->y0);
}

/* An attachment may be larger than its framebuffer. */
static struct gl_surface source_in(const struct gl_buffer_set *set, enum gpu_aspect aspect)
{
    struct gl_surface source = *gl_buffer_set_surface(set, aspect);
    source.width = set->width;
    source.height = set->height;
    return source;
}

void gl_blit_framebuffer(struct gl_context *ctx, GLint srcX0, GLint srcY0, GLint srcX1, GLint srcY1,
                         GLint dstX0, GLint dstY0, GLint dstX1, GLint dstY1, GLbitfield mask,
                         GLenum filter)
{
    const struct gl_corners from = {srcX0, srcY0, srcX1, srcY1}, to = {dstX0, dstY0, dstX1, dstY1};
    struct gl_buffer_set draw, read;
    struct meta_output output;
    if (!check_arguments(ctx, mask, filter) || !gl_draw_buffer_set(ctx, ACCESS_WRITE, &draw) ||
        !gl_read_buffer_set(ctx, &read))
        return;

    /* A buffer that either side lacks is left out in silence. */
    unsigned aspects =
        gl_aspects_of_bits(mask) & gl_buffer_set_aspects(&draw) & gl_buffer_set_aspects(&read);
    if (aspects & GPU_ASPECT_DEPTH && draw.depth.storage->bits != read.depth.storage->bits) {
        gl_error(ctx, GL_INVALID_OPERATION, "the depth formats differ");
        return;
    }
    if ((draw.samples || read.samples) && is_scaled(&to, &from)) {
        gl_error(ctx, GL_INVALID_OPERATION, "a multisample blit cannot scale");
        return;
    }
    if (!gl_buffer_set_output(ctx, &draw, &output))
        return;
    /* Of the fragment operations, only the scissor test applies. */
    output.color_mask = CHANNELS_RGBA;
    output.stencil_mask = UINT8_MAX;
    gl_flush_batch(ctx);
    struct gl_surface color = source_in(&read, GPU_ASPECT_COLOR);
    /* As in OpenGL 4.4, which settled this: the one switch governs decoding too. */
    color.at.encodes_srgb = ctx->state.framebuffer_srgb && gl_surface_is_srgb(&color);
    struct gl_surface other =
        source_in(&read, aspects & GPU_ASPECT_DEPTH ? GPU_ASPECT_DEPTH : GPU_ASPECT_STENCIL);
    if (gl_surface_blit(ctx, &output, &to, &color, &from, aspects & GPU_ASPECT_COLOR,
                        filter == GL_LINEAR))
        gl_surface_blit(ctx, &output, &to, &other, &from, aspects & ~GPU_ASPECT_COLOR, false);
}
