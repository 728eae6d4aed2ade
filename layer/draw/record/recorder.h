/* What one draw after another is recorded with, and their uniform blocks and textures.
 * Throughout this folder the caller holds the lock. */
#ifndef VELLUM_DRAW_RECORD_RECORDER_H
#define VELLUM_DRAW_RECORD_RECORDER_H

#include "draw/record/block.h"
#include "draw/record/mode_indices.h"
#include "draw/state.h"

struct recorder {
    struct gpu_device *device;
    const struct gpu_caps *caps;
    const struct draw_state *state;

    struct gpu_draw_state gpu;
    /* Holds indices and uniforms. A span in it is used again until its source changes. */
    struct mapped_block block;
    struct gpu_span uniforms[GPU_BUFFER_BINDINGS];
    uint32_t bound_samplers;
    struct gpu_image *destination_copy; /* for logic ops that the shader does */
    struct mode_indices mode_indices;
};

static inline void recorder_forget(struct recorder *recorder, unsigned binding)
{
    recorder->uniforms[binding].buffer = NULL;
}

void recorder_finish(struct recorder *recorder);

/* Where the vertex stage runs. */
enum vertex_stage { VERTEX_STAGE_DONE, VERTEX_STAGE_DIRECT, VERTEX_STAGE_IN_KERNEL };

/* Binds the state's uniforms and textures, and leaves `extra` bytes of room. */
bool record_bindings(struct recorder *recorder, enum vertex_stage stage, size_t extra);

/* Enough for any uniform or storage block. */
enum { RECORD_ALIGNMENT = 256 };

/* Copies into that room. */
struct gpu_span record_bytes(struct recorder *recorder, const void *bytes, size_t size,
                             size_t alignment);

#endif
