#include "draw/batch/covers.h"

/* In pixels. The difference of two positions in sub-pixels fits in 32 bits. */
enum { GUARD_BAND = 1 << 21 };
/* Wider lines cost the device no less than two triangles do. */
static const float WIDEST_NATIVE_LINE = 32.5f;

vec4 placement_in(struct gpu_rect viewport)
{
    float x_scale = 2.0f / (float)viewport.width, y_scale = 2.0f / (float)viewport.height;
    return (vec4){x_scale, y_scale, -1 - (float)viewport.x * x_scale,
                  -1 - (float)viewport.y * y_scale};
}

static float find_native_line_width(const struct batcher *batcher)
{
    const struct draw_object_state *object = &batcher->state.object;
    const struct gpu_caps *caps = batcher->caps;
    /* With samples a cover's own edges count, and those of lavapipe's lines are not exact. */
    if (!gpu_has_quirk(caps, QUIRK_PREFERS_NATIVE_LINES) || !caps->rectangular_lines ||
        object->has_samples)
        return 0;
    float width = object->line.width + (object->line.smooth ? (float)M_SQRT2 : 0) +
                  batcher->lines.native_slack;
    return width <= caps->max_line_width && width <= WIDEST_NATIVE_LINE ? width : 0;
}

void refresh_cover_style(struct batcher *batcher)
{
    struct draw_object_state *object = &batcher->state.object;
    const struct gpu_caps *caps = batcher->caps;
    const struct gpu_rect *viewport = &batcher->state.fragment.raster.viewport,
                          *scissor = &batcher->state.fragment.raster.scissor;
    struct gpu_rect drawn_in = cover_viewport(&batcher->state, caps);
    int x = viewport->x, y = viewport->y, width = (int)viewport->width,
        height = (int)viewport->height;
    float reach_to_samples = object->has_samples ? 1 : 0.5f;
    batcher->lines = (struct line_uniforms){
        .viewport = {(2 * x + width) * HALF_PIXEL, (2 * y + height) * HALF_PIXEL, width, height},
        .bounds = {max(x, scissor->x), max(y, scissor->y),
                   min(x + width, scissor->x + (int)scissor->width) - 1,
                   min(y + height, scissor->y + (int)scissor->height) - 1},
        .placement = placement_in(drawn_in),
        .reach = 2 * GUARD_BAND / ((vec4){(float)width, (float)height} + 2),
        .native_slack = 0.0625f + 4 / (float)(1u << caps->sub_pixel_bits) + caps->line_width_step,
        .quad_margin = object->has_samples ? 1.25f : 0.25f,
        .pixel_reach = object->multisample ? 0 : reach_to_samples,
        .width = (int)object->line.width,
        .longest_span = (int)(UINT32_MAX / ((uint32_t)object->line.width + 2)),
        .half_width = object->line.width / 2,
        .stipple = object->line.pattern | (uint32_t)object->line.factor << 16,
    };
    batcher->native_line_width = drawn_in.x < 0 ? find_native_line_width(batcher) : 0;
    batcher->style_version++;
    object->style_changed = false;
}

struct cover_offset cover_offset_of(const struct draw_state *state)
{
    const struct draw_polygon_style *style = &state->object.polygon;
    const struct gpu_raster *raster = &state->fragment.raster;
    float half_range = (raster->depth_far - raster->depth_near) / 2;
    if (half_range == 0 || (style->offset_slope == 0 && style->offset_depth == 0))
        return (struct cover_offset){0};
    return (struct cover_offset){half_range > 0 ? style->offset_slope : -style->offset_slope,
                                 style->offset_depth / half_range,
                                 style->offsets[CLASS_POINT] << CLASS_POINT |
                                     style->offsets[CLASS_LINE] << CLASS_LINE |
                                     style->offsets[CLASS_POLYGON] << CLASS_POLYGON};
}
