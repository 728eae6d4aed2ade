#version 450
/* Sets up one point, segment, edge or piece of a polygon, and writes its cover. */
#define TASK cover_task
#include "kernel.glsl"

#include "../rules/exact.glsl"

#include "../rules/assembly.h"
#include "../rules/cover.h"
#include "../rules/line_segment.h"
#include "../rules/point.h"
#include "../rules/polygon.h"

#include "../rules/line_aliased.h"
#include "../rules/line_rectangle.h"

#include "header.glsl"
#include "primitives.glsl"
#include "scan.glsl"
#include "shaded.glsl"

line_uniforms lines;

#include "items.glsl"

void load_lines()
{
    uint at = task.uniforms;
    vec4 margins = table_vector(at + 4u);
    bool is_thin = COVERS_HAVE(COVERS_NATIVE) && !COVERS_HAVE(COVERS_RECTANGLES);
    lines = line_uniforms(ivec4(table[at]), ivec4(table[at + 1u]), table_vector(at + 2u), table_vector(at + 3u),
                          margins.x, margins.y, margins.z, 0.0, is_thin ? 1 : task.width, task.longest_span,
                          task.half_width, COVERS_HAVE(COVERS_STIPPLED) ? task.stipple : 0x1ffffu);
}

bool is_outside(vec4 position)
{
    return any(greaterThan(abs(position.xyz), position.www));
}

line_segment place_segment(item line)
{
    vec4 a = load_vector(line.a), b = load_vector(line.b);
    line_segment segment = whole_segment(a, b);
    bool is_cut = is_outside(a) || is_outside(b);
    if (is_cut)
        segment = cut_to_reach(segment, lines);
    segment = project_segment(segment, lines);
    if (is_cut)
        segment = hide_by_view_volume(segment);
    if (is_cut && COVERS_HAVE(COVERS_RECTANGLES))
        segment = hide_beyond_viewport(segment);
    RARE_LOOP for (uint plane = 0u; plane < COVERS(COVERS_CLIP_PLANES); plane++)
        segment = hide_by_clip_plane(segment, clip_distance(line.a, plane), clip_distance(line.b, plane));

    segment.is_lost = segment.is_lost || !is_drawable(a) || !is_drawable(b);
    precise vec2 depths = vec2(segment.a.z, segment.b.z) + line.depth_offset;
    segment.a.z = depths.x;
    segment.b.z = depths.y;
    return segment;
}

/* Returns how far the stipple counter advances, which hidden parts count for too. */
uint set_up_line(inout item line, inout cover result)
{
    line_segment segment = place_segment(line);
    line.type = TYPE_NONE;
    if (segment.is_lost)
        return 0u;

    if (COVERS_HAVE(COVERS_RECTANGLES)) {
        line_rectangle rectangle = rectangle_of(segment, lines);
        if (rectangle.count > 0 && segment.shown_from < segment.shown_to) {
            result = rectangle_cover(rectangle, segment, lines);
            line.type = TYPE_LINE;
        }
        return uint(rectangle.count);
    }
    line_run run = run_of(segment, lines);
    if (run.count <= 0)
        return 0u;
    line_run shown = keep_shown(run, segment, lines);
    if (shown.count > 0) {
        result = aliased_cover(shown, segment, lines, COVERS_HAVE(COVERS_NATIVE));
        line.type = TYPE_LINE;
    }
    return uint(run.count);
}

void set_up_point(inout item point, inout cover result)
{
    vec4 position = load_vector(point.a);
    bool is_hidden = !is_drawable(position) || is_outside(position);
    RARE_LOOP for (uint plane = 0u; plane < COVERS(COVERS_CLIP_PLANES); plane++)
        is_hidden = is_hidden || clip_distance(point.a, plane) < 0.0;
    if (is_hidden) {
        point.type = TYPE_NONE;
        return;
    }
    precise vec4 projected = project_end(position) + vec4(0.0, 0.0, point.depth_offset, 0.0);
    float size = load_vector(point.a + notes_offset()).x;
    float threshold = COVERS_HAVE(COVERS_FADE) ? task.fade_threshold : 0.0;
    result = point_cover(projected, max(size, threshold), COVERS(COVERS_POINT), lines);
    result.start_weight = point_fade(size, threshold);
}

/* Sets the counter as it is within the work group. Returns the address of the rest, or 0. */
uint count_stipple(uint number, item line, uint steps, inout cover result)
{
    uint period = stipple_period(task.stipple);
    steps = steps % period | (line.resets_stipple ? RESETS : 0u);
    uint earlier = sum_of_earlier(steps), group_sum = task.group_sums + number / GROUP_SIZE;
    if (task.group_sums != 0u && gl_LocalInvocationID.x == GROUP_SIZE - 1u)
        scratch[group_sum].x = within_period(add_steps(earlier, steps), period);
    if (line.resets_stipple || line.type != TYPE_LINE)
        return 0u;
    result.shape_1 = advance_stipple(result.shape_1, !COVERS_HAVE(COVERS_RECTANGLES), (earlier & ~RESETS) % period);
    return task.group_sums != 0u && (earlier & RESETS) == 0u ? group_sum : 0u;
}

void store_cover(uint address, item source, uint carry, cover result)
{
    uint fields = KEY_PUT(source.type, HEADER_TYPE) | KEY_PUT(uint(source.is_back), HEADER_IS_BACK) |
                  KEY_PUT(carry, HEADER_CARRY);
    scratch[address] = uvec4(source.a, source.b, source.colors, fields);
    if (covers_draw(covers_key, CLASS_POLYGON) && source.type >= TYPE_TRIANGLE) {
        scratch[address + COVER_WIDTH] =
            floatBitsToUint(vec4(task.mask & 0xffffu, task.mask >> 16, source.depth_offset, 0.0));
    } else if (source.type != TYPE_NONE) {
        scratch[address + COVER_START] = floatBitsToUint(result.start);
        scratch[address + COVER_END] = floatBitsToUint(result.end);
        scratch[address + COVER_WIDTH] =
            floatBitsToUint(vec4(result.across_x, result.across_y, result.start_weight, result.end_weight));
        scratch[address + COVER_SHAPE] = result.shape_0;
        if (covers_draw(covers_key, CLASS_LINE) && !KEY_HAS(primitive_key, PRIMITIVE_ROWS_ALONE))
            scratch[address + COVER_SHAPE + 1u] = result.shape_1;
    }
}

void main()
{
    uint number = begin_task(), steps = 0u, carry = 0u;
    item source = item(TYPE_NONE, 0u, 0u, 0u, false, false, 0.0);
    cover result = cover(vec4(0.0), vec4(0.0), 0.0, 0.0, 0.0, 0.0, uvec4(0u), uvec4(0u));
    load_lines();
    if (number < task.count)
        source = item_of_cover(number);

    if (covers_draw(covers_key, CLASS_POINT) && source.type == TYPE_POINT)
        set_up_point(source, result);
    if (covers_draw(covers_key, CLASS_LINE) && source.type == TYPE_LINE)
        steps = set_up_line(source, result);
    if (COVERS_HAVE(COVERS_STIPPLED))
        carry = count_stipple(number, source, steps, result);
    if (number < task.count)
        store_cover(task.covers + number * COVER_SIZE, source, carry, result);
}
