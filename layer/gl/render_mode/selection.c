/* Section 5.2. */
#include "gl/vertex/immediate.h"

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

static void write_hit_record(void *owner, const void *payload)
{
    struct gl_selection *selection = owner;
    const struct gl_name_stack *stack = payload;
    if (!selection->hit)
        return;
    write_word(selection, stack->depth);
    write_word(selection, (GLuint)(selection->nearest * (double)UINT32_MAX + 0.5));
    write_word(selection, (GLuint)(selection->farthest * (double)UINT32_MAX + 0.5));
    for (int i = 0; i < stack->depth; i++)
        write_word(selection, stack->names[i]);
    selection->records++;
    selection->hit = false;
}

static void take_raster_position(void *owner, const void *payload)
{
    take_point(owner, payload);
}

void gl_select_raster_position(struct gl_context *ctx, const struct draw_window_vertex *vertex)
{
    draw_sink_in_turn(ctx->vertex.draw, take_raster_position, &ctx->selection, vertex,
                      sizeof *vertex);
}

GLint gl_selection_end(struct gl_context *ctx)
{
    struct gl_selection *selection = &ctx->selection;
    write_hit_record(selection, &selection->stack);
    GLint result = selection->used > selection->size ? -1 : (GLint)selection->records;
    selection->used = 0;
    selection->records = 0;
    selection->stack.depth = 0;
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

static bool may_change(struct gl_context *ctx, struct gl_name_change change)
{
    int depth = ctx->selection.stack.depth;
    if (change.command == NAME_PUSH && depth == MAX_NAME_STACK_DEPTH)
        gl_error(ctx, GL_STACK_OVERFLOW, "the name stack is full");
    else if (change.command == NAME_POP && depth == 0)
        gl_error(ctx, GL_STACK_UNDERFLOW, "the name stack is empty");
    else if (change.command == NAME_LOAD && depth == 0)
        gl_error(ctx, GL_INVALID_OPERATION, "the name stack is empty");
    else
        return true;
    return false;
}

/* Outside GL_SELECT, the name stack's commands are ignored. */
void gl_change_name(struct gl_context *ctx, struct gl_name_change change)
{
    static const char *const commands[] = {"glInitNames", "glLoadName", "glPushName", "glPopName"};
    struct gl_name_stack *stack = &ctx->selection.stack;
    ctx->command = commands[change.command];
    if (ctx->vertex.inside) {
        gl_error_inside(ctx);
        return;
    }
    if (ctx->state.render_mode != GL_SELECT || !may_change(ctx, change))
        return;
    draw_sink_in_turn(ctx->vertex.draw, write_hit_record, &ctx->selection, stack,
                      offsetof(struct gl_name_stack, names) + stack->depth * sizeof *stack->names);
    if (change.command == NAME_INIT)
        stack->depth = 0;
    else if (change.command == NAME_POP)
        stack->depth--;
    else if (change.command == NAME_PUSH)
        stack->names[stack->depth++] = change.name;
    else
        stack->names[stack->depth - 1] = change.name;
}

void gl_save_change_name(struct gl_context *ctx, struct gl_name_change change)
{
    gl_record_vertex_event(ctx, (struct gl_vertex_event){EVENT_NAME, .name = change});
}
