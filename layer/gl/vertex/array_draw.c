/* glDrawArrays, glDrawElements and their kin (section 2.8). A draw that reaches past the end of a
 * buffer draws nothing. */
#include "gl/derive/derive.h"
#include "gl/vertex/buffer_draw.h"

/* Raises an error now, or when the open list is replayed, or both. */
static void refuse(struct gl_context *ctx, GLenum error, const char *cause)
{
    if (ctx->list.mode)
        gl_list_append_error(ctx, error, cause);
    if (ctx->list.mode != GL_COMPILE)
        gl_error(ctx, error, "%s", cause);
}

/* Takes the lock if any array is in a buffer. False if a buffer is mapped. */
static bool lock_buffers(const struct gl_context *ctx, bool has_elements, bool *locked)
{
    const struct gl_vertex_array *bound = ctx->arrays.bound;
    *locked = has_elements && bound->elements;
    for (uint32_t slots = bound->enabled; slots && !*locked;)
        *locked = bound->arrays[take_slot(&slots)].buffer != NULL;
    if (!*locked)
        return true;

    gpu_lock(ctx->device);
    bool mapped = has_elements && bound->elements && bound->elements->mapped;
    for (uint32_t slots = bound->enabled; slots;) {
        const struct gl_buffer *buffer = bound->arrays[take_slot(&slots)].buffer;
        mapped |= buffer && buffer->mapped;
    }
    return !mapped;
}

static void emit_element(struct gl_context *ctx, uint32_t element)
{
    uint32_t slots =
        ctx->arrays.bound->enabled & ~(SLOT_BIT(ATTRIBUTE_POSITION) | SLOT_BIT(ATTRIBUTE_GENERIC));
    for (bool last = false; !last;) {
        last = !slots;
        unsigned slot = last ? ATTRIBUTE_POSITION : take_slot(&slots);
        const struct gl_array *array = gl_array_for(ctx, slot);
        if (!array || !gl_array_holds(array, (struct gl_element_range){element, element}))
            continue;
        vec4 value;
        gl_fetch_array(array, element, NULL, 1, &value, 1);
        gl_attribute(ctx, slot, value[0], value[1], value[2], value[3]);
    }
}

void gl_array_element(struct gl_context *ctx, GLint i)
{
    bool locked = false;
    if (i < 0)
        refuse(ctx, GL_INVALID_VALUE, "the element is negative");
    else if (!lock_buffers(ctx, false, &locked))
        refuse(ctx, GL_INVALID_OPERATION, "a buffer is mapped");
    else
        emit_element(ctx, (uint32_t)i);
    if (locked)
        gpu_unlock(ctx->device);
}

/* A list keeps the vertices, not the arrays. */
static void compile_draw(struct gl_context *ctx, const struct gl_array_draw *draw)
{
    struct gl_element_range range;
    if (draw->count && (!gl_load_elements(draw, &range) || !gl_arrays_hold(ctx, 0, range)))
        return;
    if ((uint64_t)draw->count * count_slots(ctx->arrays.bound->enabled) > MAX_GATHERED_VALUES) {
        refuse(ctx, GL_OUT_OF_MEMORY, "the draw's vertices are too large to copy");
        return;
    }
    const uint32_t *elements = draw->element_type ? ctx->vertex.elements.items : NULL;
    gl_begin(ctx, draw->mode);
    for (uint32_t i = 0; i < draw->count; i++)
        emit_element(ctx, elements ? elements[i] : draw->first + i);
    gl_end(ctx);
}

/* Turns an offset into the element buffer into an address. */
static bool locate_elements(const struct gl_context *ctx, struct gl_array_draw *draw)
{
    const struct gl_buffer *buffer = ctx->arrays.bound->elements;
    size_t offset = (uintptr_t)draw->elements,
           size = draw->count * gl_element_size(draw->element_type);
    if (!buffer)
        return draw->elements != NULL;
    if (offset > buffer->size || size > buffer->size - offset)
        return false;
    draw->elements = buffer->data + offset;
    return true;
}

/* Section 2.8 draws nothing without a vertex array, but programs whose shader has its arrays at
 * locations above 0 count on other drivers drawing. */
static bool has_vertices(struct gl_context *ctx)
{
    const struct draw_stage *stage = &draw_state(ctx->vertex.draw)->vertex.stage;
    return gl_array_for(ctx, ATTRIBUTE_POSITION) || (!ctx->list.mode && stage->shader);
}

static void run_draw(struct gl_context *ctx, struct gl_array_draw draw, bool in_buffers)
{
    if (!ctx->list.mode && !gl_derive(ctx))
        return;
    if (!has_vertices(ctx) || (draw.element_type && !locate_elements(ctx, &draw)))
        draw.count = 0;
    /* Even an empty draw is an error if its list is called inside Begin/End. */
    if (ctx->list.mode) {
        compile_draw(ctx, &draw);
        return;
    }
    struct draw_geometry geometry = {&(struct draw_primitive){draw.mode, 0, draw.count, 0}, 1,
                                     .owner = &draw};
    if (draw.count && !(in_buffers && gl_draw_from_buffers(&geometry)) && gl_read_arrays(&geometry))
        draw_geometry(ctx->vertex.draw, &geometry);
}

/* Several draws with one mode. Either `firsts` or `elements` is given. */
struct multi_draw {
    GLenum mode;
    GLsizei draw_count;
    const GLsizei *counts;
    const GLint *firsts;
    bool has_elements;
    GLenum element_type;
    const void *const *elements;
};

static bool is_valid(struct gl_context *ctx, const struct multi_draw *draws)
{
    bool negative = draws->draw_count < 0, too_many = false;
    for (GLsizei i = 0; i < draws->draw_count; i++) {
        negative |= draws->counts[i] < 0 || (!draws->has_elements && draws->firsts[i] < 0);
        too_many |= draws->counts[i] > MAX_PRIMITIVE_VERTICES;
    }

    if (ctx->vertex.inside && ctx->list.mode != GL_COMPILE)
        refuse(ctx, GL_INVALID_OPERATION, "it cannot come between glBegin and glEnd");
    else if (negative)
        refuse(ctx, GL_INVALID_VALUE, "a count or a first element is negative");
    else if (draws->mode > GL_POLYGON)
        refuse(ctx, GL_INVALID_ENUM, "the mode is not a primitive");
    else if (draws->has_elements && !gl_element_size(draws->element_type))
        refuse(ctx, GL_INVALID_ENUM, "the type is not one for elements");
    else if (too_many)
        refuse(ctx, GL_OUT_OF_MEMORY, "a draw has too many vertices");
    else
        return true;
    return false;
}

static void run_draws(struct gl_context *ctx, const struct multi_draw *draws)
{
    bool locked = false;
    if (!is_valid(ctx, draws))
        return;
    if (!lock_buffers(ctx, draws->has_elements, &locked)) {
        refuse(ctx, GL_INVALID_OPERATION, "a buffer is mapped");
    } else {
        for (GLsizei i = 0; i < draws->draw_count; i++) {
            struct gl_array_draw draw = {ctx, draws->mode, .count = (uint32_t)draws->counts[i],
                                         draws->element_type};
            if (draws->has_elements)
                draw.elements = draws->elements[i];
            else
                draw.first = (uint32_t)draws->firsts[i];
            run_draw(ctx, draw, locked);
        }
    }
    if (locked)
        gpu_unlock(ctx->device);
    gl_check_drawn(ctx);
}

void gl_multi_draw_arrays(struct gl_context *ctx, GLenum mode, const GLint *first,
                          const GLsizei *count, GLsizei drawcount)
{
    run_draws(ctx, &(struct multi_draw){mode, drawcount, count, .firsts = first});
}

void gl_multi_draw_elements(struct gl_context *ctx, GLenum mode, const GLsizei *count, GLenum type,
                            const void *const *indices, GLsizei drawcount)
{
    run_draws(ctx, &(struct multi_draw){mode, drawcount, count, NULL, true, type, indices});
}

void gl_draw_arrays(struct gl_context *ctx, GLenum mode, GLint first, GLsizei count)
{
    gl_multi_draw_arrays(ctx, mode, &first, &count, 1);
}

void gl_draw_elements(struct gl_context *ctx, GLenum mode, GLsizei count, GLenum type,
                      const void *indices)
{
    gl_multi_draw_elements(ctx, mode, &count, type, &indices, 1);
}

/* Programs get the range wrong, so it is only checked. */
void gl_draw_range_elements(struct gl_context *ctx, GLenum mode, GLuint start, GLuint end,
                            GLsizei count, GLenum type, const void *indices)
{
    if (end < start && !ctx->vertex.inside)
        refuse(ctx, GL_INVALID_VALUE, "the range ends before it starts");
    else
        gl_draw_elements(ctx, mode, count, type, indices);
}
