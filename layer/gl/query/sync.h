/* ARB_sync. A GLsync is a name in disguise, so that a stale or wild one is never followed. */
#ifndef VELLUM_GL_QUERY_SYNC_H
#define VELLUM_GL_QUERY_SYNC_H

#include "gl/context/names.h"

void gl_syncs_init(struct gl_context *ctx);

/* NULL, with GL_INVALID_VALUE, if there is no such sync object. */
struct gl_name *gl_find_sync(struct gl_context *ctx, const void *sync);

#endif
