#include "draw/setup/pixels.h"

#include "draw/batch/masks.h"
#include "draw/setup/cover_writer.h"

struct raster_shape {
    struct cover_writer writer;
    struct flat_cover shape;
    float z;
    vec4 vertex[1 + VARYING_SHAPE];
};

static vec4 raster_varying(const struct draw_window_vertex *raster, unsigned slot)
{
    if (slot == VARYING_COLOR)
        return vec4_load(raster->color);
    if (slot == VARYING_SECONDARY_COLOR)
        return vec4_load(raster->secondary_color);
    if (slot - VARYING_TEX_COORD < MAX_TEXTURE_UNITS)
        return vec4_load(raster->tex_coords[slot - VARYING_TEX_COORD]);
    return (vec4){slot == VARYING_FOG_COORD ? raster->distance : 0, 0, 0, 1};
}

static void raster_shape_init(struct raster_shape *out, struct batcher *batcher,
                              const struct draw_window_vertex *raster, uint32_t key)
{
    const struct draw_layout *varyings = &batcher->state.vertex.varyings;
    for (unsigned i = 1; i < varyings->size; i++)
        out->vertex[i] = raster_varying(raster, varyings->slot_at[i]);
    cover_writer_init(&out->writer, batcher, varyings);
    out->shape.kind = cover_kind(&out->writer, key);
    out->shape.kind.source = BATCH_PIXELS;
    out->shape.vertex = out->vertex;
    out->z = 2 * raster->window[2] - 1;
}

static void draw_box(const struct raster_shape *raster, float left, float bottom, float right,
                     float top)
{
    vec4 placement = raster->writer.batcher->lines.placement, corners[4];
    for (uint32_t i = 0; i < 4; i++)
        corners[i] = cover_position(placement, corner_is_at_end(i) ? right : left,
                                    corner_side(i) < 0 ? bottom : top, raster->z, 1);
    write_flat_cover(&raster->writer, &raster->shape, corners, 4);
}

/* Whole pixels along one axis, from `low` up to but not including `high`. */
struct span {
    int32_t low, high;
};

static struct span within_scissor(double low, double high, int32_t start, uint32_t size)
{
    double end = (double)start + size;
    return (struct span){(int32_t)clamp_number(low, start, end),
                         (int32_t)clamp_number(high, start, end)};
}

static void draw_tile(struct raster_shape *raster, const struct atlas_mask *tile, int32_t x,
                      int32_t y)
{
    struct atlas_place place;
    if (!place_mask(raster->writer.batcher, tile, &place))
        return;
    raster->shape.mask = (vec4){(float)(place.x - x), (float)(place.y - y), MASK_OF_BITMAP, 0};
    draw_box(raster, (float)x, (float)y, (float)(x + (int32_t)tile->width),
             (float)(y + (int32_t)tile->height));
}

/* Section 3.7 takes the floor of the position. That of glRasterPos2i may have come out just below
 * its whole number, so positions are rounded to sub-pixels first, as those of lines are. */
static double bitmap_origin(float position)
{
    return floor(position + 0.5 / SUB_PIXELS);
}

void cover_bitmap(struct batcher *batcher, const struct draw_window_vertex *raster,
                  const struct draw_mask *mask, float x, float y)
{
    const struct gpu_rect *scissor = &batcher->state.fragment.raster.scissor;
    double left = bitmap_origin(x), bottom = bitmap_origin(y);
    struct span columns = within_scissor(left, left + mask->width, scissor->x, scissor->width);
    struct span rows = within_scissor(bottom, bottom + mask->height, scissor->y, scissor->height);
    if (columns.low >= columns.high || rows.low >= rows.high)
        return;

    struct raster_shape shape;
    raster_shape_init(&shape, batcher, raster, KEY_PUT(1u, PRIMITIVE_MASKED));
    uint32_t first_u = (uint32_t)(columns.low - left) / ATLAS_LARGEST_MASK * ATLAS_LARGEST_MASK;
    uint32_t first_v = (uint32_t)(rows.low - bottom) / ATLAS_LARGEST_MASK * ATLAS_LARGEST_MASK;
    for (uint32_t v = first_v; bottom + v < rows.high; v += ATLAS_LARGEST_MASK) {
        for (uint32_t u = first_u; left + u < columns.high; u += ATLAS_LARGEST_MASK) {
            struct atlas_mask tile = tile_of_mask(mask, u, v);
            draw_tile(&shape, &tile, (int32_t)(left + u), (int32_t)(bottom + v));
        }
    }
}

/* Section 3.6.5: the pixels whose centres lie in the zoomed rectangle, or on its low edge. */
static struct span zoomed_span(double origin, double extent, int32_t start, uint32_t size)
{
    double low = extent < 0 ? origin + extent : origin;
    return within_scissor(ceil(low - 0.5), ceil(low + fabs(extent) - 0.5), start, size);
}

/* A little to the low side, so that a centre on the edge between two source pixels takes the
 * higher one. */
static float zoom_origin(double origin)
{
    return (float)(origin - 0.25 / SUB_PIXELS);
}

void cover_pixel_rect(struct batcher *batcher, const struct draw_window_vertex *raster,
                      const struct draw_pixels *pixels)
{
    const struct gpu_rect *scissor = &batcher->state.fragment.raster.scissor,
                          *source = &pixels->source;
    double x = round((double)pixels->x * SUB_PIXELS) / SUB_PIXELS;
    double y = round((double)pixels->y * SUB_PIXELS) / SUB_PIXELS;
    struct span columns =
        zoomed_span(x, (double)pixels->zoom_x * source->width, scissor->x, scissor->width);
    struct span rows =
        zoomed_span(y, (double)pixels->zoom_y * source->height, scissor->y, scissor->height);
    if (columns.low >= columns.high || rows.low >= rows.high)
        return;

    struct raster_shape shape;
    raster_shape_init(&shape, batcher, raster,
                      KEY_PUT(SHAPE_PIXELS, PRIMITIVE_SHAPE) |
                          KEY_PUT((uint32_t)pixels->is_depth, PRIMITIVE_PIXELS_ARE_DEPTH));
    shape.shape.vectors[0] =
        (uvec4)(vec4){zoom_origin(x), zoom_origin(y), 1 / pixels->zoom_x, 1 / pixels->zoom_y};
    shape.shape.vectors[1] = (uvec4){source->x, source->y, source->x + source->width - 1,
                                     source->y + source->height - 1};
    draw_box(&shape, (float)columns.low, (float)rows.low, (float)columns.high, (float)rows.high);
    batcher->batch.pixels = pixels->texture;
    batch_flush(batcher);
    batcher->batch.pixels = NULL;
}
