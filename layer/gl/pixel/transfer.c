#include "gl/pixel/transfer.h"

#include <math.h>

#include "gl/pixel/span.h"

static bool changes_colors(const struct pixel_transfer *transfer)
{
    for (int c = 0; c < 4; c++)
        if (transfer->scale[c] != 1 || transfer->bias[c] != 0)
            return true;
    return transfer->maps_color;
}

bool transfer_changes(const struct pixel_transfer *transfer, unsigned aspects)
{
    return (aspects & GPU_ASPECT_COLOR && changes_colors(transfer)) ||
           (aspects & GPU_ASPECT_DEPTH && (transfer->depth_scale != 1 || transfer->depth_bias)) ||
           (aspects & GPU_ASPECT_STENCIL &&
            (transfer->index_shift || transfer->index_offset || transfer->maps_stencil));
}

void transfer_colors(const struct pixel_transfer *transfer, size_t count, double colors[][4])
{
    for (int c = 0; c < 4; c++) {
        const struct pixel_map *map = &transfer->maps[PIXEL_MAP_R_TO_R + c];
        for (size_t i = 0; i < count; i++) {
            double value = colors[i][c] * transfer->scale[c] + transfer->bias[c];
            if (transfer->maps_color)
                value = map->values[(size_t)(clamp_to_unit(value) * map->last + 0.5)];
            colors[i][c] = value;
        }
    }
}

static double shift_index(const struct pixel_transfer *transfer, double index)
{
    return ldexp(index, transfer->index_shift) + transfer->index_offset;
}

static double look_up(const struct pixel_map *map, double index)
{
    return map->values[index_bits(index) & map->last];
}

/* Colours that come from indices skip the scale, the bias and the colour maps. */
void transfer_color_indices(const struct pixel_transfer *transfer, size_t count,
                            const double *indices, double colors[][4])
{
    for (size_t i = 0; i < count; i++) {
        double index = shift_index(transfer, indices[i]);
        for (int c = 0; c < 4; c++)
            colors[i][c] = look_up(&transfer->maps[PIXEL_MAP_I_TO_R + c], index);
    }
}

void transfer_depths(const struct pixel_transfer *transfer, size_t count, double *depths)
{
    for (size_t i = 0; i < count; i++)
        depths[i] = depths[i] * transfer->depth_scale + transfer->depth_bias;
}

void transfer_stencils(const struct pixel_transfer *transfer, size_t count, double *indices)
{
    for (size_t i = 0; i < count; i++) {
        indices[i] = shift_index(transfer, indices[i]);
        if (transfer->maps_stencil)
            indices[i] = look_up(&transfer->maps[PIXEL_MAP_S_TO_S], indices[i]);
    }
}
