#include "draw/record/program.h"

#include "draw/record/built_in.h"

_Static_assert(KEY_WORDS == GPU_MAX_CONSTANTS, "the key fills the specialization constants");
_Static_assert(VARYING_UNIFORMS == GPU_UNIFORM_VARYING_SLOT &&
                   BINDING_UNIFORM_VARYINGS == GPU_UNIFORM_VARYING_BINDING,
               "uniform varyings are where pipelines expect it");

static uint64_t live_varyings(const struct recorder *recorder, const struct batch *batch)
{
    struct batch_kind kind = batch->kind;
    uint32_t varyings = recorder->state->fragment.key.varyings;
    if (batch_has_covers(batch))
        varyings = cover_varyings(varyings) | (has_plain_triangles(kind) || batch->tasks.has_fills
                                                   ? varyings & VARYING_CLIP_DISTANCES
                                                   : 0);
    else if (kind.topology != GPU_TRIANGLES)
        varyings &= ~VARYING_BACK_COLORS;
    return varyings | (uint64_t)shape_vectors(primitive_key_of(batch)) << VARYING_SHAPE;
}

static bool fetches_from_storage(const struct recorder *recorder, const struct batch *batch)
{
    return batch->kind.vertex_size > recorder->caps->max_vertex_attributes;
}

void vertex_stage_key(const struct draw_vertex_state *vertex, uint32_t varyings,
                      uint32_t key[KEY_WORDS])
{
    key[KEY_VERTEX] = vertex->key.flags;
    if (vertex->stage.shader)
        return;
    key[KEY_LIGHTING] = vertex->key.lighting;
    for (uint32_t units = draw_units_of(varyings); units;) {
        unsigned unit = take_slot(&units);
        key[KEY_TEXGEN + unit / 2] |=
            KEY_PUT(draw_texgen_key(&vertex->key, unit), TEXGEN_UNIT(unit));
    }
}

static struct gpu_shader *record_vertex_stage(struct recorder *recorder, const struct batch *batch,
                                              struct gpu_program *program)
{
    const struct draw_vertex_state *vertex = &recorder->state->vertex;
    uint32_t *key = program->constants, varyings = (uint32_t)program->varyings;
    if (batch_is_direct(batch)) {
        vertex_stage_key(vertex, varyings, key);
        return vertex->stage.shader
                   ? vertex->stage.shader
                   : fixed_vertex_shader(recorder->device, draw_units_of(varyings));
    }
    key[KEY_COVERS] =
        batch->kind.covers_key | KEY_PUT((uint32_t)batch->tasks.has_fills, COVERS_WITH_FILLS);
    key[KEY_SHADED] = batch->kind.shaded_key;
    if (batch->kind.source == BATCH_GEOMETRY_PASS)
        return built_in_shader(recorder->device, BUILT_IN_COVERS);
    if (batch->kind.source == BATCH_LOCATED_BITMAPS)
        return built_in_shader(recorder->device, BUILT_IN_LOCATED_BITMAPS);
    if (!fetches_from_storage(recorder, batch))
        return built_in_shader(recorder->device, BUILT_IN_TRANSFORMED);
    key[KEY_LIGHTING] = varyings;
    key[KEY_VERTEX] = (uint32_t)(program->varyings >> 32);
    return built_in_shader(recorder->device, BUILT_IN_TRANSFORMED_FROM_STORAGE);
}

static void record_fragment_stage(struct recorder *recorder, const struct batch *batch,
                                  struct gpu_program *program)
{
    const struct draw_fragment_state *fragment = &recorder->state->fragment;
    uint32_t *key = program->constants;
    key[KEY_FRAGMENT] = fragment->key.flags;
    if (program->varyings & VARYING_BACK_COLORS)
        key[KEY_FRAGMENT] |= KEY_PUT(1u, FRAGMENT_TWO_SIDED);
    if (fragment->key.flat && !batch_has_covers(batch) && program->topology == GPU_TRIANGLES)
        program->flat_varyings = program->varyings & (VARYING_FRONT_COLORS | VARYING_BACK_COLORS);
    program->writes_depth =
        fragment->stage.writes_depth || KEY_GET(key[KEY_PRIMITIVE], PRIMITIVE_PIXELS_ARE_DEPTH);

    program->fragment = fragment->stage.shader;
    if (program->fragment)
        return;
    uint32_t units = 0;
    for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        units |= (uint32_t)(fragment->key.units[2 * unit] != 0) << unit;
    program->fragment = fixed_fragment_shader(recorder->device, units);
    memcpy(&key[KEY_UNITS], fragment->key.units, sizeof fragment->key.units);
    key[KEY_PRIMITIVE] &= ~KEY_PUT(3u, PRIMITIVE_FACING);
}

/* Without the device's help, and for points, the fragment shader discards by clip distance. */
static void record_clipping(const struct recorder *recorder, struct gpu_program *program)
{
    if (!recorder->caps->clip_distances || program->topology != GPU_TRIANGLES ||
        !(program->varyings & VARYING_CLIP_DISTANCES))
        return;
    program->varyings &= ~(uint64_t)VARYING_CLIP_DISTANCES;
    program->clip_distances = UINT64_C(1) << VARYING_DEVICE_CLIP;
}

bool record_program(struct recorder *recorder, const struct batch *batch, uint32_t primitive_key)
{
    struct gpu_program *program = &recorder->gpu.program;
    memset(program, 0, sizeof *program);
    program->topology = batch->kind.topology;
    program->varyings = live_varyings(recorder, batch);
    program->constants[KEY_PRIMITIVE] = primitive_key;
    program->vertex = record_vertex_stage(recorder, batch, program);
    record_fragment_stage(recorder, batch, program);
    record_clipping(recorder, program);
    return program->vertex && program->fragment;
}

static void add_vector(struct gpu_vertices *input, unsigned slot, enum gpu_component type)
{
    uint32_t index = input->attribute_count++;
    input->attributes[index] = (struct gpu_attribute){slot, type, 4, 0, index * sizeof(vec4)};
}

static void describe_block(struct recorder *recorder, const struct batch *batch,
                           struct gpu_vertices *input)
{
    input->stream_count = 1;
    input->streams[0] =
        (struct gpu_vertex_stream){batch->block.buffer, 0, batch->kind.vertex_size * sizeof(vec4)};
    add_vector(input, ATTRIBUTE_POSITION, GPU_FLOAT);
    if (batch->kind.source == BATCH_LOCATED_BITMAPS) {
        for (unsigned slot = 1; slot < batch->kind.vertex_size; slot++)
            add_vector(input, slot, GPU_FLOAT);
        return;
    }
    if (batch->kind.source == BATCH_STREAMED) {
        for (uint32_t slots = recorder->state->vertex.attributes.slots; slots;)
            add_vector(input, take_slot(&slots), GPU_FLOAT);
        return;
    }
    for (uint64_t slots = live_varyings(recorder, batch); slots; slots &= slots - 1) {
        unsigned slot = (unsigned)__builtin_ctzll(slots);
        add_vector(input, slot + 1,
                   slot < VARYING_SHAPE || slot == VARYING_MASK ? GPU_FLOAT : GPU_UINT32);
    }
}

/* The attributes that a mesh lacks come from one more stream, of stride 0. */
static void describe_mesh(struct recorder *recorder, const struct batch *batch,
                          struct gpu_vertices *input)
{
    const struct gpu_vertices *mesh = &batch->mesh;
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
            record_bytes(recorder, constants, constant_count * sizeof(vec4), sizeof(vec4));
        input->streams[input->stream_count++] =
            (struct gpu_vertex_stream){span.buffer, span.offset, 0};
    }
}

void record_vertex_input(struct recorder *recorder, const struct batch *batch)
{
    struct gpu_draw_state *gpu = &recorder->gpu;
    struct gpu_vertices *input = &gpu->vertices;
    memset(input->attributes, 0, input->attribute_count * sizeof *input->attributes);
    memset(input->streams, 0, input->stream_count * sizeof *input->streams);
    input->attribute_count = input->stream_count = 0;

    if (batch->kind.source == BATCH_GEOMETRY_PASS)
        return;
    if (batch->kind.source == BATCH_MESH)
        describe_mesh(recorder, batch, input);
    else if (batch_is_direct(batch) || !fetches_from_storage(recorder, batch))
        describe_block(recorder, batch, input);
    else
        gpu->bindings.buffers[BINDING_VERTICES] =
            (struct gpu_span){batch->block.buffer, 0, (uint32_t)batch->block.used};
}
