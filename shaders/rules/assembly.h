/* Primitive assembly: which vertices make up each point, segment and polygon.
 *
 * This is both C and GLSL, and gives the same bits in each: see language.glsl. */
#ifndef VELLUM_ASSEMBLY_H
#define VELLUM_ASSEMBLY_H

/* These have GL's values. */
#define DRAW_POINTS 0u
#define DRAW_LINES 1u
#define DRAW_LINE_LOOP 2u
#define DRAW_LINE_STRIP 3u
#define DRAW_TRIANGLES 4u
#define DRAW_TRIANGLE_STRIP 5u
#define DRAW_TRIANGLE_FAN 6u
#define DRAW_QUADS 7u
#define DRAW_QUAD_STRIP 8u
#define DRAW_POLYGON 9u
#define DRAW_MODE_COUNT 10u

/* One Begin/End pair or array draw. A vertex's position is its place in the draw's elements or, if
 * there are none, its number. An item is a point, a segment, or a corner of a polygon. */
struct draw_primitive {
    uint mode;
    uint first, count; /* positions */
    uint first_item;   /* how many items the draw's earlier primitives have */
};
NAME_TYPE(draw_primitive)

/* Of each of a primitive's polygons. */
RULE uint corner_count(draw_primitive primitive)
{
    if (primitive.mode == DRAW_POLYGON)
        return primitive.count;
    return primitive.mode >= DRAW_QUADS ? 4u : 3u;
}

RULE uint polygon_count(draw_primitive primitive)
{
    uint mode = primitive.mode, count = primitive.count;
    if (count < 3u)
        return 0u;
    if (mode == DRAW_TRIANGLES || mode == DRAW_QUADS)
        return mode == DRAW_QUADS ? count / 4u : count / 3u;
    if (mode == DRAW_QUAD_STRIP)
        return count / 2u - 1u;
    return mode == DRAW_POLYGON ? 1u : count - 2u;
}

RULE uint item_count(draw_primitive primitive)
{
    uint mode = primitive.mode, count = primitive.count;
    if (mode >= DRAW_TRIANGLES)
        return polygon_count(primitive) * corner_count(primitive);
    if (mode == DRAW_POINTS)
        return count;
    return count < 2u || mode == DRAW_LINES ? count / 2u : count - UINT(mode == DRAW_LINE_STRIP);
}

/* The position of a segment's start, or of its end. The end colours it when flat. */
RULE uint segment_end(draw_primitive primitive, uint segment, uint end)
{
    uint place = (primitive.mode == DRAW_LINES ? 2u * segment : segment) + end;
    return primitive.first + (place < primitive.count ? place : 0u);
}

RULE bool segment_resets_stipple(draw_primitive primitive, uint segment)
{
    return segment == 0u || primitive.mode == DRAW_LINES;
}

/* The polygon that an item is a corner of. */
RULE uint polygon_of_item(draw_primitive primitive, uint item)
{
    if (primitive.mode == DRAW_POLYGON)
        return 0u;
    return primitive.mode >= DRAW_QUADS ? item / 4u : item / 3u;
}

/* The position of a polygon's corner, counted in the order of its outline. */
RULE uint polygon_corner(draw_primitive primitive, uint polygon, uint corner)
{
    uint mode = primitive.mode, place = polygon * corner_count(primitive) + corner;
    if (mode == DRAW_TRIANGLE_STRIP)
        place = polygon + (corner == 2u ? 2u : corner ^ (polygon & 1u));
    else if (mode == DRAW_TRIANGLE_FAN)
        place = corner == 0u ? 0u : polygon + corner;
    else if (mode == DRAW_QUAD_STRIP)
        place = 2u * polygon + (corner ^ (corner >> 1));
    return primitive.first + place;
}

/* The corner that colours a flat polygon (table 2.12). */
RULE uint provoking_corner(draw_primitive primitive)
{
    if (primitive.mode == DRAW_POLYGON)
        return 0u;
    return primitive.mode == DRAW_QUADS ? 3u : 2u;
}

/* Strips and fans have none. */
RULE bool has_edge_flags(draw_primitive primitive)
{
    return primitive.mode == DRAW_TRIANGLES || primitive.mode == DRAW_QUADS ||
           primitive.mode == DRAW_POLYGON;
}

#endif
