#include "gl/attribute_stack.h"

#include <stdlib.h>

#include "gl/lighting.h"
#include "gl/state_table.h"

struct gl_attribute_frame {
    GLbitfield mask;
    bool is_client;
    struct gl_state state; /* all of it: one copy is cheaper than choosing */
    max_align_t hook_data[];
};

/* A walk over the hooks of a frame's groups. */
struct hook_walk {
    GLbitfield mask;
    bool is_client;
    size_t row;
    const struct gl_attribute_hook *hook;
    size_t offset, end; /* of the hook's data, in elements of hook_data */
};

static bool next_hook(struct hook_walk *walk)
{
    while (gl_group_hooks[walk->row].hook) {
        const struct gl_group_hook *row = &gl_group_hooks[walk->row++];
        if (row->is_client == walk->is_client && (row->group & walk->mask)) {
            walk->hook = row->hook;
            walk->offset = walk->end;
            walk->end += (row->hook->size + sizeof(max_align_t) - 1) / sizeof(max_align_t);
            return true;
        }
    }
    return false;
}

static struct gl_attribute_frame *frame_create(struct gl_context *ctx, GLbitfield mask,
                                               bool is_client)
{
    const struct hook_walk start = {.mask = mask, .is_client = is_client};
    struct hook_walk walk = start;
    while (next_hook(&walk))
        continue;
    size_t hook_bytes = walk.end * sizeof(max_align_t);
    struct gl_attribute_frame *frame = malloc(sizeof *frame + hook_bytes);
    if (!frame)
        return NULL;

    gl_apply_color_material(ctx);
    frame->mask = mask;
    frame->is_client = is_client;
    frame->state = ctx->state;
    memset(frame->hook_data, 0, hook_bytes);
    for (walk = start; next_hook(&walk);)
        walk.hook->save(ctx, frame->hook_data + walk.offset);
    return frame;
}

static void frame_restore(struct gl_context *ctx, const struct gl_attribute_frame *frame)
{
    gl_apply_color_material(ctx);
    if (frame->is_client)
        gl_state_restore_client(ctx, &frame->state, frame->mask);
    else
        gl_state_restore(ctx, &frame->state, frame->mask);
    for (struct hook_walk walk = {.mask = frame->mask, .is_client = frame->is_client};
         next_hook(&walk);)
        walk.hook->restore(ctx, frame->hook_data + walk.offset);
}

static void frame_destroy(struct gl_context *ctx, struct gl_attribute_frame *frame)
{
    for (struct hook_walk walk = {.mask = frame->mask, .is_client = frame->is_client};
         next_hook(&walk);)
        if (walk.hook->release)
            walk.hook->release(ctx, frame->hook_data + walk.offset);
    free(frame);
}

static void push(struct gl_context *ctx, struct gl_attribute_stack *stack, GLbitfield mask)
{
    if (stack->depth == MAX_ATTRIBUTE_DEPTH) {
        gl_error(ctx, GL_STACK_OVERFLOW, "the stack holds %d already", stack->depth);
        return;
    }
    struct gl_attribute_frame *frame = frame_create(ctx, mask, stack == &ctx->client_attributes);
    if (frame)
        stack->frames[stack->depth++] = frame;
    else
        gl_out_of_memory(ctx);
}

static void pop(struct gl_context *ctx, struct gl_attribute_stack *stack)
{
    if (stack->depth == 0) {
        gl_error(ctx, GL_STACK_UNDERFLOW, "the stack is empty");
        return;
    }
    struct gl_attribute_frame *frame = stack->frames[--stack->depth];
    frame_restore(ctx, frame);
    frame_destroy(ctx, frame);
}

void gl_push_attrib(struct gl_context *ctx, GLbitfield mask)
{
    push(ctx, &ctx->attributes, mask);
}

void gl_pop_attrib(struct gl_context *ctx)
{
    pop(ctx, &ctx->attributes);
}

void gl_push_client_attrib(struct gl_context *ctx, GLbitfield mask)
{
    push(ctx, &ctx->client_attributes, mask);
}

void gl_pop_client_attrib(struct gl_context *ctx)
{
    pop(ctx, &ctx->client_attributes);
}

void gl_attribute_stacks_finish(struct gl_context *ctx)
{
    while (ctx->attributes.depth > 0)
        frame_destroy(ctx, ctx->attributes.frames[--ctx->attributes.depth]);
    while (ctx->client_attributes.depth > 0)
        frame_destroy(ctx, ctx->client_attributes.frames[--ctx->client_attributes.depth]);
}

void gl_copy_attributes(struct gl_context *to, struct gl_context *from, GLbitfield mask)
{
    struct gl_attribute_frame *frame = frame_create(from, mask, false);
    if (!frame) {
        gl_out_of_memory(to);
        return;
    }
    frame_restore(to, frame);
    frame_destroy(from, frame);
}

static void save_current(struct gl_context *ctx, void *saved)
{
    memcpy(saved, ctx->vertex.current, sizeof ctx->vertex.current);
}

static void restore_current(struct gl_context *ctx, const void *saved)
{
    memcpy(ctx->vertex.current, saved, sizeof ctx->vertex.current);
}

const struct gl_attribute_hook gl_current_attribute_hook = {
    .size = sizeof(float[ATTRIBUTE_COUNT][4]),
    .save = save_current,
    .restore = restore_current,
};
