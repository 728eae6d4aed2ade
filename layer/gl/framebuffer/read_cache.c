#include "gl/framebuffer/read_cache.h"

#include <stdlib.h>

#include "gl/context/context.h"

/* A wait for the device takes about as long as reading this many pixels. */
enum { WAIT_IN_PIXELS = 64 << 10 };
/* A read of a few pixels brings in the squares of this side that hold them. */
enum { SQUARE_SIDE = 32, LARGEST_KEPT_AREA = 64 * 64, LARGEST_KEPT_SURFACE = 16 << 20 };

struct entry {
    uint64_t version;
    uint32_t level, layer;
    struct gpu_rect area; /* of the view; empty if there is none */
    struct pixel_view view;
    struct array bytes; /* of the view */

    /* In pixels: what this version's reads would cost if each square were read alone, and what the
     * version before did. */
    uint64_t cost, earlier_cost;
    struct gpu_rect last_squares;
};

struct gl_read_cache {
    struct entry entries[3]; /* colour, depth and stencil, which programs probe in turn */
};

void gl_read_cache_destroy(struct gl_read_cache *cache)
{
    for (size_t i = 0; cache && i < COUNT_OF(cache->entries); i++)
        array_finish(&cache->entries[i].bytes);
    free(cache);
}

static uint64_t pixels_in(struct gpu_rect area)
{
    return (uint64_t)area.width * area.height;
}

static bool holds(const struct entry *entry, const struct gpu_rect *area)
{
    struct gpu_rect shared = *area;
    return gl_rect_clip(&shared, entry->area) && pixels_in(shared) == pixels_in(*area);
}

static struct gpu_rect enclosing_squares(const struct gpu_rect *area)
{
    const int32_t x = area->x & -SQUARE_SIDE, y = area->y & -SQUARE_SIDE;
    return (struct gpu_rect){x, y, (area->x - x + area->width + SQUARE_SIDE - 1) & -SQUARE_SIDE,
                             (area->y - y + area->height + SQUARE_SIDE - 1) & -SQUARE_SIDE};
}

/* All of the surface is read once the reads so far have cost as much, so at worst the time doubles.
 * A program that got that far in its last picture is taken to do so again. Returns an empty area if
 * nothing is worth keeping. */
static struct gpu_rect area_to_keep(const struct entry *entry, const struct gl_surface *surface,
                                    const struct gpu_rect *area)
{
    struct gpu_rect all = gl_surface_bounds(surface), squares = enclosing_squares(area);
    if ((entry->cost >= pixels_in(all) || entry->earlier_cost >= pixels_in(all)) &&
        pixels_in(all) <= LARGEST_KEPT_SURFACE && pixels_in(*area) <= WAIT_IN_PIXELS)
        return all;
    return gl_rect_clip(&squares, all) && pixels_in(squares) <= LARGEST_KEPT_AREA
               ? squares
               : (struct gpu_rect){0};
}

static void keep(struct entry *entry, const struct pixel_view *view, struct gpu_rect area)
{
    entry->bytes.count = 0;
    entry->area = array_append(&entry->bytes, 1, view->data, view->image_stride)
                      ? area
                      : (struct gpu_rect){0};
    entry->view = *view;
    entry->view.data = entry->bytes.items;
}

static void start_version(struct entry *entry, const struct gl_surface *surface)
{
    if (entry->cost <= WAIT_IN_PIXELS)
        array_finish(&entry->bytes);
    *entry = (struct entry){.level = surface->at.level,
                            .layer = surface->at.layer,
                            .bytes = entry->bytes,
                            .earlier_cost = entry->cost};
}

static void count_read(struct entry *entry, const struct gpu_rect *area)
{
    const struct gpu_rect squares = enclosing_squares(area);
    if (pixels_in(squares) > LARGEST_KEPT_AREA ||
        memcmp(&squares, &entry->last_squares, sizeof squares) != 0)
        entry->cost += WAIT_IN_PIXELS;
    entry->last_squares = squares;
}

static struct pixel_view part_of(const struct pixel_view *view, struct gpu_rect whole,
                                 const struct gpu_rect *part)
{
    return pixel_view_at(view, (size_t)(part->x - whole.x), (size_t)(part->y - whole.y), 0);
}

bool gl_surface_read_cached(struct gl_context *ctx, const struct gl_surface *surface,
                            enum gpu_aspect aspect, const struct gpu_rect *area,
                            struct pixel_view *view)
{
    struct gl_read_cache **cache = &ctx->framebuffer.read_cache;
    if (!*cache && !(*cache = calloc(1, sizeof **cache)))
        return gl_surface_read(ctx, surface, aspect, area, view);
    struct entry *entry = &(*cache)->entries[__builtin_ctz(aspect)];
    if (entry->version != gpu_image_version(surface->at.image) ||
        entry->level != surface->at.level || entry->layer != surface->at.layer)
        start_version(entry, surface);
    if (holds(entry, area)) {
        count_read(entry, area);
        *view = part_of(&entry->view, entry->area, area);
        return true;
    }

    const struct gpu_rect kept = area_to_keep(entry, surface, area);
    const struct gpu_rect read = pixels_in(kept) ? kept : *area;
    if (!gl_surface_read(ctx, surface, aspect, &read, view))
        return false;
    entry->version = gpu_image_version(surface->at.image);
    count_read(entry, area);
    if (pixels_in(kept))
        keep(entry, view, kept);
    *view = part_of(view, read, area);
    return true;
}
