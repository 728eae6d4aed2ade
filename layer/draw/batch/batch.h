/* The open batch: primitives of one kind that wait to be recorded together. */
#ifndef VELLUM_DRAW_BATCH_BATCH_H
#define VELLUM_DRAW_BATCH_BATCH_H

#include "base/array.h"
#include "draw/draw.h"

enum batch_source {
    BATCH_EMPTY,
    BATCH_MESH,        /* attributes in device buffers */
    BATCH_STREAMED,    /* attributes in the batch's block */
    BATCH_TRANSFORMED, /* varyings, at positions in clip space */
    BATCH_SHAPES,      /* varyings, at positions in the shape viewport */
    BATCH_PIXELS,      /* the same, and the depth range is already applied */
};

/* Primitives merge if these are equal. */
struct batch_kind {
    uint32_t key; /* KEY_PRIMITIVE */
    uint8_t source, topology;
    uint8_t vertex_size; /* in vec4s */
    uint8_t width_class; /* of native lines, which are all drawn as wide as the widest */
};

/* Mapped memory that is handed out from its start on. */
struct batch_block {
    struct gpu_buffer *buffer;
    char *mapping;
    size_t size, used;
};

struct batch {
    struct batch_kind kind;
    struct batch_block block;
    uint32_t first_vertex, vertex_count; /* in the block */
    struct array indices;                /* of uint32_t */
    size_t index_limit;
    float line_width;
    bool line_widths_differ;

    /* For the sources that the device transforms. */
    struct array draws; /* of struct gpu_indexed_draw; the instance is the object */
    struct gpu_vertices mesh;
    vec4 constants[ATTRIBUTE_COUNT]; /* the attributes that the mesh lacks */
    uint32_t constant_slots, object_count;
    struct gpu_shader *segment_shader; /* an application's vertex stage, as DRAW_SEGMENTS */

    uint32_t edge_count; /* of smooth polygons */
    union {
        struct object_data objects[MAX_OBJECTS];
        vec4 edges[MAX_OUTLINE_EDGES];
    };
};

static inline bool batch_is_on_device(const struct batch *batch)
{
    return batch->kind.source == BATCH_MESH || batch->kind.source == BATCH_STREAMED;
}

/* Its covers are placed in the shape viewport, by the CPU or the device. */
static inline bool batch_has_shapes(const struct batch *batch)
{
    return batch->kind.source >= BATCH_SHAPES || KEY_GET(batch->kind.key, PRIMITIVE_SHAPE);
}

/* Its mesh's one stream holds the ends of segments. */
static inline bool batch_has_segments(const struct batch *batch)
{
    return batch->kind.source == BATCH_MESH && batch_has_shapes(batch);
}

static inline bool batch_is(const struct batch *batch, struct batch_kind kind)
{
    return memcmp(&batch->kind, &kind, sizeof kind) == 0;
}

/* Room for a primitive. `base` is the index of its first vertex. */
struct batch_room {
    vec4 *vertices;
    uint32_t *indices;
    uint32_t base;
};

/* Ends the open batch, and opens one of this kind with room for so much. */
bool batch_start(struct draw_context *draw, struct batch_kind kind, size_t vertices,
                 size_t indices);
void batch_finish(struct batch *batch);

/* Replaces a block by a new one of at least `size` bytes. */
bool batch_block_renew(struct gpu_device *device, struct batch_block *block, size_t size);

/* Ends the batch if its table has no room for the object in force. Call it before reserving. */
void batch_fit_object(struct draw_context *draw);
/* Adds a draw with the object in force, or extends the last draw if it can. */
void batch_add_draw(struct draw_context *draw, struct gpu_indexed_draw range);
/* The caller holds the lock. */
void batch_add_mesh(struct draw_context *draw, struct batch_kind kind, const struct draw_mesh *mesh,
                    struct gpu_shader *segment_shader);
/* Copies a primitive's lines for the device to set up. False if they are left for the CPU. */
bool stream_segments(struct draw_context *draw, const struct draw_vertices *vertices,
                     const struct draw_primitive *primitive);

/* The topology and key of points or filled polygons that the device transforms. */
bool device_batch_kind(struct draw_context *draw, enum draw_class class, struct batch_kind *kind);
/* The kind of transformed filled polygons. If they are stippled, each vertex ends with `mask`. */
bool transformed_batch_kind(struct draw_context *draw, struct batch_kind *kind, vec4 *mask);

#endif
