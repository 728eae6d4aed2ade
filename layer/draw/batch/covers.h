/* What the state says about covers. The CPU and the geometry pass both go by this, so that they
 * draw the same. */
#ifndef VELLUM_DRAW_BATCH_COVERS_H
#define VELLUM_DRAW_BATCH_COVERS_H

#include "draw/batch/batch.h"

void refresh_cover_style(struct batcher *batcher);

/* Brings the batcher's `lines` and `native_line_width` up to date. */
static inline void update_cover_style(struct batcher *batcher)
{
    if (batcher->state.object.style_changed)
        refresh_cover_style(batcher);
}

/* For cover_position. */
vec4 placement_in(struct gpu_rect viewport);

static inline bool lines_are_rectangles(const struct draw_object_state *object)
{
    return object->line.smooth || object->multisample;
}

static inline bool lines_are_dashed(const struct draw_object_state *object)
{
    return object->line.pattern != 0xffff;
}

static inline uint32_t line_shape(const struct draw_object_state *object)
{
    if (object->multisample)
        return lines_are_dashed(object) ? SHAPE_MULTISAMPLE_DASHES : SHAPE_PLAIN;
    if (object->line.smooth)
        return lines_are_dashed(object) ? SHAPE_SMOOTH_DASHES : SHAPE_SMOOTH_LINE;
    return SHAPE_ALIASED_LINE;
}

/* A batch's native lines are all drawn as wide as its widest, so only like widths merge. */
static inline uint8_t width_class_of(const struct batcher *batcher)
{
    enum { WIDTHS_IN_A_CLASS = 6 };
    return (uint8_t)(batcher->native_line_width / WIDTHS_IN_A_CLASS);
}

/* Along a thin line, a pixel's centre lies within a quarter of a column of its column's middle. So
 * an accurate native line can end between the last pixel and the next, and the shader need not
 * count columns. */
static inline bool native_line_needs_rows_alone(const struct batcher *batcher)
{
    const struct draw_object_state *object = &batcher->state.object;
    return object->line.width == 1 && !lines_are_dashed(object) &&
           batcher->lines.native_slack <= 0.25f;
}

/* One of POINT_*. */
static inline uint32_t point_kind(const struct draw_object_state *object)
{
    if (object->point.sprites)
        return POINT_SPRITE;
    if (object->multisample)
        return POINT_DISC;
    return object->point.smooth ? POINT_SMOOTH : POINT_ALIASED;
}

static inline uint32_t point_shape(const struct draw_object_state *object)
{
    return point_kind(object) == POINT_SMOOTH ? SHAPE_SMOOTH_POINT : SHAPE_PLAIN;
}

/* Whether fragments depend on the facing, other than by their colours. */
static inline bool fragments_need_facing(const struct draw_fragment_state *fragment)
{
    const struct gpu_raster *raster = &fragment->raster;
    return fragment->stage.reads_facing ||
           (raster->stencil_test &&
            memcmp(&raster->front, &raster->back, sizeof raster->back) != 0);
}

/* The class that a face is drawn as, or CLASS_CULLED. */
static inline uint32_t face_mode(const struct draw_state *state, enum draw_face face)
{
    bool is_culled =
        state->fragment.raster.cull & (face == DRAW_FRONT ? GPU_CULL_FRONT : GPU_CULL_BACK);
    return is_culled ? CLASS_CULLED : state->object.polygon.modes[face];
}

/* The polygon offset in normalized device coordinates, and the set of classes that it applies to.
 */
struct cover_offset {
    float factor, constant;
    uint32_t modes;
};

struct cover_offset cover_offset_of(const struct draw_state *state);

#endif
