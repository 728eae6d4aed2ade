#include "draw/record/mode_indices.h"

static struct gpu_buffer *create_indices(struct gpu_device *device, uint32_t mode, uint32_t count)
{
    size_t size = draw_index_count(mode, count) * sizeof(uint32_t);
    uint32_t *indices = malloc(size);
    if (!indices)
        return NULL;
    draw_write_indices(indices, &(struct draw_primitive){mode, 0, count, 0}, NULL, 0);
    struct gpu_buffer *buffer = gpu_buffer_create_filled(device, size, indices);
    free(indices);
    return buffer;
}

struct gpu_span mode_indices_for(struct mode_indices *indices, struct gpu_device *device,
                                 uint32_t mode, uint32_t count)
{
    enum { LEAST_VERTICES = 1024, MOST_SPARE = 1 << 20, MOST_VERTICES = 1 << 26 };
    struct mode_buffer *kept = &indices->modes[mode];
    if (count > MOST_VERTICES)
        return (struct gpu_span){0};
    if (!kept->buffer || count > kept->vertex_count) {
        gpu_buffer_unref(kept->buffer);
        kept->vertex_count =
            LEAST_VERTICES + count + (count / 2 < MOST_SPARE ? count / 2 : MOST_SPARE);
        kept->buffer = create_indices(device, mode, kept->vertex_count);
    }
    return (struct gpu_span){kept->buffer, 0,
                             draw_index_count(mode, kept->vertex_count) * sizeof(uint32_t)};
}

void mode_indices_finish(struct mode_indices *indices)
{
    for (unsigned i = 0; i < DRAW_MODE_COUNT; i++)
        gpu_buffer_unref(indices->modes[i].buffer);
}
