#version 450
/* Each bit of the key decides one branch, among others that only the run decides. */

layout(constant_id = 0) const uint key = 0u;
layout(location = 0) in vec4 color;
layout(location = 0) out vec4 result;
layout(binding = 8) uniform sampler2D picture;
layout(binding = 1) uniform Block
{
    mat4 matrix;
    vec4 rows[3];
    uvec4 counts;
};

#define HAS(bit) ((key >> bit & 1u) != 0u)

vec4 returns_early(vec4 value)
{
    if (HAS(0))
        return value;
    if (HAS(1) && value.x > 0.5)
        return rows[2];
    return HAS(2) ? texture(picture, value.xy) : value * matrix[1].z;
}

void main()
{
    result = returns_early(color);
    for (uint i = 0u; HAS(3) && i < counts.y; i++) {
        if (HAS(4))
            break;
        result += rows[i];
        if (HAS(5) || result.y > 2.0)
            continue;
        result.x *= 2.0;
    }
    if (HAS(6) && result.a < 0.5)
        discard;
}
