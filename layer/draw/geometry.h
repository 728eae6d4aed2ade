/* The forms in which vertices come to the draw layer. */
#ifndef VELLUM_DRAW_GEOMETRY_H
#define VELLUM_DRAW_GEOMETRY_H

#include "draw/assemble.h"
#include "shaders/geometry/tasks.h"

/* Vertices in host memory. An attribute that the layout lacks has its current value. */
struct draw_vertices {
    const vec4 *data;
    uint32_t count;
    const struct draw_layout *layout;
    const vec4 *current;
};

/* Points or triangles in device buffers, as the device's own vertex input reads them. */
struct draw_mesh {
    /* With the attributes that the state needs, but for those that have their current value.
     * Without an index buffer, the indices are made from the geometry's primitives. */
    struct gpu_vertices vertices;
    uint32_t first_index, index_count;
    int32_t vertex_offset;
};

struct draw_array {
    struct gpu_buffer *buffer;
    uint32_t offset, stride;
    uint32_t format; /* FETCH_* */
};

/* Any primitives in device buffers, as the geometry pass reads them. */
struct draw_arrays {
    uint32_t slots; /* the attributes that the arrays give, in order */
    uint32_t count; /* of arrays. One of FETCH_VECTORS may give several attributes. */
    struct draw_array attributes[ATTRIBUTE_COUNT];
    /* Each of these may have no buffer. The geometry's own elements or primitives then count. */
    struct draw_array elements, primitives;
    uint32_t least, greatest; /* of the vertices that are used */
};

/* Primitives of one class. */
struct draw_geometry {
    const struct draw_primitive *primitives;
    uint32_t primitive_count;
    const uint32_t *elements; /* or NULL */
    struct draw_vertices vertices;

    /* For geometry that is in device buffers or can be put there; its caller holds the lock. It
     * need have no elements and no vertex data so far, and its layout need only have the right
     * slots. */
    const struct draw_source *source;
    void *owner;
    uint64_t identity; /* the same when the same geometry is drawn again */
};

/* Gives geometry in the form that its route takes. If another form fails, `read` is tried. */
struct draw_source {
    /* Fills in the vertices and the elements. False if there is nothing to draw. */
    bool (*read)(struct draw_geometry *geometry);
    bool (*as_mesh)(struct draw_geometry *geometry, struct draw_mesh *mesh);
    /* `slots` are the attributes that are needed. */
    bool (*as_arrays)(struct draw_geometry *geometry, uint32_t slots, struct draw_arrays *arrays);
};

static inline enum draw_class geometry_class(const struct draw_geometry *geometry)
{
    return draw_class_of(geometry->primitives->mode);
}

static inline const struct draw_primitive *last_primitive(const struct draw_geometry *geometry)
{
    return &geometry->primitives[geometry->primitive_count - 1];
}

/* The position after the last, and so the number of elements if there are any. */
static inline uint32_t geometry_end(const struct draw_geometry *geometry)
{
    return last_primitive(geometry)->first + last_primitive(geometry)->count;
}

static inline uint32_t geometry_items(const struct draw_geometry *geometry)
{
    return last_primitive(geometry)->first_item + item_count(*last_primitive(geometry));
}

static inline uint32_t fetch_vectors_format(uint32_t count)
{
    return KEY_PUT(FETCH_VECTORS, FETCH_TYPE) | KEY_PUT(count, FETCH_SIZE);
}

static inline vec4 attribute_of(const struct draw_vertices *vertices, const vec4 *vertex,
                                unsigned slot)
{
    unsigned offset = vertices->layout->offset_of[slot];
    return *(offset ? &vertex[offset] : &vertices->current[slot]);
}

/* Copies vertices into another layout. */
void copy_attributes(vec4 *out, const struct draw_layout *layout,
                     const struct draw_vertices *vertices);

#endif
