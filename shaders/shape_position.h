/* This is both C and GLSL, and gives the same bits in each: see language.glsl. */
#ifndef VELLUM_SHAPE_POSITION_H
#define VELLUM_SHAPE_POSITION_H

/* x and y are in the window, and z in normalized device coordinates. `placement` is the scale and
 * the offset from the window to the shape viewport's device coordinates. */
RULE vec4 shape_position(vec4 placement, float x, float y, float z, float w)
{
    z = z > -1.0f ? (z < 1.0f ? z : 1.0f) : -1.0f;
    return VEC4(x * placement[0] + placement[2], y * placement[1] + placement[3], z, 1.0f) * w;
}

#endif
