#include "draw/record/destination.h"

static struct gpu_image *destination_copy(struct recorder *recorder, enum gpu_format format)
{
    const struct gpu_target *target = &recorder->state->fragment.target;
    struct gpu_image **copy = &recorder->destination_copy;
    const struct gpu_image_info *info = *copy ? gpu_image_info(*copy) : NULL;
    if (!info || info->format != format || info->width < target->width ||
        info->height < target->height) {
        gpu_image_unref(*copy);
        *copy =
            gpu_image_create(recorder->device,
                             &(struct gpu_image_info){format, GPU_SHAPE_2D, target->width,
                                                      target->height, 1, 1, 1, .renderable = true});
    }
    return *copy;
}

static bool bind_destination(struct recorder *recorder)
{
    struct gpu_draw_state *gpu = &recorder->gpu;
    const struct gpu_attachment *color = &gpu->target.colors[0];
    if (!color->image)
        return true;
    struct gpu_image *copy = destination_copy(recorder, gpu_image_info(color->image)->format);
    struct gpu_rect area = gpu->raster.scissor;
    struct gpu_region to = {0, area.x, area.y, 0, area.width, area.height, 1}, from = to;
    from.level = color->level;
    from.z = (int32_t)color->layer;

    struct gpu_texture *texture =
        &gpu->bindings.textures[BINDING_DESTINATION - GPU_BUFFER_BINDINGS];
    texture->image = copy;
    texture->level_count = 1;
    texture->encoding = GPU_ENCODING_LINEAR;
    return copy && gpu_image_copy(copy, &to, color->image, &from, GPU_ASPECT_COLOR);
}

/* The triangles of one shape's cover never overlap. */
static uint32_t indices_at_once(struct batch_kind kind)
{
    if (kind.topology != GPU_TRIANGLES)
        return kind.topology == GPU_LINES ? 2 : 1;
    uint32_t shape = KEY_GET(kind.key, PRIMITIVE_SHAPE);
    if (kind.source == BATCH_GEOMETRY_PASS)
        return 6 << KEY_GET(kind.covers_key, COVERS_QUAD_BITS);
    return shape != SHAPE_PLAIN ? 6 : 3;
}

bool record_with_destination(struct recorder *recorder, const struct batch *batch,
                             struct gpu_indexed_draw range)
{
    const struct gpu_draw_state *gpu = &recorder->gpu;
    uint32_t step = indices_at_once(batch->kind);
    for (uint32_t instance = 0; instance < range.instance_count; instance++) {
        for (uint32_t i = 0; i < range.index_count; i += step) {
            struct gpu_indexed_draw one = {range.first_index + i, step, range.vertex_offset,
                                           range.first_instance + instance, 1};
            if (!bind_destination(recorder) || !gpu_prepare(recorder->device, gpu))
                return false;
            if (gpu->vertices.indices.buffer)
                gpu_draw_indexed(recorder->device, &one);
            else
                gpu_draw(recorder->device, one.first_index, step);
        }
    }
    return true;
}
