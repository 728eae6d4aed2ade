/* The inside of a draw context. */
#ifndef VELLUM_DRAW_CONTEXT_CONTEXT_H
#define VELLUM_DRAW_CONTEXT_CONTEXT_H

#include "draw/draw.h"
#include "draw/geometry/pass.h"
#include "draw/readback/location.h"
#include "draw/readback/sink_queue.h"

struct draw_context {
    struct batcher batcher;
    struct array stage_uniforms[2]; /* the bytes behind the vertex and the fragment stage */

    /* What the choice of a route goes by. */
    uint32_t object_vertices; /* how many have been drawn with the object in force */
    uint64_t last_identity;
    /* How many more vertices may be filled, for faces and edges still to count as alternating. */
    uint32_t fill_allowance;
    uint64_t route_counts[DRAW_ROUTE_COUNT];

    struct pass_route pass;
    struct setup_memory memory;
    struct readback readback;
    struct sink_route sink;
    struct location location;
};

#endif
