/* Occlusion queries. */
#ifndef VELLUM_GL_QUERY_H
#define VELLUM_GL_QUERY_H

#include "gl/names.h"

struct gl_query_state {
    struct gl_names names;
    struct gl_query *active; /* or NULL */
    GLuint active_name;
};

void gl_queries_init(struct gl_context *ctx);
void gl_queries_finish(struct gl_context *ctx);

/* What draws count their samples in, or NULL. */
struct gpu_query *gl_active_query(struct gl_context *ctx);

#endif
