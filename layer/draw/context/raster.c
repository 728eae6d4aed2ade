/* The raster position, and what is drawn at it. */
#include "draw/context/context.h"
#include "draw/setup/pixels.h"

bool draw_locate(struct draw_context *draw, const struct draw_vertices *vertex,
                 struct draw_window_vertex *out)
{
    return locate_now(&draw->batcher, &draw->memory, vertex, out);
}

bool draw_locate_later(struct draw_context *draw, const struct draw_vertices *vertex)
{
    return locate_later(&draw->location, &draw->readback, &draw->batcher, vertex);
}

bool draw_await_location(struct draw_context *draw, struct draw_window_vertex *out)
{
    return await_location(&draw->location, &draw->batcher, &draw->memory, out);
}

void draw_located_bitmap(struct draw_context *draw, const struct draw_mask *mask, float x, float y)
{
    cover_located_bitmap(&draw->location, &draw->batcher, mask, x, y);
}

void draw_bitmap(struct draw_context *draw, const struct draw_window_vertex *raster,
                 const struct draw_mask *mask, float x, float y)
{
    cover_bitmap(&draw->batcher, raster, mask, x, y);
}

void draw_pixel_rect(struct draw_context *draw, const struct draw_window_vertex *raster,
                     const struct draw_pixels *pixels)
{
    cover_pixel_rect(&draw->batcher, raster, pixels);
}
