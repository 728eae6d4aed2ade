#include "draw/setup/clip.h"

#include <float.h>

uint32_t clip_outside(const struct draw_layout *varyings, const vec4 *vertex)
{
    vec4 position = vertex[0], w = vec4_splat(position[3]);
    vec4 size = (vec4)((ivec4)position & INT32_MAX);
    if (vec4_bits(size <= FLT_MAX) != 15 || !vec4_any(size > 0))
        return ALL_PLANES;
    uint32_t outside = (vec4_bits(position < -w) & 7) | (vec4_bits(position > w) & 7) << 3;
    for (unsigned i = 0; i < 2 && varyings->offset_of[VARYING_CLIP + i]; i++) {
        vec4 distances = vertex[varyings->offset_of[VARYING_CLIP + i]];
        outside |= vec4_bits(distances < 0) << (PLANE_USER + 4 * i);
    }
    return outside & ALL_PLANES;
}

double clip_distance(const struct draw_layout *varyings, const vec4 *vertex, unsigned plane)
{
    if (plane < PLANE_USER)
        return (double)vertex[0][3] + (plane < 3 ? vertex[0][plane] : -vertex[0][plane - 3]);
    unsigned offset = varyings->offset_of[VARYING_CLIP + (plane - PLANE_USER) / 4];
    return offset ? vertex[offset][(plane - PLANE_USER) % 4] : 0;
}

void clip_narrow(struct clip_range *range, double a, double b)
{
    if (a >= 0 && b >= 0)
        return;
    double crossing = a / (a - b);
    if (!(a >= 0 || b >= 0) || isnan(crossing))
        *range = (struct clip_range){1, 0};
    else if (a < 0 && crossing > range->from)
        range->from = crossing;
    else if (b < 0 && crossing < range->to)
        range->to = crossing;
}

struct clip_range clip_segment(const struct setup *setup, const vec4 *a, const vec4 *b,
                               uint32_t planes)
{
    struct clip_range range = {0, 1};
    while (planes) {
        unsigned plane = take_slot(&planes);
        clip_narrow(&range, clip_distance(setup->varyings, a, plane),
                    clip_distance(setup->varyings, b, plane));
    }
    return range;
}

void clip_interpolate(const struct setup *setup, vec4 *out, const vec4 *a, const vec4 *b, double t)
{
    unsigned size = setup->varyings->size;
    for (unsigned i = 0; i < 4; i++)
        out[0][i] = (float)(a[0][i] + ((double)b[0][i] - a[0][i]) * t);
    for (unsigned i = 1; i < size; i++)
        out[i] = vec4_mix(a[i], b[i], (float)t);

    struct vertex_notes *notes = (struct vertex_notes *)&out[size];
    *notes = *notes_of(setup, a);
    notes->outside = clip_outside(setup->varyings, out);
}

/* From the inside out, so that two polygons cut their shared edge at the same point. */
static const vec4 *cut_edge(const struct setup *setup, struct clip_pool *pool, const vec4 *inner,
                            const vec4 *outer, unsigned plane)
{
    double a = clip_distance(setup->varyings, inner, plane);
    double b = clip_distance(setup->varyings, outer, plane);
    vec4 *vertex = pool->vertices[pool->count++];
    clip_interpolate(setup, vertex, inner, outer, clamp_number(a / (a - b), 0, 1));
    return vertex;
}

static void clip_against(const struct setup *setup, unsigned plane, const struct array *in,
                         struct array *out, struct clip_pool *pool)
{
    const struct corner *corners = in->items;
    struct corner *kept = out->items;
    for (size_t i = 0; i < in->count; i++) {
        struct corner here = corners[i];
        const vec4 *next = corners[(i + 1) % in->count].vertex;
        bool inside = clip_distance(setup->varyings, here.vertex, plane) >= 0;
        if (inside)
            kept[out->count++] = here;
        if (inside == (clip_distance(setup->varyings, next, plane) >= 0))
            continue;
        if (pool->count == COUNT_OF(pool->vertices)) {
            out->count = 0; /* far from convex, so its picture is undefined */
            return;
        }
        /* An edge along a user's plane is a boundary. One along the viewport would frame the
         * window, which no program wants and no hardware draws. */
        kept[out->count++] = inside
                                 ? (struct corner){cut_edge(setup, pool, here.vertex, next, plane),
                                                   plane >= PLANE_USER}
                                 : (struct corner){cut_edge(setup, pool, next, here.vertex, plane),
                                                   here.starts_edge};
    }
}

void clip_polygon(const struct setup *setup, uint32_t planes, struct clip_pool *pool)
{
    struct array *corners = setup->memory->corners;
    pool->count = 0;
    while (planes && corners[0].count) {
        struct array clipped = corners[1];
        clipped.count = 0;
        if (array_reserve(&clipped, sizeof(struct corner),
                          corners[0].count + COUNT_OF(pool->vertices)))
            clip_against(setup, take_slot(&planes), &corners[0], &clipped, pool);
        else
            batch_fail(setup->batcher);
        corners[1] = corners[0];
        corners[0] = clipped;
    }
}
