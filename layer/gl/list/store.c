/* The buffer has all the vertices, then all the indices, elements and primitives. So what follows
 * on in the list follows on there, and can be one draw. */
#include "gl/list/store.h"

#include <stdlib.h>

#include "gl/list/mesh.h"

#define FOR_EACH_MESH(mesh, store) \
    for (struct list_mesh *mesh = (store)->first; mesh; mesh = mesh->next)

void gl_list_store_add(struct gl_list_store *store, struct list_mesh *mesh)
{
    mesh->store = store;
    *(store->last ? &store->last->next : &store->first) = mesh;
    store->last = mesh;
}

void gl_list_store_finish(struct gl_list_store *store)
{
    gpu_buffer_unref(store->buffer);
}

/* Returns the place in units of `unit`. */
static uint32_t take_room(uint64_t *size, size_t unit, uint64_t count)
{
    uint64_t first = (*size + unit - 1) / unit;
    *size = (first + count) * unit;
    return (uint32_t)first;
}

/* Returns the buffer's size. */
static uint64_t place_meshes(struct gl_list_store *store)
{
    uint64_t size = 0;
    FOR_EACH_MESH(mesh, store)
    mesh->first_vertex = take_room(&size, mesh->layout.size * sizeof(vec4), mesh->vertex_count);
    FOR_EACH_MESH(mesh, store)
    {
        mesh->index_count = 0;
        for (uint32_t i = 0; i < mesh->primitive_count; i++)
            mesh->index_count +=
                (uint32_t)draw_index_count(mesh->primitives[i].mode, mesh->primitives[i].count);
        mesh->first_index = take_room(&size, sizeof(uint32_t), mesh->index_count);
    }
    FOR_EACH_MESH(mesh, store)
    {
        mesh->first_element = take_room(&size, sizeof *mesh->elements, mesh->element_count);
        mesh->first_primitive = take_room(&size, sizeof *mesh->primitives, mesh->primitive_count);
    }
    return size;
}

static void copy_mesh(const struct list_mesh *mesh, void *contents)
{
    size_t vertex_size = mesh->layout.size;
    memcpy((vec4 *)contents + mesh->first_vertex * vertex_size, mesh->vertices,
           mesh->vertex_count * vertex_size * sizeof(vec4));
    uint32_t *indices = (uint32_t *)contents + mesh->first_index;
    for (uint32_t i = 0; i < mesh->primitive_count; i++)
        indices =
            draw_write_indices(indices, &mesh->primitives[i], mesh->elements, mesh->first_vertex);
    if (mesh->elements)
        memcpy((uint32_t *)contents + mesh->first_element, mesh->elements,
               mesh->element_count * sizeof *mesh->elements);
    memcpy((struct draw_primitive *)contents + mesh->first_primitive, mesh->primitives,
           mesh->primitive_count * sizeof *mesh->primitives);
}

struct gpu_buffer *gl_list_store_buffer(struct gl_list_store *store, struct gpu_device *device)
{
    if (store->buffer || store->is_refused)
        return store->buffer;
    uint64_t size = place_meshes(store);
    void *contents = size <= MAX_BUFFER_SIZE ? calloc(1, (size_t)size) : NULL;
    if (contents) {
        FOR_EACH_MESH(mesh, store)
        copy_mesh(mesh, contents);
        store->buffer = gpu_buffer_create_filled(device, (size_t)size, contents);
    }
    free(contents);
    store->is_refused = !store->buffer;
    return store->buffer;
}
