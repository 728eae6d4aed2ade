/* Turns the open batch and the state into calls to the device. The caller holds the lock. */
#ifndef VELLUM_DRAW_RECORD_RECORD_H
#define VELLUM_DRAW_RECORD_RECORD_H

#include "draw/batch/batch.h"

struct recorder {
    struct gpu_draw_state gpu;
    /* Holds indices and uniforms. A span in it is used again until its source changes. */
    struct batch_block block;
    struct gpu_span uniforms[GPU_BUFFER_BINDINGS];
    uint32_t bound_samplers;
    struct gpu_image *destination_copy; /* for logic ops that the shader does */
};

static inline void recorder_forget(struct recorder *recorder, unsigned binding)
{
    recorder->uniforms[binding].buffer = NULL;
}

void recorder_finish(struct recorder *recorder);

bool record_batch(struct draw_context *draw);

/* Binds the uniforms and textures that a vertex stage needs, and leaves `extra` bytes of room. */
bool record_bindings(struct draw_context *draw, bool vertex_stage, size_t extra);
/* Simplifies a unit's binding, if the batch only magnifies its texture. */
void record_magnified(const struct draw_context *draw, unsigned unit, struct gpu_texture *binding);
/* Copies into that room. */
struct gpu_span record_bytes(struct recorder *recorder, const void *bytes, size_t size,
                             size_t alignment);
/* Enough for any uniform or storage block. */
enum { RECORD_ALIGNMENT = 256 };

/* Fills in the shaders, their constants and the vertex input. */
bool record_program(struct draw_context *draw, uint32_t primitive_key);
void record_vertex_input(struct draw_context *draw);

/* Draws so that each primitive's fragment shader reads the pixels that earlier ones left. */
bool record_with_destination(struct draw_context *draw, struct gpu_indexed_draw range);

/* Shapes are drawn in a viewport that overhangs the target, since a wide line's centre may lie
 * outside while its pixels are inside. */
struct gpu_rect shape_viewport(const struct draw_context *draw);

#endif
