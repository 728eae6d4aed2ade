/* Aliased lines that the device sets up, with shaders/vertex_segments.glsl. */
#include "draw/setup/line.h"
#include "draw/transform/transform.h"

bool draw_accepts_segments(const struct draw_context *draw, bool in_strips)
{
    const struct draw_object_state *object = &draw->state.object;
    /* Only the CPU can carry the stipple counter from one segment to the next. */
    return !object->sink && !object->line.smooth && !object->multisample &&
           (object->line.pattern == 0xffff || !in_strips);
}

static struct batch_kind segment_kind(struct draw_context *draw, const struct shape_writer *writer)
{
    const struct draw_state *state = &draw->state;
    bool is_native = state->object.line.width == 1 && has_native_line(writer, 1);
    bool rows_alone = is_native && native_line_needs_rows_alone(writer);
    uint32_t clip_vectors =
        (uint32_t)__builtin_popcount(state->vertex.varyings.slots & VARYING_CLIP_DISTANCES);
    return (struct batch_kind){
        .key = KEY_PUT(SHAPE_ALIASED_LINE, PRIMITIVE_SHAPE) | writer->facing_key |
               KEY_PUT((uint32_t)rows_alone, PRIMITIVE_ROWS_ALONE) |
               KEY_PUT((uint32_t)is_native, PRIMITIVE_NATIVE_SEGMENTS) |
               KEY_PUT((uint32_t)state->fragment.key.flat, PRIMITIVE_FLAT_SEGMENTS) |
               KEY_PUT(clip_vectors, PRIMITIVE_CLIP_VECTORS),
        .source = BATCH_MESH,
        .topology = is_native ? GPU_LINES : GPU_TRIANGLES};
}

/* The shader reads whole vertices, so every attribute of the layout is named. */
static void describe_ends(const struct draw_segments *segments, struct gpu_vertices *input)
{
    input->stream_count = 1;
    input->streams[0] = (struct gpu_vertex_stream){.buffer = segments->ends};
    input->attribute_count = segments->layout->size;
    for (unsigned i = 0; i < segments->layout->size; i++)
        input->attributes[i] = (struct gpu_attribute){.slot = segments->layout->slot_at[i]};
}

bool draw_segments(struct draw_context *draw, const struct draw_segments *segments)
{
    const struct draw_stage *stage = &draw->state.vertex.stage;
    struct shape_writer writer;
    shape_writer_init(&writer, draw, &draw->state.vertex.varyings);
    struct batch_kind kind = segment_kind(draw, &writer);
    enum draw_mode cover = kind.topology == GPU_LINES ? DRAW_LINES : DRAW_QUADS;
    uint32_t corners = kind.topology == GPU_LINES ? 2 : 4;

    struct gpu_vertices input;
    describe_ends(segments, &input);
    input.indices = draw_mode_indices(draw, cover, (segments->first + segments->count) * corners);
    struct gpu_shader *shader = stage->shader ? stage->variant(stage->owner, DRAW_SEGMENTS) : NULL;
    if (!input.indices.buffer || (stage->shader && !shader))
        return false;

    struct line_uniforms lines = line_uniforms_of(&writer);
    lines.vertex_step = segments->is_strip ? 1 : 2;
    DRAW_SET(draw, draw->state.vertex.uniforms.primitive.lines, lines);
    struct draw_mesh mesh = {
        DRAW_CLASS_LINE, &input, segments->current,
        .first_index = (uint32_t)draw_index_count(cover, segments->first * corners),
        .index_count = (uint32_t)draw_index_count(cover, segments->count * corners)};
    batch_add_mesh(draw, kind, &mesh, shader);
    return true;
}

static void write_ends(vec4 *out, const struct draw_layout *layout,
                       const struct draw_vertices *vertices, const struct draw_primitive *primitive)
{
    size_t count = draw_index_count(primitive->mode, primitive->count);
    struct draw_vertices end = *vertices;
    end.count = 1;
    for (uint32_t i = 0; i < count; i++, out += layout->size) {
        size_t element = draw_element(primitive, draw_segment_end(primitive, i));
        end.data = vertices->data + element * vertices->layout->size;
        copy_attributes(out, layout, &end);
    }
}

/* Keeps a block within the least maxStorageBufferRange. */
static bool find_room(struct draw_context *draw, size_t segment_bytes, size_t count, size_t *first)
{
    struct batch_block *block = &draw->segment_block;
    *first = (block->used + segment_bytes - 1) / segment_bytes;
    if (!block->buffer || (*first + count) * segment_bytes > block->size) {
        if (count * segment_bytes > draw->caps->max_storage_range ||
            !batch_block_renew(draw->device, block, count * segment_bytes))
            return false;
        *first = 0;
    }
    block->used = (*first + count) * segment_bytes;
    return true;
}

bool stream_segments(struct draw_context *draw, const struct draw_vertices *vertices,
                     const struct draw_primitive *primitive)
{
    const struct draw_layout *layout = &draw->state.vertex.attributes;
    size_t count = draw_index_count(primitive->mode, primitive->count) / 2, first;
    if (!count || !find_room(draw, 2 * sizeof(vec4) * layout->size, count, &first))
        return !count;
    write_ends((vec4 *)draw->segment_block.mapping + 2 * first * layout->size, layout, vertices,
               primitive);

    gpu_lock(draw->device);
    bool drawn =
        draw_segments(draw, &(struct draw_segments){draw->segment_block.buffer, layout,
                                                    vertices->current, first, count, false});
    gpu_unlock(draw->device);
    return drawn;
}
