#include "draw/setup/shape.h"

void shape_writer_init(struct shape_writer *writer, struct draw_context *draw,
                       const struct draw_layout *varyings)
{
    struct gpu_rect viewport = shape_viewport(draw);
    writer->draw = draw;
    float x_scale = 2.0f / (float)viewport.width, y_scale = 2.0f / (float)viewport.height;
    writer->placement = (vec4){x_scale, y_scale, -1 - (float)viewport.x * x_scale,
                               -1 - (float)viewport.y * y_scale};
    bool has_lines =
        draw->caps->rectangular_lines && viewport.x < 0 && !draw->state.object.has_samples;
    writer->widest_line = has_lines ? draw->caps->max_line_width : 0;
    writer->line_slack = native_line_slack(draw->caps);
    writer->facing_key = KEY_PUT(FACING_FRONT, PRIMITIVE_FACING);
    writer->varying_count = 0;
    for (uint32_t slots = shape_varyings(varyings->slots); slots;)
        writer->varying_offsets[writer->varying_count++] = varyings->offset_of[take_slot(&slots)];
}

void shape_draw_flat(const struct shape_writer *writer, const struct flat_shape *shape,
                     const float (*corners)[2], uint32_t count)
{
    vec4 *out = shape_reserve_fan(writer->draw, shape->kind, count);
    uint32_t vectors = shape_vectors(shape->kind.key);
    for (uint32_t n = 0; out && n < count; n++) {
        *out++ = shape_position(writer->placement, corners[n][0], corners[n][1], shape->z, 1);
        for (uint32_t i = 0; i < writer->varying_count; i++)
            *out++ = shape->vertex[writer->varying_offsets[i]];
        if (vectors & 1)
            *out++ = (vec4)shape->vectors[0];
        if (vectors & 2)
            *out++ = (vec4)shape->vectors[1];
        if (vectors & 4)
            *out++ = shape->mask;
    }
}

void shape_draw_box(const struct shape_writer *writer, const struct flat_shape *shape, float left,
                    float bottom, float right, float top)
{
    const float corners[4][2] = {{left, bottom}, {right, bottom}, {right, top}, {left, top}};
    shape_draw_flat(writer, shape, corners, 4);
}
