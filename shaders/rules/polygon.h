/* Facing and the polygon offset (sections 3.5.1 and 3.5.5).
 *
 * This is both C and GLSL, and gives the same bits in each: see language.glsl. */
#ifndef VELLUM_POLYGON_H
#define VELLUM_POLYGON_H

/* A polygon's facing is judged by so many corners at most. Its normal is the sum over their fan. */
#define MOST_FACING_CORNERS 256u

/* The `i`th of at most `most` corners, spread evenly over an outline. */
RULE uint thinned_corner(uint i, uint count, uint most)
{
    return count <= most ? i : i * (count / most) + i * (count % most) / most;
}

RULE vec4 cross_product(vec4 a, vec4 b)
{
    return VEC4(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0],
                0.0f);
}

/* The normal in normalized device coordinates, whose z is twice the signed area. Behind the eye,
 * homogeneous determinants still give the right direction. */
RULE vec4 triangle_normal(vec4 a, vec4 b, vec4 c)
{
    if (!(a[3] > 0.0f && b[3] > 0.0f && c[3] > 0.0f))
        return cross_product(b, c) * a[3] + cross_product(c, a) * b[3] + cross_product(a, b) * c[3];
    vec4 origin = a * divide(1.0f, a[3]);
    return cross_product(b * divide(1.0f, b[3]) - origin, c * divide(1.0f, c[3]) - origin);
}

RULE bool faces_back(vec4 normal, bool front_is_clockwise)
{
    return (normal[2] >= 0.0f) == front_is_clockwise;
}

/* In normalized device coordinates, as `factor` and `constant` are. */
RULE float polygon_offset(vec4 normal, float factor, float constant, line_uniforms lines)
{
    float along_x = fabsf(normal[0]) * FLOAT(lines.viewport[3]);
    float along_y = fabsf(normal[1]) * FLOAT(lines.viewport[2]);
    float area = fabsf(normal[2]) * (FLOAT(lines.viewport[2]) * FLOAT(lines.viewport[3]) * 0.5f);
    float slope = area > 0.0f ? divide(along_x > along_y ? along_x : along_y, area) : 0.0f;
    float offset = slope * factor + constant;
    return offset > -2.0f ? (offset < 2.0f ? offset : 2.0f) : -2.0f;
}

#endif
