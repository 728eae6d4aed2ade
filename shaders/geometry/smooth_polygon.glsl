/* Smooth polygons (section 3.5.6). The fragment shader finds the area under the whole outline, and
 * the cover's triangles do not overlap, so no seam shows inside a quad or polygon.
 *
 * One invocation does a polygon, in the polygon's room: a header, two outlines of vertices that
 * take turns, and the edges. The header has the range of the edges, and the cover's address and
 * its number of vertices. */

/* Beyond this many times its own size, a sliver's gradients are not to be trusted. */
const float MOST_EXTRAPOLATION = 8.0;

struct outline {
    uint vertices, count;
};

uint outline_vertex(outline corners, uint i)
{
    return corners.vertices + i % corners.count * notes_offset();
}

/* Copies the corners in counter-clockwise order, each with the colours that it is to have. */
outline gather_outline(uint to, polygon shape, item piece, bool is_clockwise)
{
    outline corners = outline(to, min(shape.corners, MOST_SMOOTH_CORNERS));
    bool drawable = true;
    for (uint i = 0u; i < corners.count; i++) {
        uint from = corner_vertex(shape, thinned_corner(i, shape.corners, MOST_SMOOTH_CORNERS));
        uint vertex = outline_vertex(corners, is_clockwise ? corners.count - 1u - i : i);
        uint colors = COVERS_HAVE(COVERS_FLAT) ? piece.colors : from;
        for (uint j = 0u; j < notes_offset(); j++)
            scratch[vertex + j] = scratch[from + j];
        [[unroll]] for (int slot = VARYING_COLOR; slot <= VARYING_SECONDARY_COLOR; slot++) {
            if (is_shaded(slot))
                scratch[vertex + shaded_offset(slot)] = scratch[varying_address(slot, from, colors, piece.is_back)];
        }
        drawable = drawable && is_drawable(load_vector(from));
    }
    corners.count = drawable ? corners.count : 0u;
    return corners;
}

/* Planes 0 to 5 are the view volume's, and the user's follow. */
float plane_distance(uint vertex, uint plane)
{
    if (COVERS_HAVE(COVERS_CLIP_PLANES) && plane >= 6u)
        return clip_distance(vertex, plane - 6u);
    vec4 position = load_vector(vertex);
    return position.w + (plane < 3u ? 1.0 : -1.0) * position[plane % 3u];
}

/* An outline that outgrows its room is far from convex, so its picture is undefined. */
outline clip_outline(outline corners, uint plane, uint to, uint most)
{
    outline kept = outline(to, 0u);
    for (uint i = 0u; i < corners.count; i++) {
        uint here = outline_vertex(corners, i), next = outline_vertex(corners, i + 1u);
        float here_distance = plane_distance(here, plane), next_distance = plane_distance(next, plane);
        bool is_inside = here_distance >= 0.0;
        if (is_inside && kept.count < most) {
            for (uint j = 0u; j < notes_offset(); j++)
                scratch[to + kept.count * notes_offset() + j] = scratch[here + j];
            kept.count++;
        }
        if (is_inside != next_distance >= 0.0 && kept.count < most) {
            cut_edge(to + kept.count * notes_offset(), is_inside ? here : next, is_inside ? next : here,
                     is_inside ? here_distance : next_distance, is_inside ? next_distance : here_distance);
            kept.count++;
        }
    }
    return kept;
}

bool plane_cuts(outline corners, uint plane)
{
    bool cuts = false;
    for (uint i = 0u; i < corners.count; i++)
        cuts = cuts || plane_distance(outline_vertex(corners, i), plane) < 0.0;
    return cuts;
}

/* Makes each position x and y in the window, z in device coordinates, and 1 / w. Returns twice the
 * area. */
float project_outline(outline corners, float depth_offset)
{
    float area = 0.0;
    vec2 first, last;
    for (uint i = 0u; i < corners.count; i++) {
        vec4 point = project_end(load_vector(outline_vertex(corners, i)));
        point.xyz = vec3(window_coordinate(point, 0, lines), window_coordinate(point, 1, lines), point.z + depth_offset);
        scratch[outline_vertex(corners, i)] = floatBitsToUint(point);
        if (i == 0u)
            first = last = point.xy;
        area += determinant(mat2(last - first, point.xy - first));
        last = point.xy;
    }
    return area;
}

/* Which corner of a pixel leads along an edge's outward normal, counter-clockwise from top right. */
uint leading_corner(vec4 a, vec4 b)
{
    bool right = b.y > a.y, top = b.x < a.x;
    return top ? uint(!right) : 2u + uint(right);
}

/* Writes a vertex beside a corner, in the plane of the corner and its neighbours. */
void write_beside(uint to, uvec3 vertices, vec2 step)
{
    vec4 here = load_vector(vertices.y);
    vec4 a = load_vector(vertices.x) - here, b = load_vector(vertices.z) - here;
    vec2 weights = vec2(determinant(mat2(step, b.xy)), determinant(mat2(a.xy, step))) / determinant(mat2(a.xy, b.xy));
    vec4 point = here + weights.x * a + weights.y * b;
    if (!(abs(weights.x) + abs(weights.y) < MOST_EXTRAPOLATION && point.w > here.w / 4.0)) {
        weights = vec2(0.0);
        point = here;
    }
    vec2 place = here.xy + step;
    scratch[to] = floatBitsToUint(cover_position(lines.placement, place.x, place.y, point.z, divide(1.0, point.w)));
    weights *= (vec2(a.w, b.w) + here.w) / point.w;
    for (uint i = 1u; i < notes_offset(); i++) {
        vec4 value = load_vector(vertices.y + i);
        scratch[to + i] = floatBitsToUint(value + (load_vector(vertices.x + i) - value) * weights.x +
                                          (load_vector(vertices.z + i) - value) * weights.y);
    }
}

/* The cover is the polygon swept by a pixel's square. Returns its number of vertices. */
uint sweep_outline(outline corners, uint to, uint edges, uint most)
{
    /* With some slack for a device that rounds corners coarsely. */
    float reach = lines.pixel_reach * 1.14;
    uint count = 0u;
    for (uint i = 0u; i < corners.count; i++) {
        uvec3 vertices = uvec3(outline_vertex(corners, i), outline_vertex(corners, i + 1u), outline_vertex(corners, i + 2u));
        vec4 a = load_vector(vertices.x), b = load_vector(vertices.y), c = load_vector(vertices.z);
        scratch[edges + i] = floatBitsToUint(vec4(a.xy, b.xy));
        /* Three turns are one turn back, at a corner that rounding has made slightly concave. */
        uint first = leading_corner(a, b), last = first + (leading_corner(b, c) - first) % 4u % 3u;
        for (uint corner = first; corner <= last && count < most; corner++, count++)
            write_beside(to + count * notes_offset(), vertices,
                         reach * vec2((corner + 1u) % 4u < 2u ? 1.0 : -1.0, corner % 4u < 2u ? 1.0 : -1.0));
    }
    return count;
}

void cover_smooth_polygon(uint room, polygon shape, item piece, bool is_clockwise)
{
    uint capacity = smooth_polygon_capacity(min(shape.corners, MOST_SMOOTH_CORNERS), covers_key);
    uint spare = room + 1u + capacity * notes_offset(), edges = spare + capacity * notes_offset();
    outline corners = gather_outline(room + 1u, shape, piece, is_clockwise);
    RARE_LOOP for (uint plane = 0u; plane < 6u + COVERS(COVERS_CLIP_PLANES); plane++) {
        if (plane_cuts(corners, plane)) {
            uint freed = corners.vertices;
            corners = clip_outline(corners, plane, spare, capacity - 4u);
            spare = freed;
        }
    }
    uint count = 0u;
    if (project_outline(corners, piece.depth_offset) > 0.0)
        count = sweep_outline(corners, spare, edges, capacity);
    scratch[room] = uvec4(edges, edges + corners.count, spare, count);
}
