/* Selection and feedback under a vertex shader. Primitives wait here, in order, until the program
 * asks for the results, so that a whole frame of them takes one wait for the device. */
#ifndef VELLUM_DRAW_READBACK_SINK_QUEUE_H
#define VELLUM_DRAW_READBACK_SINK_QUEUE_H

#include "draw/readback/shading.h"

struct sink_queue {
    struct array entries; /* of max_align_t: each entry, and then what it carries */
    size_t result_size;   /* that they wait for, in bytes */
};

/* What the queue needs to hand primitives on. */
struct sink_route {
    struct batcher *batcher;
    struct setup_memory *memory;
    struct readback *readback;
    struct sink_queue queue;
};

static inline bool sink_is_waiting(const struct sink_route *route)
{
    return route->queue.entries.count > 0;
}

/* Has the device shade the geometry, which is in host memory. */
void sink_queue_geometry(struct sink_route *route, const struct draw_geometry *geometry);
/* The memory has the geometry's vertices, which the CPU has transformed. */
void sink_queue_transformed(struct sink_route *route, const struct draw_geometry *geometry);
void sink_queue_action(struct sink_route *route, draw_sink_action *action, void *owner,
                       const void *payload, size_t size);

void sink_queue_drain(struct sink_route *route);
/* Drops what waits. Needs the lock. */
void sink_queue_finish(struct sink_route *route);

#endif
