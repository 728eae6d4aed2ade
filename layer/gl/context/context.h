/* A GL context, and what contexts share. */
#ifndef VELLUM_GL_CONTEXT_CONTEXT_H
#define VELLUM_GL_CONTEXT_CONTEXT_H

#include <string.h>

#include "gl/arb/arb.h"
#include "gl/array/array.h"
#include "gl/commands.h"
#include "gl/context/dirty.h"
#include "gl/context/drawable.h"
#include "gl/context/error.h"
#include "gl/framebuffer/framebuffer.h"
#include "gl/list/list.h"
#include "gl/pixel/transfer.h"
#include "gl/program/program.h"
#include "gl/query/query.h"
#include "gl/render_mode/render_mode.h"
#include "gl/state.h"
#include "gl/state/attribute_stack.h"
#include "gl/state/matrix.h"
#include "gl/texture/texture.h"
#include "gl/vertex/vertex.h"

/* Guarded by the device's lock. Each area's init sets the `release` of its tables; they are
 * finished after the areas of the last context. */
struct gl_shared {
    uint32_t references;
    /* Moves whenever a texture, renderbuffer or program changes. Nothing derived depends on a
     * buffer, so those have versions of their own. */
    _Atomic uint32_t version;
    struct gl_names lists, buffers, syncs, textures, renderbuffers, framebuffers;
    struct gl_names programs; /* and shaders */
    struct gl_names arb_programs;
};

struct gl_context {
    const char *command; /* the one being executed, for error messages */
    uint32_t dirty;      /* DIRTY_* */
    GLenum error;
    struct gl_list_state list;
    struct gl_vertex_state vertex;

    struct gpu_device *device;
    struct gl_shared *shared;
    struct gl_config config;
    struct gl_state state;

    struct gl_texture_state texture;
    struct gl_framebuffer_state framebuffer;
    struct gl_program_state program;
    struct gl_arb_state arb;

    struct gl_buffer_bindings buffers;
    struct gl_array_state arrays;
    struct gl_query_state queries;
    struct gl_selection selection;
    struct gl_feedback feedback;
    struct gl_attribute_stack attributes, client_attributes;
    struct gl_evaluators *evaluators; /* NULL until one is used */
    struct gl_debug *debug;
    char renderer[300];
    struct gl_matrices matrices;
    struct pixel_map pixel_maps[PIXEL_MAP_COUNT];
};

/* The calling thread's context, or NULL. */
extern _Thread_local struct gl_context *gl_current __attribute__((tls_model("initial-exec")));

/* Stores, and sets the dirty bits only if that changed something. */
static inline void gl_store(struct gl_context *ctx, void *field, const void *value, size_t size,
                            uint32_t dirty)
{
    if (memcmp(field, value, size) != 0) {
        memcpy(field, value, size);
        ctx->dirty |= dirty;
    }
}

/* For a scalar field of ctx->state: SET_STATE(ctx, line.width, width, DIRTY_LINE). */
#define SET_STATE(ctx, field, value, dirty)                                      \
    gl_store(ctx, &(ctx)->state.field, &(__typeof__((ctx)->state.field)){value}, \
             sizeof((ctx)->state.field), dirty)
/* For an array field, from an array of the same type. */
#define SET_STATE_ARRAY(ctx, field, values, dirty) \
    gl_store(ctx, (ctx)->state.field, values, sizeof((ctx)->state.field), dirty)

/* False, with GL_INVALID_OPERATION, if the active texture unit is not among the first `count`. */
static inline bool gl_active_unit_below(struct gl_context *ctx, unsigned count)
{
    if (ctx->state.active_texture < count)
        return true;
    gl_error(ctx, GL_INVALID_OPERATION, "only %u texture units have this state", count);
    return false;
}

#endif
