#include "draw/geometry/kind.h"

#include "draw/batch/covers.h"
#include "draw/batch/masks.h"
#include "shaders/rules/cover.h"

#define FLAG(condition, field) KEY_PUT((uint32_t)(bool)(condition), field)

/* The enabled planes come first, and one that is all zeros cuts nothing. */
static uint32_t clip_plane_count(const struct draw_vertex_state *vertex)
{
    uint32_t count = vertex->varyings.slots & VARYING_CLIP_DISTANCES ? MAX_CLIP_PLANES : 0;
    while (count && !vec4_any(vertex->uniforms.primitive.clip_planes[count - 1] != 0))
        count--;
    return count;
}

static uint32_t shape_of_mode(const struct draw_object_state *object, uint32_t mode)
{
    if (mode == CLASS_POLYGON)
        return object->polygon.smooth ? SHAPE_SMOOTH_POLYGON : SHAPE_PLAIN;
    return mode == CLASS_LINE ? line_shape(object) : point_shape(object);
}

static void set_quad_bits(struct batch_kind *kind, uint32_t bits)
{
    if (bits > KEY_GET(kind->covers_key, COVERS_QUAD_BITS))
        kind->covers_key =
            (kind->covers_key & ~KEY_PUT(7u, COVERS_QUAD_BITS)) | KEY_PUT(bits, COVERS_QUAD_BITS);
}

static void add_faces(const struct draw_state *state, uint32_t front, uint32_t back,
                      struct pass_style *style)
{
    struct batch_kind *kind = &style->kind;
    bool shows_both = front != CLASS_CULLED && back != CLASS_CULLED;
    bool needs_facing = fragments_need_facing(&state->fragment);
    if (shows_both && front != back)
        kind->key |= FLAG(true, PRIMITIVE_MIXED) |
                     KEY_PUT(shape_of_mode(&state->object, back), PRIMITIVE_BACK_SHAPE);
    if (needs_facing)
        kind->key = (kind->key & ~KEY_PUT(3u, PRIMITIVE_FACING)) |
                    KEY_PUT(shows_both              ? FACING_BY_WINDING
                            : front == CLASS_CULLED ? FACING_BACK
                                                    : FACING_FRONT,
                            PRIMITIVE_FACING);

    struct cover_offset offset = cover_offset_of(state);
    style->task.offset_modes = offset.modes & (1u << front | 1u << back);
    style->task.offset_factor = offset.factor;
    style->task.offset_constant = offset.constant;
    if (front != back || needs_facing || style->task.offset_modes || front == CLASS_POLYGON ||
        state->vertex.varyings.slots & VARYING_BACK_COLORS)
        kind->covers_key |=
            FLAG(true, COVERS_FIND_FACE) | FLAG(shows_both && needs_facing, COVERS_WIND_BY_FACE) |
            FLAG(state->fragment.raster.front_is_clockwise, COVERS_FRONT_IS_CLOCKWISE);
}

static bool add_fills(struct batcher *batcher, struct pass_style *style)
{
    const struct draw_polygon_style *polygon = &batcher->state.object.polygon;
    vec4 mask = {0};
    if (polygon->stippled && !place_stipple(batcher, &mask))
        return false;
    style->task.mask = (uint32_t)mask[0] | (uint32_t)mask[1] << 16;
    style->kind.key |= FLAG(polygon->stippled, PRIMITIVE_MASKED);
    style->kind.covers_key |= FLAG(polygon->smooth, COVERS_SMOOTH_POLYGONS);
    set_quad_bits(&style->kind, polygon->smooth ? SMOOTH_POLYGON_QUAD_BITS : 0);
    return true;
}

static void add_points(const struct draw_state *state, struct pass_style *style)
{
    const struct draw_object_state *object = &state->object;
    uint32_t kind = point_kind(object), bits = 0;
    style->kind.key |= FLAG(kind == POINT_SPRITE, PRIMITIVE_SPRITES);
    style->kind.covers_key |= KEY_PUT(kind, COVERS_POINT) | FLAG(object->multisample, COVERS_FADE);
    style->kind.shaded_key |= SHADED_NOTES;
    style->task.fade_threshold = object->point.fade_threshold;

    float largest = fmaxf(state->vertex.uniforms.primitive.point[2], object->point.fade_threshold);
    while (kind == POINT_DISC && 2 + (2u << bits) < disc_corner_count(largest))
        bits++;
    set_quad_bits(&style->kind, bits);
}

static void add_lines(const struct batcher *batcher, struct pass_style *style)
{
    const struct draw_object_state *object = &batcher->state.object;
    struct batch_kind *kind = &style->kind;
    bool is_aliased = !lines_are_rectangles(object);
    kind->covers_key |=
        FLAG(!is_aliased, COVERS_RECTANGLES) | FLAG(lines_are_dashed(object), COVERS_STIPPLED);

    /* A native line cannot carry a wide aliased line's data by column, nor show a facing. */
    style->line_width = batcher->native_line_width;
    if (style->line_width > 0 && (!is_aliased || object->line.width == 1) &&
        !KEY_HAS(kind->key, PRIMITIVE_MIXED) && !KEY_HAS(kind->covers_key, COVERS_WIND_BY_FACE)) {
        kind->topology = GPU_LINES;
        kind->width_class = width_class_of(batcher);
        kind->covers_key |= FLAG(true, COVERS_NATIVE);
        kind->key |=
            FLAG(is_aliased && native_line_needs_rows_alone(batcher), PRIMITIVE_ROWS_ALONE);
    }

    /* A batch of dashed aliased lines is not ended for the sake of a solid one. */
    struct batch_kind dashed = *kind;
    dashed.key &= ~FLAG(true, PRIMITIVE_ROWS_ALONE);
    dashed.covers_key |= FLAG(true, COVERS_STIPPLED);
    if (is_aliased && batch_is(&batcher->batch, dashed))
        *kind = dashed;
}

/* A fill must be one quad, and the fragment shader must have no other use for a facing. */
static bool takes_fills(const struct draw_state *state, struct batch_kind kind)
{
    return kind.topology == GPU_TRIANGLES && !covers_draw(kind.covers_key, CLASS_POLYGON) &&
           !KEY_HAS(kind.covers_key, COVERS_QUAD_BITS) && !KEY_HAS(kind.key, PRIMITIVE_MIXED) &&
           !KEY_HAS(kind.key, PRIMITIVE_SPRITES) && !fragments_need_facing(&state->fragment) &&
           !(state->vertex.varyings.slots & VARYING_BACK_COLORS) &&
           !KEY_HAS(state->fragment.key.flags, FRAGMENT_LOGIC_OP);
}

bool choose_pass_style(struct batcher *batcher, enum draw_class class, bool needs_notes,
                       struct pass_style *style)
{
    const struct draw_state *state = &batcher->state;
    const struct line_uniforms *lines = &batcher->lines;
    bool is_polygon = class == DRAW_CLASS_POLYGON;
    uint32_t front = is_polygon ? face_mode(state, DRAW_FRONT) : class,
             back = is_polygon ? face_mode(state, DRAW_BACK) : class;
    if (front == CLASS_CULLED && back == CLASS_CULLED)
        return false;

    update_cover_style(batcher);
    *style = (struct pass_style){
        .kind = {.key = KEY_PUT(shape_of_mode(&state->object, front == CLASS_CULLED ? back : front),
                                PRIMITIVE_SHAPE) |
                        KEY_PUT(FACING_FRONT, PRIMITIVE_FACING),
                 .source = BATCH_GEOMETRY_PASS,
                 .topology = GPU_TRIANGLES,
                 .covers_key = KEY_PUT((uint32_t) class, COVERS_CLASS) |
                               KEY_PUT(front, COVERS_MODE(DRAW_FRONT)) |
                               KEY_PUT(back, COVERS_MODE(DRAW_BACK)) |
                               FLAG(state->fragment.key.flat, COVERS_FLAT) |
                               FLAG(is_polygon && needs_notes, COVERS_EDGE_FLAGS) |
                               KEY_PUT(clip_plane_count(&state->vertex), COVERS_CLIP_PLANES),
                 .shaded_key = state->vertex.varyings.slots | (needs_notes ? SHADED_NOTES : 0)},
        .task = {.width = lines->width,
                 .longest_span = lines->longest_span,
                 .half_width = lines->half_width,
                 .stipple = lines->stipple},
    };
    if (is_polygon)
        add_faces(state, front, back, style);
    if (front == CLASS_POINT || back == CLASS_POINT)
        add_points(state, style);
    if ((front == CLASS_POLYGON || back == CLASS_POLYGON) && !add_fills(batcher, style))
        return false;
    if (front == CLASS_LINE || back == CLASS_LINE)
        add_lines(batcher, style);
    style->takes_fills = takes_fills(state, style->kind);
    return true;
}
