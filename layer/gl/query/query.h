/* Occlusion queries. A query object is just the gpu_query of its latest run. */
#ifndef VELLUM_GL_QUERY_QUERY_H
#define VELLUM_GL_QUERY_QUERY_H

#include "gl/context/names.h"
#include "gl/state/values.h"

struct gl_query_state {
    struct gl_names names;
    struct gpu_query *active; /* or NULL */
    GLuint active_name;
};

void gl_queries_init(struct gl_context *ctx);
void gl_queries_finish(struct gl_context *ctx);

/* What draws count their samples in, or NULL. */
struct gpu_query *gl_active_query(struct gl_context *ctx);

/* A count that does not fit gives `most`. */
void gl_get_query_object(struct gl_context *ctx, GLuint name, GLenum pname, uint32_t most,
                         struct gl_results out);

#endif
