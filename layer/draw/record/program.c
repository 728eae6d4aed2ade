/* The shaders of a batch, their key and their vertex input. A key keeps only what the batch's
 * shaders read, since every distinct key costs a pipeline. */
#include "draw/context.h"
#include "draw/record/built_in.h"
#include "draw/setup/shape.h"

_Static_assert(KEY_WORDS == GPU_MAX_CONSTANTS, "the key fills the specialization constants");
_Static_assert(VARYING_UNIFORMS == GPU_UNIFORM_VARYING_SLOT &&
                   BINDING_UNIFORM_VARYINGS == GPU_UNIFORM_VARYING_BINDING,
               "uniform varyings are where pipelines expect it");

static uint64_t live_varyings(const struct draw_context *draw)
{
    struct batch_kind kind = draw->batch.kind;
    uint32_t varyings = draw->state.fragment.key.varyings;
    if (batch_has_shapes(&draw->batch))
        varyings = shape_varyings(varyings);
    else if (kind.topology != GPU_TRIANGLES)
        varyings &= ~VARYING_BACK_COLORS;
    return varyings | (uint64_t)shape_vectors(kind.key) << VARYING_SHAPE;
}

static bool fetches_from_storage(const struct draw_context *draw)
{
    return draw->batch.kind.vertex_size > draw->caps->max_vertex_attributes;
}

static void record_vertex_stage(struct draw_context *draw, struct gpu_program *program)
{
    const struct draw_vertex_state *vertex = &draw->state.vertex;
    uint32_t *key = program->constants;
    if (!batch_is_on_device(&draw->batch)) {
        program->vertex = transformed_vertex_shader(draw->device, fetches_from_storage(draw));
        if (fetches_from_storage(draw)) {
            key[KEY_LIGHTING] = (uint32_t)program->varyings;
            key[KEY_VERTEX] = (uint32_t)(program->varyings >> 32);
        }
        return;
    }

    key[KEY_VERTEX] = vertex->key.flags;
    bool has_segments = batch_has_segments(&draw->batch);
    for (uint32_t i = 0; has_segments && i < draw->batch.mesh.attribute_count; i++)
        key[KEY_STORED] |= SLOT_BIT(draw->batch.mesh.attributes[i].slot);
    program->vertex = has_segments ? draw->batch.segment_shader : vertex->stage.shader;
    if (vertex->stage.shader)
        return;
    uint32_t units = draw_units_of((uint32_t)program->varyings);
    program->vertex = has_segments ? fixed_segment_shader(draw->device)
                                   : fixed_vertex_shader(draw->device, units);
    key[KEY_LIGHTING] = vertex->key.lighting;
    while (units) {
        unsigned unit = take_slot(&units);
        key[KEY_TEXGEN + unit / 2] |=
            KEY_PUT(draw_texgen_key(&vertex->key, unit), TEXGEN_UNIT(unit));
    }
}

static void record_fragment_stage(struct draw_context *draw, struct gpu_program *program)
{
    const struct draw_fragment_state *fragment = &draw->state.fragment;
    uint32_t *key = program->constants;
    key[KEY_FRAGMENT] = fragment->key.flags;
    if (program->varyings & VARYING_BACK_COLORS)
        key[KEY_FRAGMENT] |= KEY_PUT(1u, FRAGMENT_TWO_SIDED);
    if (fragment->key.flat && !batch_has_shapes(&draw->batch) && program->topology == GPU_TRIANGLES)
        program->flat_varyings = program->varyings & (VARYING_FRONT_COLORS | VARYING_BACK_COLORS);
    program->writes_depth =
        fragment->stage.writes_depth || KEY_GET(key[KEY_PRIMITIVE], PRIMITIVE_PIXELS_ARE_DEPTH);

    program->fragment = fragment->stage.shader;
    if (program->fragment)
        return;
    uint32_t units = 0;
    for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        units |= (uint32_t)(fragment->key.units[2 * unit] != 0) << unit;
    program->fragment = fixed_fragment_shader(draw->device, units);
    memcpy(&key[KEY_UNITS], fragment->key.units, sizeof fragment->key.units);
    key[KEY_PRIMITIVE] &= ~KEY_PUT(3u, PRIMITIVE_FACING);
}

/* Without the device's help, and for points, the fragment shader discards by clip distance. */
static void record_clipping(const struct draw_context *draw, struct gpu_program *program)
{
    if (!draw->caps->clip_distances || program->topology != GPU_TRIANGLES ||
        !(program->varyings & VARYING_CLIP_DISTANCES))
        return;
    program->varyings &= ~(uint64_t)VARYING_CLIP_DISTANCES;
    program->clip_distances = UINT64_C(1) << VARYING_DEVICE_CLIP;
}

bool record_program(struct draw_context *draw, uint32_t primitive_key)
{
    struct gpu_program *program = &draw->recorder.gpu.program;
    memset(program, 0, sizeof *program);
    program->topology = draw->batch.kind.topology;
    program->varyings = live_varyings(draw);
    program->constants[KEY_PRIMITIVE] = primitive_key;
    record_vertex_stage(draw, program);
    record_fragment_stage(draw, program);
    record_clipping(draw, program);
    return program->vertex && program->fragment;
}

static void add_vector(struct gpu_vertices *input, unsigned slot, enum gpu_component type)
{
    uint32_t index = input->attribute_count++;
    input->attributes[index] = (struct gpu_attribute){slot, type, 4, 0, index * sizeof(vec4)};
}

static void describe_block(struct draw_context *draw, struct gpu_vertices *input)
{
    const struct batch *batch = &draw->batch;
    input->stream_count = 1;
    input->streams[0] =
        (struct gpu_vertex_stream){batch->block.buffer, 0, batch->kind.vertex_size * sizeof(vec4)};
    add_vector(input, ATTRIBUTE_POSITION, GPU_FLOAT);
    if (batch->kind.source == BATCH_STREAMED) {
        for (uint32_t slots = draw->state.vertex.attributes.slots; slots;)
            add_vector(input, take_slot(&slots), GPU_FLOAT);
        return;
    }
    for (uint64_t slots = live_varyings(draw); slots; slots &= slots - 1) {
        unsigned slot = (unsigned)__builtin_ctzll(slots);
        add_vector(input, slot + 1,
                   slot < VARYING_SHAPE || slot == VARYING_MASK ? GPU_FLOAT : GPU_UINT32);
    }
}

/* The attributes that a mesh lacks come from one more stream, of stride 0. */
static void describe_mesh(struct draw_context *draw, const struct gpu_vertices *mesh,
                          struct gpu_vertices *input)
{
    const struct batch *batch = &draw->batch;
    input->stream_count = mesh->stream_count;
    memcpy(input->streams, mesh->streams, mesh->stream_count * sizeof *mesh->streams);

    vec4 constants[ATTRIBUTE_COUNT];
    uint32_t constant_count = 0, next = 0;
    for (uint32_t slots = batch->constant_slots; slots;) {
        unsigned slot = take_slot(&slots);
        while (next < mesh->attribute_count && mesh->attributes[next].slot < slot)
            input->attributes[input->attribute_count++] = mesh->attributes[next++];
        input->attributes[input->attribute_count++] = (struct gpu_attribute){
            slot, GPU_FLOAT, 4, mesh->stream_count, constant_count * sizeof(vec4)};
        constants[constant_count++] = batch->constants[slot];
    }
    while (next < mesh->attribute_count)
        input->attributes[input->attribute_count++] = mesh->attributes[next++];

    if (constant_count) {
        struct gpu_span span =
            record_bytes(&draw->recorder, constants, constant_count * sizeof(vec4), sizeof(vec4));
        input->streams[input->stream_count++] =
            (struct gpu_vertex_stream){span.buffer, span.offset, 0};
    }
}

static void describe_segments(struct draw_context *draw, struct gpu_draw_state *gpu)
{
    static const struct gpu_vertices no_inputs;
    struct gpu_buffer *ends = draw->batch.mesh.streams[0].buffer;
    gpu->bindings.buffers[BINDING_VERTICES_IN] =
        (struct gpu_span){ends, 0, (uint32_t)gpu_buffer_size(ends)};
    describe_mesh(draw, &no_inputs, &gpu->vertices);
}

void record_vertex_input(struct draw_context *draw)
{
    const struct batch *batch = &draw->batch;
    struct gpu_draw_state *gpu = &draw->recorder.gpu;
    struct gpu_vertices *input = &gpu->vertices;
    memset(input->attributes, 0, input->attribute_count * sizeof *input->attributes);
    memset(input->streams, 0, input->stream_count * sizeof *input->streams);
    input->attribute_count = input->stream_count = 0;

    if (batch_has_segments(batch))
        describe_segments(draw, gpu);
    else if (batch->kind.source == BATCH_MESH)
        describe_mesh(draw, &batch->mesh, input);
    else if (batch_is_on_device(batch) || !fetches_from_storage(draw))
        describe_block(draw, input);
    else
        gpu->bindings.buffers[BINDING_VERTICES_IN] =
            (struct gpu_span){batch->block.buffer, 0, (uint32_t)batch->block.used};
}
