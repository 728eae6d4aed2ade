/* The work of the geometry pass, declared once for C and GLSL.
 *
 * The pass has four stages. "fetch" converts arrays to vectors in scratch memory, "shade" runs the
 * vertex stage on them in place, "cover" sets up each point, segment and edge while "fill" lists
 * the triangles among them, and "carry" passes the stipple counter on from one work group's covers
 * to the next one's.
 *
 * A dispatch has many tasks, and a work group serves one of them. Addresses count vectors of 16
 * bytes, in scratch memory unless they say otherwise. */
#ifndef VELLUM_GEOMETRY_TASKS_H
#define VELLUM_GEOMETRY_TASKS_H

#define GROUP_SIZE 64u

/* A fetch's format. The types of components count from GL_BYTE, as GL's do. */
#define FETCH_TYPE KEY_FIELD(0, 4)
#define FETCH_NORMALIZED KEY_FIELD(4, 1)
#define FETCH_SIZE KEY_FIELD(5, 6) /* in components, or in vectors */

#define FETCH_BYTE 0u
#define FETCH_UNSIGNED_BYTE 1u
#define FETCH_SHORT 2u
#define FETCH_UNSIGNED_SHORT 3u
#define FETCH_INT 4u
#define FETCH_UNSIGNED_INT 5u
#define FETCH_FLOAT 6u
#define FETCH_DOUBLE 10u
#define FETCH_VECTORS 11u  /* copied as they are */
#define FETCH_ELEMENTS 12u /* the elements themselves, four to a vector */

struct fetch_task {
    uint first_group, count;
    uint target, target_stride;
    uint offset, stride; /* in bytes of the source; the sum may wrap round */
    uint last_offset;    /* a value that starts beyond this is another task's */
    uint format;
    uint element_offset, element_size; /* in bytes; the size is 0 for consecutive values */
    uint element_count, unused;
};

struct shade_task {
    uint first_group, count;
    uint vertices, stride;
    uint stored_slots;              /* the attributes that each vertex has, in order of slot */
    uint constant_slots, constants; /* the others, in the table */
    uint uniforms;                  /* in the table: a struct object_data, or a program's */
};

/* Set in the address of primitives that were fetched. Others are in the table. */
#define IN_SCRATCH (1u << 31)

struct cover_task {
    uint first_group, count; /* of covers */
    uint covers, first_item;
    uint primitives, primitive_count;
    uint elements; /* or 0 */
    uint uniforms; /* in the table: a struct line_uniforms, but for its last vector */

    /* A vertex before the first stands for a loop's or fan's first, which is stored just before. */
    uint vertices, stride, first_vertex, vertex_count;
    uint group_sums;   /* of the stipple counter, or 0 if no group needs another's */
    uint cut_vertices; /* two for each cover, where clip planes cut outlines */
    uint polygon_room; /* smooth_polygon_room for each item */
    uint offset_modes; /* the set of classes that the polygon offset applies to */

    float offset_factor, offset_constant, fade_threshold;
    uint mask; /* the polygon stipple's x in the atlas, and above it the y */
    int width, longest_span;
    float half_width;
    uint stipple;
};

/* A draw that outgrows scratch memory is drawn in parts, and the counter waits here between them.
 */
#define CARRIED_COUNTER 0u
#define CARRY_IN 1u
#define CARRY_OUT 2u

struct carry_task {
    uint first_group, count; /* of sums */
    uint group_sums;
    uint period_and_flags; /* the flags are in the low two bits */
};

/* A cover is a header, its start, its end, its width and weights, and two shape vectors. */
#define COVER_SIZE 6u
/* A quad cover's indices repeat, as instances of so many corners. */
#define CORNERS_PER_INSTANCE 4096u

/* A smooth polygon's outline is thinned to this many corners: so many edges are nearly in line. */
#define MOST_SMOOTH_CORNERS 1024u
#define SMOOTH_POLYGON_QUAD_BITS 3u

/* Clipping adds a corner for each plane, and sweeping by a pixel's square adds four. */
RULE uint smooth_polygon_capacity(uint corners, uint covers_key)
{
    return corners + 6u + KEY_GET(covers_key, COVERS_CLIP_PLANES) + 4u;
}

/* A third of what a triangle needs for a header, two outlines of vertices, and its edges. */
RULE uint smooth_polygon_room(uint vertex_size, uint covers_key)
{
    return (1u + smooth_polygon_capacity(3u, covers_key) * (2u * vertex_size + 1u) + 2u) / 3u;
}

RULE bool covers_draw(uint covers_key, uint mode)
{
    return KEY_GET(covers_key, COVERS_MODE(0)) == mode ||
           KEY_GET(covers_key, COVERS_MODE(1)) == mode;
}

/* An edge has one more cover for each clip plane, which closes the outline along that plane. */
RULE uint covers_per_item(uint covers_key)
{
    bool has_outlines =
        KEY_GET(covers_key, COVERS_CLASS) == CLASS_POLYGON &&
        (covers_draw(covers_key, CLASS_LINE) || covers_draw(covers_key, CLASS_POINT));
    return has_outlines ? 1u + KEY_GET(covers_key, COVERS_CLIP_PLANES) : 1u;
}

/* Smooth polygons alone need only a cover for every three corners. */
RULE uint items_per_cover(uint covers_key)
{
    return covers_draw(covers_key, CLASS_LINE) || covers_draw(covers_key, CLASS_POINT) ? 1u : 3u;
}

#endif
