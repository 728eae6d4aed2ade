/* What is generated from the state tables. */
#ifndef VELLUM_GL_STATE_TABLE_H
#define VELLUM_GL_STATE_TABLE_H

#include "gl/context/context.h"

/* `state` starts zeroed. */
void gl_state_set_defaults(struct gl_state *state);

/* Copy the groups in `mask` into ctx->state, and mark what that changes as dirty. */
void gl_state_restore(struct gl_context *ctx, const struct gl_state *saved, GLbitfield mask);
void gl_state_restore_client(struct gl_context *ctx, const struct gl_state *saved, GLbitfield mask);

/* Each is false, with no error recorded, for a name that it does not know. */
bool gl_state_get(struct gl_context *ctx, GLenum pname, struct gl_results out);
bool gl_state_is_enabled(struct gl_context *ctx, GLenum pname, bool *enabled);
bool gl_state_enable(struct gl_context *ctx, GLenum pname, bool enabled);

struct gl_group_hook {
    GLbitfield group;
    bool is_client;
    const struct gl_attribute_hook *hook; /* NULL ends the table */
};

extern const struct gl_group_hook gl_group_hooks[];
extern const char gl_extensions[], gl_short_extensions[];

#endif
