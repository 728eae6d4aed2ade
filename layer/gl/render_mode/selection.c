/* Section 5.2. */
#include "gl/context/context.h"

static void take_vertices(void *owner, const struct draw_window_vertex *vertices, unsigned count)
{
    struct gl_selection *selection = owner;
    for (unsigned i = 0; i < count; i++) {
        float depth = gl_clamp(vertices[i].window[2], 0, 1);
        if (!selection->hit || depth < selection->nearest)
            selection->nearest = depth;
        if (!selection->hit || depth > selection->farthest)
            selection->farthest = depth;
        selection->hit = true;
    }
}

static void take_point(void *owner, const struct draw_window_vertex *vertex)
{
    take_vertices(owner, vertex, 1);
}

static void take_line(void *owner, const struct draw_window_vertex ends[2], bool resets_stipple)
{
    (void)resets_stipple;
    take_vertices(owner, ends, 2);
}

void gl_selection_init(struct gl_context *ctx)
{
    ctx->selection.sink = (struct draw_sink){
        .owner = &ctx->selection, .point = take_point, .line = take_line, .polygon = take_vertices};
}

static void write_word(struct gl_selection *selection, GLuint word)
{
    if (selection->used < selection->size)
        selection->buffer[selection->used] = word;
    selection->used++;
}

static void write_hit_record(struct gl_selection *selection)
{
    if (!selection->hit)
        return;
    write_word(selection, selection->depth);
    write_word(selection, (GLuint)(selection->nearest * (double)UINT32_MAX + 0.5));
    write_word(selection, (GLuint)(selection->farthest * (double)UINT32_MAX + 0.5));
    for (int i = 0; i < selection->depth; i++)
        write_word(selection, selection->names[i]);
    selection->records++;
    selection->hit = false;
}

GLint gl_selection_end(struct gl_context *ctx)
{
    struct gl_selection *selection = &ctx->selection;
    write_hit_record(selection);
    GLint result = selection->used > selection->size ? -1 : (GLint)selection->records;
    selection->used = 0;
    selection->records = 0;
    selection->depth = 0;
    return result;
}

void gl_select_buffer(struct gl_context *ctx, GLsizei size, GLuint *buffer)
{
    if (!gl_not_negative(ctx, "size", size))
        return;
    if (ctx->state.render_mode == GL_SELECT) {
        gl_error(ctx, GL_INVALID_OPERATION, "the buffer is in use");
        return;
    }
    ctx->selection.buffer = buffer;
    ctx->selection.size = buffer ? size : 0;
    ctx->selection.has_buffer = true;
}

/* NULL outside GL_SELECT, where the name stack's commands are ignored. */
static struct gl_selection *selecting(struct gl_context *ctx)
{
    return ctx->state.render_mode == GL_SELECT ? &ctx->selection : NULL;
}

void gl_init_names(struct gl_context *ctx)
{
    struct gl_selection *selection = selecting(ctx);
    if (!selection)
        return;
    write_hit_record(selection);
    selection->depth = 0;
}

void gl_load_name(struct gl_context *ctx, GLuint name)
{
    struct gl_selection *selection = selecting(ctx);
    if (!selection)
        return;
    if (selection->depth == 0) {
        gl_error(ctx, GL_INVALID_OPERATION, "the name stack is empty");
        return;
    }
    write_hit_record(selection);
    selection->names[selection->depth - 1] = name;
}

void gl_push_name(struct gl_context *ctx, GLuint name)
{
    struct gl_selection *selection = selecting(ctx);
    if (!selection)
        return;
    if (selection->depth == MAX_NAME_STACK_DEPTH) {
        gl_error(ctx, GL_STACK_OVERFLOW, "the name stack is full");
        return;
    }
    write_hit_record(selection);
    selection->names[selection->depth++] = name;
}

void gl_pop_name(struct gl_context *ctx)
{
    struct gl_selection *selection = selecting(ctx);
    if (!selection)
        return;
    if (selection->depth == 0) {
        gl_error(ctx, GL_STACK_UNDERFLOW, "the name stack is empty");
        return;
    }
    write_hit_record(selection);
    selection->depth--;
}
