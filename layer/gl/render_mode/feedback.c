/* Section 5.3. */
#include "draw/draw.h"
#include "gl/context/context.h"

static void write_values(struct gl_feedback *feedback, const float *values, int count)
{
    for (int i = 0; i < count; i++, feedback->used++)
        if (feedback->used < feedback->size)
            feedback->buffer[feedback->used] = values[i];
}

static void write_token(struct gl_feedback *feedback, unsigned token)
{
    write_values(feedback, &(float){(float)token}, 1);
}

/* Table 5.2. */
static void write_vertices(struct gl_feedback *feedback, const struct draw_window_vertex *vertices,
                           unsigned count)
{
    GLenum type = feedback->type;
    int coordinates = type == GL_2D ? 2 : type == GL_4D_COLOR_TEXTURE ? 4 : 3;
    for (unsigned i = 0; i < count; i++) {
        write_values(feedback, vertices[i].window, coordinates);
        if (type >= GL_3D_COLOR)
            write_values(feedback, vertices[i].color, 4);
        if (type >= GL_3D_COLOR_TEXTURE)
            write_values(feedback, vertices[i].tex_coords[0], 4);
    }
}

static void take_point(void *owner, const struct draw_window_vertex *vertex)
{
    write_token(owner, GL_POINT_TOKEN);
    write_vertices(owner, vertex, 1);
}

static void take_line(void *owner, const struct draw_window_vertex ends[2], bool resets_stipple)
{
    write_token(owner, resets_stipple ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN);
    write_vertices(owner, ends, 2);
}

static void take_polygon(void *owner, const struct draw_window_vertex *vertices, unsigned count)
{
    write_token(owner, GL_POLYGON_TOKEN);
    write_token(owner, count);
    write_vertices(owner, vertices, count);
}

void gl_feedback_init(struct gl_context *ctx)
{
    ctx->feedback.type = GL_2D;
    ctx->feedback.sink = (struct draw_sink){
        .owner = &ctx->feedback, .point = take_point, .line = take_line, .polygon = take_polygon};
}

GLint gl_feedback_end(struct gl_context *ctx)
{
    struct gl_feedback *feedback = &ctx->feedback;
    GLint result = feedback->used > feedback->size ? -1 : (GLint)feedback->used;
    feedback->used = 0;
    return result;
}

void gl_feedback_buffer(struct gl_context *ctx, GLsizei size, GLenum type, GLfloat *buffer)
{
    if (ctx->state.render_mode == GL_FEEDBACK) {
        gl_error(ctx, GL_INVALID_OPERATION, "the buffer is in use");
    } else if (type < GL_2D || type > GL_4D_COLOR_TEXTURE) {
        gl_bad_enum(ctx, "type", type);
    } else if (gl_not_negative(ctx, "size", size)) {
        struct gl_feedback *feedback = &ctx->feedback;
        feedback->buffer = buffer;
        feedback->size = buffer ? size : 0;
        feedback->has_buffer = true;
        feedback->type = type;
        feedback->sink.wants_data = type >= GL_3D_COLOR;
    }
}

static void take_pass_through(void *owner, const void *payload)
{
    write_token(owner, GL_PASS_THROUGH_TOKEN);
    write_values(owner, payload, 1);
}

void gl_pass_through(struct gl_context *ctx, GLfloat token)
{
    if (ctx->state.render_mode == GL_FEEDBACK)
        draw_sink_in_turn(ctx->vertex.draw, take_pass_through, &ctx->feedback, &token,
                          sizeof token);
}

struct pixels {
    GLenum token;
    struct draw_window_vertex vertex;
};

static void take_pixels(void *owner, const void *payload)
{
    const struct pixels *pixels = payload;
    write_token(owner, pixels->token);
    write_vertices(owner, &pixels->vertex, 1);
}

bool gl_render_mode_takes_pixels(struct gl_context *ctx, GLenum token)
{
    if (ctx->state.render_mode == GL_FEEDBACK && gl_settle_raster_position(ctx)) {
        struct pixels pixels = {.token = token};
        vec4_store(pixels.vertex.window, vec4_load(ctx->state.raster.position));
        vec4_store(pixels.vertex.color, vec4_load(ctx->state.raster.color));
        vec4_store(pixels.vertex.tex_coords[0], vec4_load(ctx->state.unit[0].raster_tex_coord));
        draw_sink_in_turn(ctx->vertex.draw, take_pixels, &ctx->feedback, &pixels, sizeof pixels);
    }
    return ctx->state.render_mode != GL_RENDER;
}
