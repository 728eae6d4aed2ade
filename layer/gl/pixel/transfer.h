/* The pixel transfer operations (section 3.6.5), on spans of numbers. Needs no context. */
#ifndef VELLUM_GL_PIXEL_TRANSFER_H
#define VELLUM_GL_PIXEL_TRANSFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_PIXEL_MAP_SIZE = 256 };

/* In the order of their GL names. The last four of each kind follow red, green, blue and alpha. */
enum pixel_map_name {
    PIXEL_MAP_I_TO_I,
    PIXEL_MAP_S_TO_S,
    PIXEL_MAP_I_TO_R,
    PIXEL_MAP_R_TO_R = PIXEL_MAP_I_TO_R + 4,
    PIXEL_MAP_COUNT = PIXEL_MAP_R_TO_R + 4,
};

struct pixel_map {
    uint32_t last; /* its size less one; if indices look it up, the size is a power of two */
    float values[MAX_PIXEL_MAP_SIZE];
};

struct pixel_transfer {
    float scale[4], bias[4], depth_scale, depth_bias;
    int32_t index_shift, index_offset;
    bool maps_color, maps_stencil;
    const struct pixel_map *maps; /* PIXEL_MAP_COUNT of them */
};

/* Whether the operations alter anything in this set of enum gpu_aspect. */
bool transfer_changes(const struct pixel_transfer *transfer, unsigned aspects);

void transfer_colors(const struct pixel_transfer *transfer, size_t count, double colors[][4]);
void transfer_color_indices(const struct pixel_transfer *transfer, size_t count,
                            const double *indices, double colors[][4]);
void transfer_depths(const struct pixel_transfer *transfer, size_t count, double *depths);
void transfer_stencils(const struct pixel_transfer *transfer, size_t count, double *indices);

#endif
