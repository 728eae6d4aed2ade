#include "draw/setup/cover_writer.h"

void cover_writer_init(struct cover_writer *writer, struct batcher *batcher,
                       const struct draw_layout *varyings)
{
    update_cover_style(batcher);
    writer->batcher = batcher;
    writer->facing_key = KEY_PUT(FACING_FRONT, PRIMITIVE_FACING);
    writer->varying_count = 0;
    for (uint32_t slots = cover_varyings(varyings->slots); slots;)
        writer->varying_offsets[writer->varying_count++] = varyings->offset_of[take_slot(&slots)];
}

void write_flat_cover(const struct cover_writer *writer, const struct flat_cover *flat,
                      const vec4 *corners, uint32_t count)
{
    vec4 *out = batch_reserve_fan(writer->batcher, flat->kind, count);
    uint32_t vectors = shape_vectors(flat->kind.key);
    for (uint32_t n = 0; out && n < count; n++) {
        *out++ = corners[n];
        for (uint32_t i = 0; i < writer->varying_count; i++)
            *out++ = flat->vertex[writer->varying_offsets[i]];
        if (vectors & 1)
            *out++ = (vec4)flat->vectors[0];
        if (vectors & 2)
            *out++ = (vec4)flat->vectors[1];
        if (vectors & 4)
            *out++ = flat->mask;
    }
}
