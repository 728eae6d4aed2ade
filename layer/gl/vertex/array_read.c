#include "gl/vertex/array_read.h"

bool gl_load_elements(const struct gl_array_draw *draw, struct gl_element_range *range)
{
    struct array *all = &draw->ctx->vertex.elements;
    *range = (struct gl_element_range){draw->first, draw->first + draw->count - 1};
    if (!draw->element_type)
        return true;
    all->count = 0;
    uint32_t *elements = array_extend(all, sizeof *elements, draw->count);
    if (elements)
        *range = gl_fetch_elements(draw->elements, draw->element_type, draw->count, elements);
    else
        gl_out_of_memory(draw->ctx);
    return elements != NULL;
}

/* Elements that lie close together are fetched once each; scattered ones are fetched as they come.
 */
bool gl_read_arrays(struct draw_geometry *geometry)
{
    const struct gl_array_draw *draw = geometry->owner;
    struct gl_context *ctx = draw->ctx;
    const struct draw_layout *layout = &ctx->vertex.wanted;
    struct gl_element_range range;
    if (!gl_load_elements(draw, &range) || !gl_arrays_hold(ctx, layout->slots, range))
        return false;

    uint32_t *elements = draw->element_type ? ctx->vertex.elements.items : NULL;
    bool scattered = range.greatest - range.least >= draw->count;
    uint32_t count = scattered ? draw->count : range.greatest - range.least + 1;
    uint64_t values = (uint64_t)count * layout->size;
    ctx->vertex.storage.count = 0;
    vec4 *data = values <= MAX_GATHERED_VALUES
                     ? array_extend(&ctx->vertex.storage, sizeof *data, (size_t)values)
                     : NULL;
    if (!data) {
        gl_out_of_memory(ctx);
        return false;
    }

    for (unsigned i = 0; i < layout->size; i++) {
        const struct gl_array *array = gl_array_for(ctx, layout->slot_at[i]);
        if (array)
            gl_fetch_array(array, range.least, scattered ? elements : NULL, count, data + i,
                           layout->size);
        for (size_t n = 0; !array && n < count; n++)
            data[n * layout->size + i] = vec4_load(ctx->vertex.current[layout->slot_at[i]]);
    }
    for (uint32_t i = 0; elements && !scattered && range.least && i < draw->count; i++)
        elements[i] -= range.least;
    geometry->vertices = gl_vertices_at(ctx, data, count, layout);
    geometry->elements = scattered ? NULL : elements;
    return true;
}
