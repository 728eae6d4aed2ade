/* glPushAttrib and glPushClientAttrib. */
#ifndef VELLUM_GL_STATE_ATTRIBUTE_STACK_H
#define VELLUM_GL_STATE_ATTRIBUTE_STACK_H

#include "gl/api_types.h"

enum { MAX_ATTRIBUTE_DEPTH = 16 };

/* Saves the part of a group that is not in ctx->state. The tables name each hook and its group.
 * All three run with the device's lock held; `restore` runs after ctx->state is restored, and for
 * glXCopyContext gets another context than `save` did. */
struct gl_attribute_hook {
    size_t size; /* of `saved`, which starts zeroed */
    void (*save)(struct gl_context *ctx, void *saved);
    void (*restore)(struct gl_context *ctx, const void *saved);
    void (*release)(struct gl_context *ctx, void *saved); /* or NULL */
};

struct gl_attribute_stack {
    struct gl_saved_attributes *entries[MAX_ATTRIBUTE_DEPTH];
    int depth;
};

void gl_attribute_stacks_finish(struct gl_context *ctx);
void gl_copy_attributes(struct gl_context *to, struct gl_context *from, GLbitfield mask);

#endif
