/* What is drawn at the raster position. */
#include <math.h>

#include "draw/draw.h"
#include "gl/context/context.h"
#include "gl/derive/derive.h"
#include "gl/vertex/pixel_rect.h"

/* Of the texture coordinates, only those that fragments will read. */
static void latch_raster_data(struct gl_context *ctx, struct draw_window_vertex *out)
{
    const struct gl_state_raster *raster = &ctx->state.raster;
    memcpy(out->window, raster->position, sizeof out->window);
    memcpy(out->color, raster->color, sizeof out->color);
    memcpy(out->secondary_color, raster->secondary_color, sizeof out->secondary_color);
    out->distance = raster->distance;
    for (uint32_t units = draw_units_of(draw_state(ctx->vertex.draw)->vertex.varyings.slots);
         units;) {
        unsigned unit = take_slot(&units);
        memcpy(out->tex_coords[unit], ctx->state.unit[unit].raster_tex_coord,
               sizeof *out->tex_coords);
    }
}

void gl_draw_bitmap(struct gl_context *ctx, const struct draw_mask *mask, float x, float y)
{
    struct draw_window_vertex raster;
    if (!gl_derive(ctx))
        return;
    if (ctx->vertex.raster_is_pending) {
        draw_located_bitmap(ctx->vertex.draw, mask, x, y);
    } else {
        latch_raster_data(ctx, &raster);
        draw_bitmap(ctx->vertex.draw, &raster, mask, floorf(x), floorf(y));
    }
    gl_check_drawn(ctx);
}

void gl_draw_pixel_rect(struct gl_context *ctx, const struct gpu_texture *pixels, bool is_depth,
                        const struct gpu_rect *source, float x, float y)
{
    struct draw_window_vertex raster;
    if (!gl_derive(ctx))
        return;
    latch_raster_data(ctx, &raster);
    draw_pixel_rect(ctx->vertex.draw, &raster,
                    &(struct draw_pixels){pixels, *source, is_depth, x, y, ctx->state.zoom_x,
                                          ctx->state.zoom_y});
    gl_check_drawn(ctx);
}
