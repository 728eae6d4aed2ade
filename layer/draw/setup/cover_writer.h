/* Writes the vertices of covers that the CPU makes: a position, the varyings, and up to two vectors
 * from which shaders/coverage.glsl finds the pixels. */
#ifndef VELLUM_DRAW_SETUP_COVER_WRITER_H
#define VELLUM_DRAW_SETUP_COVER_WRITER_H

#include "draw/batch/covers.h"
#include "shaders/rules/cover.h"

struct cover_writer {
    struct batcher *batcher;
    uint32_t facing_key;
    uint32_t varying_count;
    uint8_t varying_offsets[32]; /* in a transformed vertex */
};

void cover_writer_init(struct cover_writer *writer, struct batcher *batcher,
                       const struct draw_layout *varyings);

static inline struct batch_kind cover_kind(const struct cover_writer *writer, uint32_t key)
{
    uint32_t vectors = shape_vectors(key);
    uint32_t size = 1 + writer->varying_count + vectors % 2 + vectors / 2 % 2 + vectors / 4;
    return (struct batch_kind){key | writer->facing_key, BATCH_COVERS, GPU_TRIANGLES,
                               .vertex_size = size};
}

/* A cover whose varyings and depth are the same all over. */
struct flat_cover {
    struct batch_kind kind;
    const vec4 *vertex; /* transformed; gives the varyings */
    uvec4 vectors[2];
    vec4 mask;
};

/* The corners are in clip space, and make a fan. */
void write_flat_cover(const struct cover_writer *writer, const struct flat_cover *flat,
                      const vec4 *corners, uint32_t count);

#endif
