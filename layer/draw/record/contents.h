/* What a batch holds: primitives of one kind that wait to be recorded together. */
#ifndef VELLUM_DRAW_RECORD_CONTENTS_H
#define VELLUM_DRAW_RECORD_CONTENTS_H

#include <string.h>

#include "draw/record/pass_tasks.h"

enum batch_source {
    BATCH_EMPTY,
    BATCH_MESH,            /* attributes in device buffers */
    BATCH_STREAMED,        /* attributes in the batch's block */
    BATCH_TRANSFORMED,     /* varyings, at positions in clip space */
    BATCH_READBACK,        /* tasks, by which the device shades vertices for the host */
    BATCH_GEOMETRY_PASS,   /* tasks, from which the device makes covers */
    BATCH_COVERS,          /* varyings, at positions in the cover viewport */
    BATCH_PIXELS,          /* the same, and the depth range is already applied */
    BATCH_LOCATED_BITMAPS, /* the inputs of located_bitmap.vert */
};

/* Primitives merge if these are equal. */
struct batch_kind {
    uint32_t key; /* KEY_PRIMITIVE */
    uint8_t source, topology;
    uint8_t vertex_size; /* in vec4s */
    uint8_t width_class; /* of native lines, which are all drawn as wide as the widest */
    uint32_t covers_key; /* KEY_COVERS */
    uint32_t shaded_key; /* KEY_SHADED */
};

struct batch {
    struct batch_kind kind;
    struct mapped_block block;
    uint32_t first_vertex, vertex_count; /* in the block */
    struct array indices;                /* of uint32_t */
    size_t index_limit;
    float line_width;

    struct gpu_image *masks;          /* the atlas */
    const struct gpu_texture *pixels; /* for the pixel rectangle being drawn */
    struct gpu_span results; /* a reference to those of a read-back, or to a raster position */
    struct pass_tasks tasks;

    /* For direct draws. */
    struct array draws; /* of struct gpu_indexed_draw; the instance is the object */
    struct gpu_vertices mesh;
    vec4 constants[ATTRIBUTE_COUNT]; /* the attributes that the mesh lacks */
    uint32_t constant_slots, object_count;
    struct object_data objects[MAX_OBJECTS];
};

static inline bool batch_is_direct(const struct batch *batch)
{
    return batch->kind.source == BATCH_MESH || batch->kind.source == BATCH_STREAMED;
}

static inline bool batch_has_tasks(const struct batch *batch)
{
    return batch->kind.source == BATCH_READBACK || batch->kind.source == BATCH_GEOMETRY_PASS;
}

static inline bool batch_has_covers(const struct batch *batch)
{
    return batch->kind.source >= BATCH_GEOMETRY_PASS;
}

static inline bool batch_is(const struct batch *batch, struct batch_kind kind)
{
    return memcmp(&batch->kind, &kind, sizeof kind) == 0;
}

/* KEY_PRIMITIVE. Filled triangles among the covers take the place of back faces, as plain shapes.
 */
static inline uint32_t primitive_key_of(const struct batch *batch)
{
    bool is_mixed =
        batch->tasks.has_fills && KEY_GET(batch->kind.key, PRIMITIVE_SHAPE) != SHAPE_PLAIN;
    return batch->kind.key | KEY_PUT((uint32_t)is_mixed, PRIMITIVE_MIXED);
}

/* Covers are already clipped, and their colours already chosen by facing. */
static inline uint32_t cover_varyings(uint32_t varyings)
{
    return varyings & ~(VARYING_BACK_COLORS | VARYING_CLIP_DISTANCES);
}

/* Which of the two shape vectors and the mask's place a batch with this key has, as a set. */
static inline uint32_t shape_vectors(uint32_t key)
{
    uint32_t shape = KEY_GET(key, PRIMITIVE_SHAPE);
    if (KEY_HAS(key, PRIMITIVE_MIXED))
        return 7;
    bool first = shape != SHAPE_PLAIN || KEY_GET(key, PRIMITIVE_SPRITES);
    bool second = shape != SHAPE_PLAIN && shape != SHAPE_SMOOTH_POINT &&
                  shape != SHAPE_SMOOTH_POLYGON && !KEY_GET(key, PRIMITIVE_ROWS_ALONE);
    return (uint32_t)first | (uint32_t)second << 1 | KEY_GET(key, PRIMITIVE_MASKED) << 2;
}

static inline bool rect_contains(struct gpu_rect outer, struct gpu_rect inner)
{
    return outer.x <= inner.x && outer.y <= inner.y &&
           (int64_t)outer.x + outer.width >= (int64_t)inner.x + inner.width &&
           (int64_t)outer.y + outer.height >= (int64_t)inner.y + inner.height;
}

/* Covers may reach beyond GL's viewport, and a native line's centre may lie outside the target
 * while its pixels are inside. So their viewport overhangs the target, unless GL's will do. */
static inline struct gpu_rect cover_viewport(const struct draw_state *state,
                                             const struct gpu_caps *caps)
{
    enum { OVERHANG = 160 }; /* more than half of the widest line */
    const struct gpu_target *target = &state->fragment.target;
    const struct gpu_raster *raster = &state->fragment.raster;
    uint32_t longest = target->width > target->height ? target->width : target->height;
    int32_t overhang = longest + 2 * OVERHANG <= caps->max_viewport_size ? OVERHANG : 0;
    struct gpu_rect wide = {-overhang, -overhang, target->width + 2 * overhang,
                            target->height + 2 * overhang};
    bool will_do = !gpu_has_quirk(caps, QUIRK_PREFERS_NATIVE_LINES) && raster->viewport.width &&
                   raster->viewport.height && rect_contains(raster->viewport, raster->scissor) &&
                   rect_contains(wide, raster->viewport);
    return will_do ? raster->viewport : wide;
}

/* Plain triangles among the covers keep GL's viewport, so that they get the same pixels as ever. */
static inline bool has_plain_triangles(struct batch_kind kind)
{
    return kind.source == BATCH_GEOMETRY_PASS && covers_draw(kind.covers_key, CLASS_POLYGON) &&
           !KEY_HAS(kind.covers_key, COVERS_SMOOTH_POLYGONS);
}

/* The scratch memory that each cover takes where clip planes cut outlines. */
static inline uint32_t cut_room(struct batch_kind kind, uint32_t stride)
{
    return covers_per_item(kind.covers_key) > 1 ? 2 * stride : 0;
}

/* The scratch memory that each corner of a polygon takes. */
static inline uint32_t polygon_room(struct batch_kind kind)
{
    if (!KEY_HAS(kind.covers_key, COVERS_SMOOTH_POLYGONS))
        return 0;
    return smooth_polygon_room(1 + (uint32_t)count_slots(kind.shaded_key & ~SHADED_NOTES),
                               kind.covers_key);
}

#endif
