#include "gl/list/mesh.h"

#include "gl/derive/derive.h"
#include "gl/list/store.h"

/* A mesh this large is worth device memory even if it is drawn only once. */
enum { LARGE_MESH = 4096 };
/* So few primitives go with the geometry pass's tasks, which lets draws share a task. */
enum { FEW_PRIMITIVES = 16 };

struct mesh_draw {
    struct gl_context *ctx;
    const struct list_mesh *mesh;
};

static bool read_mesh(struct draw_geometry *geometry)
{
    (void)geometry;
    return true;
}

static bool as_mesh(struct draw_geometry *geometry, struct draw_mesh *out)
{
    const struct mesh_draw *draw = geometry->owner;
    const struct list_mesh *mesh = draw->mesh;
    struct gpu_buffer *buffer = gl_list_store_buffer(mesh->store, draw->ctx->device);
    if (!buffer)
        return false;
    struct gpu_vertices *input = &out->vertices;
    input->stream_count = 1;
    input->streams[0] = (struct gpu_vertex_stream){buffer, 0, mesh->layout.size * sizeof(vec4)};
    input->indices = (struct gpu_span){buffer, 0, (uint32_t)gpu_buffer_size(buffer)};
    input->attribute_count = 0;
    uint32_t wanted = draw_state(draw->ctx->vertex.draw)->vertex.attributes.slots;
    for (uint32_t slots = (mesh->layout.slots & wanted) | SLOT_BIT(ATTRIBUTE_POSITION); slots;) {
        unsigned slot = take_slot(&slots);
        input->attributes[input->attribute_count++] = (struct gpu_attribute){
            slot, GPU_FLOAT, 4, 0, mesh->layout.offset_of[slot] * sizeof(vec4)};
    }
    out->first_index = mesh->first_index;
    out->index_count = mesh->index_count;
    out->vertex_offset = 0;
    return true;
}

/* Attributes that lie side by side are one array. */
static void add_vectors(struct draw_arrays *arrays, struct draw_array array)
{
    struct draw_array *last = arrays->count ? &arrays->attributes[arrays->count - 1] : NULL;
    uint32_t size = last ? KEY_GET(last->format, FETCH_SIZE) : 0;
    if (last && last->offset + size * sizeof(vec4) == array.offset)
        last->format = fetch_vectors_format(size + 1);
    else
        arrays->attributes[arrays->count++] = array;
}

static bool as_arrays(struct draw_geometry *geometry, uint32_t slots, struct draw_arrays *arrays)
{
    const struct mesh_draw *draw = geometry->owner;
    const struct list_mesh *mesh = draw->mesh;
    struct gpu_buffer *buffer = gl_list_store_buffer(mesh->store, draw->ctx->device);
    uint32_t stride = mesh->layout.size * sizeof(vec4);
    arrays->slots = slots = (slots & mesh->layout.slots) | SLOT_BIT(ATTRIBUTE_POSITION);
    for (arrays->count = 0; slots;) {
        uint32_t offset =
            mesh->first_vertex * stride + mesh->layout.offset_of[take_slot(&slots)] * sizeof(vec4);
        add_vectors(arrays, (struct draw_array){buffer, offset, stride, fetch_vectors_format(1)});
    }
    arrays->elements = (struct draw_array){mesh->elements ? buffer : NULL,
                                           mesh->first_element * sizeof *mesh->elements,
                                           sizeof *mesh->elements, 0};
    arrays->primitives = (struct draw_array){mesh->primitive_count > FEW_PRIMITIVES ? buffer : NULL,
                                             mesh->first_primitive * sizeof *mesh->primitives,
                                             sizeof *mesh->primitives, 0};
    arrays->least = 0;
    arrays->greatest = mesh->vertex_count - 1;
    return buffer != NULL;
}

/* A small list that is drawn only once is not worth device memory. */
static void draw_whole(struct gl_context *ctx, struct list_mesh *mesh)
{
    static const struct draw_source source = {read_mesh, as_mesh, as_arrays};
    bool is_resident = mesh->was_drawn || mesh->vertex_count >= LARGE_MESH || mesh->store->buffer;
    mesh->was_drawn = true;
    draw_geometry(ctx->vertex.draw,
                  &(struct draw_geometry){
                      mesh->primitives, mesh->primitive_count, mesh->elements,
                      gl_vertices_at(ctx, mesh->vertices, mesh->vertex_count, &mesh->layout),
                      is_resident ? &source : NULL, &(struct mesh_draw){ctx, mesh},
                      (uintptr_t)mesh->store});
}

/* The vertices of one primitive, in its order. NULL if memory runs out. */
static const vec4 *vertices_of(struct gl_context *ctx, const struct list_mesh *mesh,
                               const struct draw_primitive *primitive)
{
    size_t size = mesh->layout.size;
    if (!mesh->elements)
        return mesh->vertices + primitive->first * size;
    ctx->vertex.storage.count = 0;
    vec4 *gathered = array_extend(&ctx->vertex.storage, sizeof *gathered, primitive->count * size);
    for (size_t n = 0; gathered && n < primitive->count; n++) {
        for (size_t i = 0; i < size; i++)
            gathered[n * size + i] =
                mesh->vertices[mesh->elements[primitive->first + n] * size + i];
    }
    return gathered;
}

static void draw_primitive_alone(struct gl_context *ctx, const struct list_mesh *mesh,
                                 const struct draw_primitive *primitive)
{
    const vec4 *vertices = vertices_of(ctx, mesh, primitive);
    if (vertices)
        draw_geometry(
            ctx->vertex.draw,
            &(struct draw_geometry){
                &(struct draw_primitive){primitive->mode, 0, primitive->count, 0}, 1,
                .vertices = gl_vertices_at(ctx, vertices, primitive->count, &mesh->layout)});
    else
        gl_out_of_memory(ctx);
}

static void select_by_name(struct gl_context *ctx, const struct list_mesh *mesh, bool is_drawable)
{
    const struct list_mark *mark = mesh->marks, *end = mark + mesh->mark_count;
    for (uint32_t i = 0; i <= mesh->primitive_count; i++) {
        for (; mark < end && mark->primitive == i; mark++)
            gl_change_name(ctx, mark->change);
        if (is_drawable && i < mesh->primitive_count)
            draw_primitive_alone(ctx, mesh, &mesh->primitives[i]);
    }
}

static void set_current(struct gl_context *ctx, uint32_t slots, const vec4 *values)
{
    while (slots)
        vec4_store(ctx->vertex.current[take_slot(&slots)], *values++);
}

void gl_replay_list_mesh(struct gl_context *ctx, void *payload)
{
    struct list_mesh *mesh = payload;
    if (ctx->vertex.inside) {
        gl_error_inside(ctx);
        return;
    }
    set_current(ctx, mesh->set_slots, mesh->before);
    bool is_drawable = gl_derive(ctx);
    if (mesh->mark_count && ctx->state.render_mode == GL_SELECT)
        select_by_name(ctx, mesh, is_drawable);
    else if (is_drawable && mesh->primitive_count)
        draw_whole(ctx, mesh);
    gl_check_drawn(ctx);
    set_current(ctx, mesh->set_slots, mesh->after);
}
