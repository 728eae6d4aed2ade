/* The indices of primitives without elements, in one device buffer for each mode. */
#ifndef VELLUM_DRAW_RECORD_MODE_INDICES_H
#define VELLUM_DRAW_RECORD_MODE_INDICES_H

#include "draw/assemble.h"

struct mode_indices {
    struct mode_buffer {
        struct gpu_buffer *buffer;
        uint32_t vertex_count;
    } modes[DRAW_MODE_COUNT];
};

/* For at least `count` vertices. The span has no buffer if memory runs out. */
struct gpu_span mode_indices_for(struct mode_indices *indices, struct gpu_device *device,
                                 uint32_t mode, uint32_t count);
void mode_indices_finish(struct mode_indices *indices);

#endif
