/* Which pixels belong to a primitive, and by how much. The device only draws a cover that is a
 * little too large, so the result does not depend on its rasterization rules. The rules that
 * make covers write the two shape vectors. */

layout(location = VARYING_SHAPE) flat in uvec4 shape_0;
layout(location = VARYING_SHAPE + 1) flat in uvec4 shape_1;
/* The same at every vertex, but not flat: lavapipe then draws an upright box in one piece. */
layout(location = VARYING_MASK) in vec4 mask_place;

layout(binding = BINDING_MASKS) uniform sampler2D mask_atlas;
layout(std430, binding = BINDING_VERTICES) readonly buffer OutlineBlock
{
    vec4 outline_edges[];
};

bool mask_keeps()
{
    ivec3 place = ivec3(roundEven(mask_place.xyz));
    ivec2 texel = (ivec2(gl_FragCoord.xy) & place.z) + place.xy;
    bool has_none = KEY_HAS(primitive_key, PRIMITIVE_MIXED) && place.z <= 0;
    return any(bvec2(has_none, texelFetch(mask_atlas, texel, 0).r != 0.0));
}

/* `stipple` holds the pattern, and above it the factor. Integer division is slow, and the counter
 * is small enough for a float to be exact. */
bool stipple_keeps(uint stipple, float counter)
{
    int bit = int((counter + 0.5) / float(stipple >> 16)) & 15;
    return (stipple >> bit & 1u) != 0u;
}

/* shape_0 is an edge function that lies in [0, w) within the line's rows. shape_1.x has the signed
 * steps from a pixel to the next column, y the column number of the origin, z the number of
 * columns and above it the stipple counter at the first. Sums may wrap: the results are small. */
bool aliased_line_keeps()
{
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    uint across = shape_0.x * uint(pixel.x) + shape_0.y * uint(pixel.y) + shape_0.z;
    if (KEY_HAS(primitive_key, PRIMITIVE_ROWS_ALONE))
        return across < shape_0.w;
    ivec2 steps = ivec2(int(shape_1.x) << 16, int(shape_1.x)) >> 16;
    uint column = uint(steps.x * pixel.x + steps.y * pixel.y) + shape_1.y;
    bool in_rows = across < shape_0.w, in_columns = column < (shape_1.z & 0xffffu);
    bool in_dash = stipple_keeps(shape_1.w, float(int(column + (shape_1.z >> 16))));
    return all(bvec3(in_rows, in_columns, in_dash));
}

const float LEAST_SLOPE = 1.0 / 1024.0;

/* The integral of y, held within [low, high], over y. */
vec4 clamped_integral(vec4 y, float low, float high)
{
    vec4 held = clamp(y, low, high);
    return held * (y - 0.5 * held);
}

/* For each of four edges, which start at height `y` and go `run` along x, the area beneath it with
 * heights held within [low, high]. By Green's theorem the sum round a polygon is its area inside that
 * band. No slope is near 0. */
vec4 swept_areas(vec4 y, vec4 run, vec4 slope, vec4 inverse_slope, float low, float high)
{
    return (clamped_integral(y + slope * run, low, high) - clamped_integral(y, low, high)) * inverse_slope;
}

/* shape_0 is the line's start and unit direction. shape_1 is its length, half its width, the
 * stipple counter at the start, and the stipple. */
vec2 position_on_line()
{
    vec4 line = uintBitsToFloat(shape_0);
    vec2 offset = gl_FragCoord.xy - line.xy;
    return vec2(dot(offset, line.zw), offset.y * line.z - offset.x * line.w);
}

/* The pixel's area inside the part of the line between two distances from its start. */
float area_on_line(vec2 centre, float from, float to)
{
    vec2 size = uintBitsToFloat(shape_1.xy);
    /* A square looks the same after a quarter turn. One that is upright is turned a trifle. */
    vec2 turn = max(abs(uintBitsToFloat(shape_0.zw)), LEAST_SLOPE);
    turn = mix(turn, turn.yx, bvec2(int(shape_0.z ^ shape_0.w) < 0));
    vec2 corner = 0.5 * vec2(turn.x + turn.y, turn.x - turn.y);
    vec4 x = vec4(-corner.x, -corner.y, corner.x, corner.y), y = x.wxyz * vec4(-1.0);
    vec2 slopes = vec2(turn.x, -turn.y) / turn.yx;

    vec4 held = clamp(x, clamp(from, 0.0, size.x) - centre.x, clamp(to, 0.0, size.x) - centre.x);
    vec2 band = clamp(vec2(-size.y, size.y) - centre.y, -1.0, 1.0);
    vec4 areas = swept_areas(y + slopes.xyxy * (held - x), held.yzwx - held, slopes.xyxy, -slopes.yxyx, band.x, band.y);
    return dot(areas, vec4(1.0));
}

/* Section 3.4.2: a smooth line is stippled as a row of rectangles one unit long, of which a pixel
 * meets at most three. */
float smooth_dash_area()
{
    vec2 centre = position_on_line();
    float start = uintBitsToFloat(shape_1.z), first = floor(start + centre.x - 0.7072);
    float area = 0.0;
#define ADD_DASH(i)                                                   \
    area += float(stipple_keeps(shape_1.w, max(first + i, 0.0))) *    \
            area_on_line(centre, first + i - start, first + i + 1.0 - start)
    ADD_DASH(0.0);
    ADD_DASH(1.0);
    ADD_DASH(2.0);
    return area;
}

bool multisample_dash_keeps()
{
    float counter = floor(uintBitsToFloat(shape_1.z) + position_on_line().x);
    return stipple_keeps(shape_1.w, max(counter, 0.0));
}

/* The length of four upright chords of a circle that lies within a pixel's height. */
float chord_lengths(vec4 x, float y, float radius)
{
    vec4 reach = sqrt(max(radius * radius - x * x, 0.0));
    return dot(max(min(reach, y + 0.5) - max(-reach, y - 0.5), 0.0), vec4(1.0));
}

/* shape_0 is the centre and the size. Sums eight strips that cross the rim steeply. */
float smooth_point_area()
{
    vec3 point = uintBitsToFloat(shape_0.xyz);
    vec2 offset = abs(gl_FragCoord.xy - point.xy);
    float x = min(offset.x, offset.y), y = max(offset.x, offset.y), radius = 0.5 * point.z;
    float left = max(x - 0.5, -radius), width = max(min(x + 0.5, radius) - left, 0.0) / 8.0;
    vec4 strips = left + width * vec4(0.5, 1.5, 2.5, 3.5);
    return width * (chord_lengths(strips, y, radius) + chord_lengths(strips + 4.0 * width, y, radius));
}

/* shape_0 is the range of the polygon's edges in scratch memory. */
float smooth_polygon_area()
{
    float area = 0.0;
    for (uint i = shape_0.x; i < shape_0.y; i++) {
        vec4 edge = outline_edges[i] - gl_FragCoord.xyxy;
        vec2 held = clamp(edge.xz, -0.5, 0.5), step = edge.zw - edge.xy;
        float slope = step.y / mix(step.x, 1.0, abs(step.x) < 1e-6);
        float reach = 1.0 + abs(slope), y = clamp(edge.y + slope * (held.x - edge.x), -reach, reach);
        slope = mix(slope, LEAST_SLOPE, abs(slope) < LEAST_SLOPE);
        area += swept_areas(vec4(y), vec4(held.y - held.x), vec4(slope), vec4(1.0 / slope), -0.5, 0.5).x;
    }
    return abs(area);
}

float coverage_of(uint shape)
{
    if (shape == SHAPE_ALIASED_LINE)
        return float(aliased_line_keeps());
    if (shape == SHAPE_SMOOTH_LINE)
        return area_on_line(position_on_line(), 0.0, uintBitsToFloat(shape_1.x));
    if (shape == SHAPE_SMOOTH_DASHES)
        return smooth_dash_area();
    if (shape == SHAPE_MULTISAMPLE_DASHES)
        return float(multisample_dash_keeps());
    if (shape == SHAPE_SMOOTH_POINT)
        return smooth_point_area();
    if (shape == SHAPE_SMOOTH_POLYGON)
        return smooth_polygon_area();
    return 1.0;
}

float shape_coverage()
{
    if (KEY_HAS(primitive_key, PRIMITIVE_MIXED) && mask_place.w > 0.5)
        return coverage_of(KEY_GET(primitive_key, PRIMITIVE_BACK_SHAPE));
    return coverage_of(KEY_GET(primitive_key, PRIMITIVE_SHAPE));
}

bool is_smooth(uint shape)
{
    return shape == SHAPE_SMOOTH_LINE || shape == SHAPE_SMOOTH_DASHES ||
           shape == SHAPE_SMOOTH_POINT || shape == SHAPE_SMOOTH_POLYGON;
}
