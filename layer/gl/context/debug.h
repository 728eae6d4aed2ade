/* KHR_debug: messages, their filters and groups. */
#ifndef VELLUM_GL_CONTEXT_DEBUG_H
#define VELLUM_GL_CONTEXT_DEBUG_H

#include "base/hash_map.h"
#include "gl/api_types.h"
#include "vk/debug.h"

enum {
    MAX_DEBUG_MESSAGE_LENGTH = 4096,
    MAX_DEBUG_LOGGED_MESSAGES = 64,
    MAX_DEBUG_GROUP_DEPTH = 64,
    MAX_LABEL_LENGTH = 256,
};

struct gl_debug_kind {
    GLenum source, type, severity;
    GLuint id;
};

struct gl_debug_message {
    struct gl_debug_kind kind;
    char *text;
};

struct gl_debug_group {
    struct gl_debug_message message;
    struct gpu_label label;
    struct hash_map rules; /* that glDebugMessageControl made while it was the innermost */
};

struct gl_debug {
    GLDEBUGPROC callback;
    const void *user_parameter;
    struct gl_debug_message log[MAX_DEBUG_LOGGED_MESSAGES]; /* the oldest first */
    int logged;
    struct gl_debug_group groups[MAX_DEBUG_GROUP_DEPTH]; /* the first is always there */
    int depth;
    uintptr_t rules_made;
};

bool gl_debug_init(struct gl_context *ctx);
void gl_debug_finish(struct gl_context *ctx);

/* Hands the message to the callback or the log, unless it is filtered out. */
void gl_debug_report(struct gl_context *ctx, struct gl_debug_kind kind, const char *text);

/* The innermost group that the program has pushed, for a tool such as RenderDoc; or NULL. */
const struct gpu_label *gl_debug_label(const struct gl_context *ctx);

/* With its terminator; 0 if the log is empty. */
GLint gl_debug_next_length(const struct gl_context *ctx);

/* A terminated copy, to be freed, of text that a negative `length` says is terminated already.
 * NULL, with the error raised, if it has `limit` characters or more, or memory ran out. */
char *gl_debug_copy_text(struct gl_context *ctx, const char *text, GLsizei length, size_t limit);

#endif
