/* Runs an application's vertex stage on the device, with the results going to host memory. */
#ifndef VELLUM_DRAW_READBACK_SHADING_H
#define VELLUM_DRAW_READBACK_SHADING_H

#include "draw/setup/setup.h"

struct readback {
    struct gpu_buffer *block; /* is handed out from its start on */
    size_t used;
};

/* Vertices that the device has been asked for. */
struct pending_vertices {
    struct gpu_span results; /* holds a reference */
    uint32_t count, stride;
    struct draw_layout varyings;
};

/* All of these need the lock. This adds to the open batch, and does not wait. */
bool shade_for_host(struct readback *readback, struct batcher *batcher,
                    const struct draw_vertices *vertices, const struct draw_layout *varyings,
                    size_t alignment, struct pending_vertices *pending);
/* Comes after the batch has been flushed. Waits, and makes the results the memory's vertices. */
bool await_vertices(const struct pending_vertices *pending, struct setup_memory *memory);

#endif
