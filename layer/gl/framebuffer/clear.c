/* glClear with its values, and glAccum. */
#include "gl/context/context.h"
#include "gl/framebuffer/buffers.h"

static void store_clamped(float to[4], const float color[4], float low)
{
    for (int c = 0; c < 4; c++)
        to[c] = gl_clamp(color[c], low, 1);
}

void gl_clear_color(struct gl_context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const float color[] = {red, green, blue, alpha};
    memcpy(ctx->state.clear.float_color, color, sizeof color);
    store_clamped(ctx->state.clear.color, color, 0);
}

void gl_clear_accum(struct gl_context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    store_clamped(ctx->state.clear.accum, (const float[]){red, green, blue, alpha}, -1);
}

void gl_clear_depth(struct gl_context *ctx, GLdouble depth)
{
    ctx->state.clear.depth = gl_clamp((float)depth, 0, 1);
}

void gl_clear_stencil(struct gl_context *ctx, GLint s)
{
    ctx->state.clear.stencil = s;
}

void gl_clear_index(struct gl_context *ctx, GLfloat c)
{
    ctx->state.clear.index = c;
}

static bool has_accumulation_buffer(const struct gl_context *ctx)
{
    const struct gl_drawable *drawable = ctx->framebuffer.draw_drawable;
    return !ctx->framebuffer.draw->name && drawable && drawable->config.accum_bits;
}

/* The accumulation buffer as a target, within `area`. Raises no error. */
static bool accumulation_output(struct gl_context *ctx, struct gpu_rect area,
                                struct gl_surface *surface, struct meta_output *output)
{
    if (!gl_drawable_buffer(ctx->framebuffer.draw_drawable, WINDOW_ACCUMULATION, ACCESS_WRITE,
                            surface))
        return false;
    *output = gl_surface_output(surface);
    output->area = area;
    return true;
}

static bool clear_accumulation(struct gl_context *ctx, struct gpu_rect area)
{
    struct gl_surface surface;
    struct meta_output output;
    struct gpu_clear values = {.aspects = GPU_ASPECT_COLOR};
    memcpy(values.color, ctx->state.clear.accum, sizeof values.color);
    return accumulation_output(ctx, area, &surface, &output) &&
           meta_clear(ctx->device, &output, &values);
}

static enum gl_access color_access(const struct meta_output *output, unsigned aspects)
{
    if (!(aspects & GPU_ASPECT_COLOR))
        return ACCESS_ATTACH;
    bool whole =
        output->area.width == output->target.width && output->area.height == output->target.height;
    return whole && output->color_mask == CHANNELS_RGBA ? ACCESS_REPLACE : ACCESS_WRITE;
}

void gl_clear(struct gl_context *ctx, GLbitfield mask)
{
    struct gl_buffer_set set;
    struct meta_output output;
    if (mask & ~(GLbitfield)(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT |
                             GL_ACCUM_BUFFER_BIT)) {
        gl_error(ctx, GL_INVALID_VALUE, "the mask 0x%x has unknown bits", mask);
        return;
    }
    if (!gl_draw_buffer_set(ctx, ACCESS_DESCRIBE, &set) || ctx->state.render_mode != GL_RENDER ||
        !gl_buffer_set_output(ctx, &set, &output))
        return;

    unsigned aspects =
        gl_aspects_of_bits(mask) & gl_buffer_set_aspects(&set) & gl_writable_aspects(ctx, &output);
    struct gpu_clear values = {.aspects = aspects,
                               .depth = ctx->state.clear.depth,
                               .stencil = (uint8_t)ctx->state.clear.stencil};
    memcpy(values.color,
           gl_buffer_set_has_floats(&set) ? ctx->state.clear.float_color : ctx->state.clear.color,
           sizeof values.color);
    gl_flush_batch(ctx);
    if (mask & GL_ACCUM_BUFFER_BIT && has_accumulation_buffer(ctx) &&
        !clear_accumulation(ctx, output.area))
        gl_out_of_memory(ctx);
    if (aspects && gl_draw_buffer_set(ctx, color_access(&output, aspects), &set) &&
        gl_buffer_set_output(ctx, &set, &output) && !meta_clear(ctx->device, &output, &values))
        gl_out_of_memory(ctx);
}

/* What an operation on the accumulation buffer writes to it. `color` is the read buffer, for those
 * that take it. Without blending, the buffer is read from a copy. */
static struct meta_sum accumulated_sum(GLenum op, float value, const struct gl_surface *buffer,
                                       const struct gl_surface *color, bool blends)
{
    struct meta_sum sum = {.weights = {value}, .mapping.scale = {1, 1}};
    if (color->format)
        sum.sources[0] = gl_surface_texture(color, GPU_ASPECT_COLOR);
    for (int c = 0; c < 4 && (op == GL_ADD || (op == GL_MULT && blends)); c++)
        sum.constant[c] = value;
    if (op != GL_LOAD && blends) {
        sum.blend = op == GL_MULT ? META_MULTIPLY : META_ADD;
    } else if (op != GL_LOAD) {
        sum.sources[op == GL_ACCUM] = gl_surface_texture(buffer, GPU_ASPECT_COLOR);
        sum.weights[op == GL_ACCUM] = op == GL_MULT ? value : 1;
    }
    return sum;
}

static bool accumulate(struct gl_context *ctx, GLenum op, float value,
                       const struct meta_output *draw, const struct gl_surface *color)
{
    struct gl_surface buffer;
    struct meta_output output;
    if (!accumulation_output(ctx, draw->area, &buffer, &output))
        return false;
    const bool blends =
        gpu_format_supports(ctx->device, buffer.storage->device_format, GPU_USE_BLEND);
    const struct meta_sum sum = op == GL_RETURN
                                    ? accumulated_sum(GL_LOAD, value, NULL, &buffer, false)
                                    : accumulated_sum(op, value, &buffer, color, blends);
    return meta_write_color(ctx->device, op == GL_RETURN ? draw : &output, &sum);
}

static bool snapshot_read_buffer(struct gl_context *ctx, struct gl_surface *copy)
{
    struct gl_buffer_set set;
    if (!gl_readable_buffer_set(ctx, GPU_ASPECT_COLOR, &set))
        return false;
    struct gpu_rect whole = gl_surface_bounds(&set.colors[0]);
    if (set.samples)
        return gl_surface_snapshot(ctx, &set.colors[0], GPU_ASPECT_COLOR, &whole, copy);
    *copy = set.colors[0];
    gpu_image_ref(copy->at.image);
    return true;
}

void gl_accum(struct gl_context *ctx, GLenum op, GLfloat value)
{
    const struct gl_framebuffer_state *state = &ctx->framebuffer;
    struct gl_buffer_set set;
    struct gl_surface color = {0};
    struct meta_output output;
    if (op < GL_ACCUM || op > GL_ADD) {
        gl_bad_enum(ctx, "op", op);
        return;
    }
    if (!has_accumulation_buffer(ctx) || state->draw != state->read ||
        state->draw_drawable != state->read_drawable) {
        gl_error(ctx, GL_INVALID_OPERATION, "no accumulation buffer serves reading and drawing");
        return;
    }
    gl_flush_batch(ctx);
    if (ctx->state.render_mode != GL_RENDER ||
        !gl_draw_buffer_set(ctx, op == GL_RETURN ? ACCESS_WRITE : ACCESS_DESCRIBE, &set) ||
        !gl_buffer_set_output(ctx, &set, &output) ||
        ((op == GL_ACCUM || op == GL_LOAD) && !snapshot_read_buffer(ctx, &color)))
        return;
    if (!accumulate(ctx, op, value, &output, &color))
        gl_out_of_memory(ctx);
    gl_surface_release(&color);
}
