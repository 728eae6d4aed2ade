/* From the number of a cover to the vertices of its point, segment or edge. */

struct item {
    uint type; /* TYPE_* */
    uint a, b, colors;
    bool is_back, resets_stipple;
    float depth_offset;
};

/* A position that is not finite, or is all zeros, draws nothing. */
bool is_drawable(vec4 position)
{
    uvec4 size = floatBitsToUint(position) & 0x7fffffffu;
    return all(lessThan(size, uvec4(0x7f800000u))) && any(notEqual(size, uvec4(0u)));
}

float clip_distance(uint vertex, uint plane)
{
    return uintBitsToFloat(scratch[vertex + shaded_offset(VARYING_CLIP) + plane / 4u][plane % 4u]);
}

/* From the inside out, so that two polygons cut their shared edge at the same point. */
void cut_edge(uint to, uint inner, uint outer, float inner_distance, float outer_distance)
{
    float fraction = clamp(inner_distance / (inner_distance - outer_distance), 0.0, 1.0);
    for (uint i = 0u; i < notes_offset(); i++) {
        vec4 start = load_vector(inner + i);
        scratch[to + i] = floatBitsToUint(start + (load_vector(outer + i) - start) * fraction);
    }
}

/* The same at a user's clip plane, on which the new vertex then lies exactly. */
void cut_at_clip_plane(uint to, uint inner, uint outer, uint plane)
{
    cut_edge(to, inner, outer, clip_distance(inner, plane), clip_distance(outer, plane));
    scratch[to + shaded_offset(VARYING_CLIP) + plane / 4u][plane % 4u] = 0u;
    if ((shaded_key & SHADED_NOTES) != 0u)
        scratch[to + notes_offset()] = scratch[inner + notes_offset()];
}

struct polygon {
    draw_primitive primitive;
    uint number, corners;
};

uint corner_vertex(polygon shape, uint corner)
{
    return vertex_at(polygon_corner(shape.primitive, shape.number, corner < shape.corners ? corner : corner - shape.corners));
}

vec4 normal_of(polygon shape)
{
    vec4 apex = load_vector(corner_vertex(shape, 0u)), last = apex, normal = vec4(0.0);
    for (uint i = 1u; i < min(shape.corners, MOST_FACING_CORNERS); i++) {
        vec4 next = load_vector(corner_vertex(shape, thinned_corner(i, shape.corners, MOST_FACING_CORNERS)));
        if (i > 1u) {
            precise vec4 sum = normal + triangle_normal(apex, last, next);
            normal = sum;
        }
        last = next;
    }
    return normal;
}

/* Where an edge leaves a clip plane, a new edge runs along the plane to where the outline returns.
 * Drawn as points, it is the crossings that count. `room` holds the new vertices. */
item close_outline(item edge, polygon shape, uint corner, bool starts_edge, uint plane, uint room)
{
    bool is_inside = clip_distance(edge.a, plane) >= 0.0;
    bool crosses = is_inside != clip_distance(edge.b, plane) >= 0.0;
    if (!crosses || !(is_inside || (edge.type == TYPE_POINT && starts_edge))) {
        edge.type = TYPE_NONE;
        return edge;
    }
    cut_at_clip_plane(room, is_inside ? edge.a : edge.b, is_inside ? edge.b : edge.a, plane);
    uint outer = edge.b;
    edge.a = edge.b = room;
    for (uint i = 2u; edge.type == TYPE_LINE && i <= min(shape.corners, MOST_SMOOTH_CORNERS); i++) {
        uint next = corner_vertex(shape, corner + i);
        if (clip_distance(next, plane) >= 0.0) {
            edge.b = room + task.stride;
            cut_at_clip_plane(edge.b, next, outer, plane);
            break;
        }
        outer = next;
    }
    return edge;
}

#include "smooth_polygon.glsl"

/* A filled polygon that is not smooth is drawn as the same triangles as by any other route. */
item fill_polygon(item piece, polygon shape, uint corner, uint item_number, bool is_clockwise)
{
    if (!COVERS_HAVE(COVERS_SMOOTH_POLYGONS)) {
        piece.type = corner + 2u < shape.corners ? TYPE_TRIANGLE : TYPE_NONE;
        piece.a = corner_vertex(shape, provoking_corner(shape.primitive) + min(corner + 1u, shape.corners - 1u));
        piece.b = corner_vertex(shape, provoking_corner(shape.primitive) + min(corner + 2u, shape.corners - 1u));
        return piece;
    }
    uint number = corner / items_per_cover(covers_key), first_item = item_number - corner;
    uint room = task.polygon_room + (first_item - task.first_item) * smooth_polygon_room(notes_offset(), covers_key);
    bool is_whole = first_item >= task.first_item;
    if (is_whole && number == 0u)
        cover_smooth_polygon(room, shape, piece, is_clockwise);
    piece.type = is_whole ? TYPE_FAN : TYPE_NONE;
    piece.a = room;
    piece.b = number << COVERS(COVERS_QUAD_BITS) + 1u;
    return piece;
}

/* `extra` is 0 for the corner's own edge, or 1 + a clip plane. */
item polygon_item(draw_primitive primitive, uint item_number, uint extra, uint cover_number)
{
    uint within = item_number - primitive.first_item;
    polygon shape = polygon(primitive, polygon_of_item(primitive, within), corner_count(primitive));
    uint corner = within - shape.number * shape.corners;
    item edge = item(TYPE_NONE, corner_vertex(shape, corner), corner_vertex(shape, corner + 1u),
                     corner_vertex(shape, provoking_corner(primitive)), false, corner == 0u && extra == 0u, 0.0);

    vec4 normal = vec4(0.0);
    uint mode = COVERS(COVERS_MODE(0));
    if (COVERS_HAVE(COVERS_FIND_FACE)) {
        normal = normal_of(shape);
        edge.is_back = faces_back(normal, COVERS_HAVE(COVERS_FRONT_IS_CLOCKWISE));
        mode = edge.is_back ? COVERS(COVERS_MODE(1)) : mode;
        if ((task.offset_modes >> mode & 1u) != 0u)
            edge.depth_offset = polygon_offset(normal, task.offset_factor, task.offset_constant, lines);
    }
    if (covers_draw(covers_key, CLASS_POLYGON) && mode == CLASS_POLYGON)
        return extra == 0u ? fill_polygon(edge, shape, corner, item_number, normal.z < 0.0) : edge;
    if (mode == CLASS_CULLED)
        return edge;

    edge.type = mode == CLASS_LINE ? TYPE_LINE : TYPE_POINT;
    bool starts_edge = true;
    if (COVERS_HAVE(COVERS_EDGE_FLAGS))
        starts_edge = !has_edge_flags(primitive) || scratch[edge.a + notes_offset()].z != 0u;
    if (COVERS_HAVE(COVERS_CLIP_PLANES) && extra > 0u)
        return close_outline(edge, shape, corner, starts_edge, extra - 1u,
                             task.cut_vertices + 2u * cover_number * task.stride);
    edge.type = starts_edge ? edge.type : TYPE_NONE;
    return edge;
}

item item_of_cover(uint number)
{
    uint step = items_per_cover(covers_key), covers = covers_per_item(covers_key);
    uint item_number = task.first_item + number / covers * step + step - 1u;
    draw_primitive primitive = primitive_with(item_number);
    if (COVERS(COVERS_CLASS) == CLASS_POLYGON)
        return polygon_item(primitive, item_number, number % covers, number);

    uint within = item_number - primitive.first_item;
    if (COVERS(COVERS_CLASS) == CLASS_POINT) {
        uint vertex = vertex_at(primitive.first + within);
        return item(TYPE_POINT, vertex, vertex, vertex, false, false, 0.0);
    }
    uint end = vertex_at(segment_end(primitive, within, 1u));
    return item(TYPE_LINE, vertex_at(segment_end(primitive, within, 0u)), end, end, false,
                segment_resets_stipple(primitive, within), 0.0);
}
