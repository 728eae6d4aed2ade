#version 450
/* Writes the cover of one filled triangle among a batch's lines or points. Its task's items are
 * triangles. The device culls, clips and offsets it, as it does on the direct route. */
#define TASK cover_task
#include "kernel.glsl"

#include "../rules/assembly.h"
#include "header.glsl"
#include "primitives.glsl"

void main()
{
    uint number = begin_task();
    if (number >= task.count)
        return;
    draw_primitive primitive = primitive_with(number);
    uint corners = corner_count(primitive), within = number - primitive.first_item;
    uint polygon = within / (corners - 2u), first = provoking_corner(primitive);
    uint second = first + within % (corners - 2u) + 1u;
#define VERTEX(corner) vertex_at(polygon_corner(primitive, polygon, (corner) % corners))
    scratch[task.covers + number * COVER_SIZE] =
        uvec4(VERTEX(second), VERTEX(second + 1u), VERTEX(first), KEY_PUT(TYPE_TRIANGLE, HEADER_TYPE));
}
