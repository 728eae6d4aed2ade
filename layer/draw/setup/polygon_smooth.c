/* Smooth polygons (section 3.5.6). The fragment shader finds the area under the whole outline, and
 * the cover's triangles do not overlap, so no seam shows inside a quad or polygon. */
#include "draw/setup/setup.h"

/* Half a pixel, and some for a device that rounds corners coarsely. */
static const double REACH = 0.57;
/* Beyond this many times its own size, a sliver's gradients are not to be trusted. */
static const double MOST_EXTRAPOLATION = 8;

struct smooth_polygon {
    struct setup *setup;
    const struct corner *corners;
    uint32_t count;
    bool clockwise;
    uvec4 edges; /* the range in the batch's outline */
    vec4 mask;
};

/* The corners in counter-clockwise order. */
static const vec4 *corner_vertex(const struct smooth_polygon *polygon, uint32_t i)
{
    i %= polygon->count;
    return polygon->corners[polygon->clockwise ? polygon->count - 1 - i : i].vertex;
}

static struct window_point corner_point(const struct smooth_polygon *polygon, uint32_t i)
{
    return setup_project(polygon->setup, corner_vertex(polygon, i)[0]);
}

/* Which corner of a pixel leads along an edge's outward normal, counter-clockwise from top right.
 */
static unsigned leading_corner(const struct smooth_polygon *polygon, uint32_t edge)
{
    struct window_point a = corner_point(polygon, edge), b = corner_point(polygon, edge + 1);
    bool right = b.y > a.y, top = b.x < a.x;
    return top ? !right : 2u + right;
}

/* How many of a pixel's corners the cover turns through at the corner after this edge. */
static unsigned turns_after(const struct smooth_polygon *polygon, uint32_t edge)
{
    return (leading_corner(polygon, edge + 1) - leading_corner(polygon, edge)) % 4;
}

/* Writes a vertex beside the corner after an edge, in the plane of the corner and its neighbours.
 */
static vec4 *write_beside(const struct smooth_polygon *polygon, vec4 *out, uint32_t edge, double dx,
                          double dy)
{
    const struct shape_writer *writer = &polygon->setup->writer;
    struct window_point p[3];
    const vec4 *vertices[3];
    vec4 copies[3][LARGEST_VERTEX];
    for (unsigned i = 0; i < 3; i++) {
        p[i] = corner_point(polygon, edge + i);
        vertices[i] = setup_colored(polygon->setup, corner_vertex(polygon, edge + i), copies[i]);
    }
    double ax = p[0].x - p[1].x, ay = p[0].y - p[1].y, bx = p[2].x - p[1].x, by = p[2].y - p[1].y;
    double s = (dx * by - dy * bx) / (ax * by - ay * bx),
           t = (ax * dy - ay * dx) / (ax * by - ay * bx);
    double inverse_w = p[1].inverse_w + s * (p[0].inverse_w - p[1].inverse_w) +
                       t * (p[2].inverse_w - p[1].inverse_w);
    if (!(fabs(s) + fabs(t) < MOST_EXTRAPOLATION && inverse_w > p[1].inverse_w / 4)) {
        s = t = 0;
        inverse_w = p[1].inverse_w;
    }

    float z = (float)(p[1].z + s * (p[0].z - p[1].z) + t * (p[2].z - p[1].z));
    *out++ = shape_position(writer->placement, (float)(p[1].x + dx), (float)(p[1].y + dy), z,
                            (float)(1 / inverse_w));
    float before = (float)(s * p[0].inverse_w / inverse_w),
          after = (float)(t * p[2].inverse_w / inverse_w);
    for (uint32_t i = 0; i < writer->varying_count; i++) {
        unsigned offset = writer->varying_offsets[i];
        vec4 here = vertices[1][offset];
        *out++ =
            here + (vertices[0][offset] - here) * before + (vertices[2][offset] - here) * after;
    }
    *out++ = (vec4)polygon->edges;
    if (polygon->setup->state->object.polygon.stippled)
        *out++ = polygon->mask;
    return out;
}

static double signed_area(const struct smooth_polygon *polygon)
{
    double twice = 0;
    for (uint32_t i = 0; i < polygon->count; i++) {
        struct window_point a = corner_point(polygon, i), b = corner_point(polygon, i + 1);
        twice += a.x * b.y - a.y * b.x;
    }
    return twice / 2;
}

/* An outline too long for the table is thinned: so many convex edges are nearly in line. */
static void add_outline(struct smooth_polygon *polygon, uint32_t edge_count)
{
    struct batch *batch = &polygon->setup->draw->batch;
    polygon->edges = (uvec4){batch->edge_count, batch->edge_count + edge_count};
    for (uint64_t i = 0; i < edge_count; i++) {
        struct window_point a = corner_point(polygon, (uint32_t)(i * polygon->count / edge_count));
        struct window_point b =
            corner_point(polygon, (uint32_t)((i + 1) * polygon->count / edge_count));
        batch->edges[batch->edge_count++] = (vec4){(float)a.x, (float)a.y, (float)b.x, (float)b.y};
    }
}

/* The cover is the polygon swept by a pixel's square. */
void draw_smooth_polygon(struct setup *setup, const struct corner *corners, uint32_t count)
{
    struct draw_context *draw = setup->draw;
    struct smooth_polygon polygon = {setup, corners, count, false, {0}, {0}};
    bool stippled = setup->state->object.polygon.stippled;
    double area = signed_area(&polygon);
    polygon.clockwise = area < 0;
    if (!(fabs(area) > 0) || (stippled && !atlas_place_stipple(draw, &polygon.mask)))
        return;

    uint32_t cover_count = count,
             edge_count = count < MAX_OUTLINE_EDGES ? count : MAX_OUTLINE_EDGES;
    for (uint32_t edge = 0; edge < count; edge++)
        cover_count += turns_after(&polygon, edge) % 3;
    if (draw->batch.edge_count + edge_count > MAX_OUTLINE_EDGES)
        draw_flush(draw);
    uint32_t key = KEY_PUT(SHAPE_SMOOTH_POLYGON, PRIMITIVE_SHAPE) |
                   KEY_PUT((uint32_t)stippled, PRIMITIVE_MASKED);
    vec4 *out = shape_reserve_fan(draw, shape_kind(&setup->writer, key), cover_count);
    if (!out)
        return;
    add_outline(&polygon, edge_count);

    double reach = setup->state->object.has_samples ? 2 * REACH : REACH;
    for (uint32_t edge = 0; edge < count; edge++) {
        /* Three turns are one turn back, at a corner that rounding has made slightly concave. */
        unsigned first = leading_corner(&polygon, edge),
                 last = first + turns_after(&polygon, edge) % 3;
        for (unsigned corner = first; corner <= last; corner++)
            out = write_beside(&polygon, out, edge, (corner + 1) % 4 < 2 ? reach : -reach,
                               corner % 4 < 2 ? reach : -reach);
    }
}
