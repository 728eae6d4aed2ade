#include "gl/state/attribute_stack.h"

#include <stdlib.h>

#include "gl/state/lighting.h"
#include "gl/state/table.h"

struct gl_saved_attributes {
    GLbitfield mask;
    bool is_client;
    struct gl_state state; /* all of it: one copy is cheaper than choosing */
    max_align_t hook_data[];
};

/* A walk over the hooks of the saved groups. */
struct hook_walk {
    GLbitfield mask;
    bool is_client;
    size_t entry;
    const struct gl_attribute_hook *hook;
    size_t offset, end; /* of the hook's data, in elements of hook_data */
};

static bool next_hook(struct hook_walk *walk)
{
    while (gl_group_hooks[walk->entry].hook) {
        const struct gl_group_hook *entry = &gl_group_hooks[walk->entry++];
        if (entry->is_client == walk->is_client && (entry->group & walk->mask)) {
            walk->hook = entry->hook;
            walk->offset = walk->end;
            walk->end += (entry->hook->size + sizeof(max_align_t) - 1) / sizeof(max_align_t);
            return true;
        }
    }
    return false;
}

static struct gl_saved_attributes *saved_create(struct gl_context *ctx, GLbitfield mask,
                                                bool is_client)
{
    const struct hook_walk start = {.mask = mask, .is_client = is_client};
    struct hook_walk walk = start;
    while (next_hook(&walk))
        continue;
    size_t hook_bytes = walk.end * sizeof(max_align_t);
    struct gl_saved_attributes *saved = malloc(sizeof *saved + hook_bytes);
    if (!saved)
        return NULL;

    gl_apply_color_material(ctx);
    if (!is_client && mask & GL_CURRENT_BIT)
        gl_settle_raster_position(ctx);
    saved->mask = mask;
    saved->is_client = is_client;
    saved->state = ctx->state;
    memset(saved->hook_data, 0, hook_bytes);
    for (walk = start; next_hook(&walk);)
        walk.hook->save(ctx, saved->hook_data + walk.offset);
    return saved;
}

static void saved_restore(struct gl_context *ctx, const struct gl_saved_attributes *saved)
{
    gl_apply_color_material(ctx);
    if (saved->is_client)
        gl_state_restore_client(ctx, &saved->state, saved->mask);
    else
        gl_state_restore(ctx, &saved->state, saved->mask);
    for (struct hook_walk walk = {.mask = saved->mask, .is_client = saved->is_client};
         next_hook(&walk);)
        walk.hook->restore(ctx, saved->hook_data + walk.offset);
}

static void saved_destroy(struct gl_context *ctx, struct gl_saved_attributes *saved)
{
    for (struct hook_walk walk = {.mask = saved->mask, .is_client = saved->is_client};
         next_hook(&walk);)
        if (walk.hook->release)
            walk.hook->release(ctx, saved->hook_data + walk.offset);
    free(saved);
}

static void push(struct gl_context *ctx, struct gl_attribute_stack *stack, GLbitfield mask)
{
    if (stack->depth == MAX_ATTRIBUTE_DEPTH) {
        gl_error(ctx, GL_STACK_OVERFLOW, "the stack holds %d already", stack->depth);
        return;
    }
    struct gl_saved_attributes *saved = saved_create(ctx, mask, stack == &ctx->client_attributes);
    if (saved)
        stack->entries[stack->depth++] = saved;
    else
        gl_out_of_memory(ctx);
}

static void pop(struct gl_context *ctx, struct gl_attribute_stack *stack)
{
    if (stack->depth == 0) {
        gl_error(ctx, GL_STACK_UNDERFLOW, "the stack is empty");
        return;
    }
    struct gl_saved_attributes *saved = stack->entries[--stack->depth];
    saved_restore(ctx, saved);
    saved_destroy(ctx, saved);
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
        saved_destroy(ctx, ctx->attributes.entries[--ctx->attributes.depth]);
    while (ctx->client_attributes.depth > 0)
        saved_destroy(ctx, ctx->client_attributes.entries[--ctx->client_attributes.depth]);
}

void gl_copy_attributes(struct gl_context *to, struct gl_context *from, GLbitfield mask)
{
    struct gl_saved_attributes *saved = saved_create(from, mask, false);
    if (!saved) {
        gl_out_of_memory(to);
        return;
    }
    saved_restore(to, saved);
    saved_destroy(from, saved);
}

static void save_current(struct gl_context *ctx, void *saved)
{
    memcpy(saved, ctx->vertex.current, sizeof ctx->vertex.current);
}

static void restore_current(struct gl_context *ctx, const void *saved)
{
    memcpy(ctx->vertex.current, saved, sizeof ctx->vertex.current);
    ctx->vertex.raster_is_pending = false;
}

const struct gl_attribute_hook gl_current_attribute_hook = {
    .size = sizeof(float[ATTRIBUTE_COUNT][4]),
    .save = save_current,
    .restore = restore_current,
};
