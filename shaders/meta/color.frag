#version 450
/* A constant plus up to two weighted images: clears, blits and accumulation. */
#include "source.glsl"

layout(constant_id = META_SOURCE_COUNT) const uint source_count = 0;
layout(constant_id = META_LINEAR) const uint linear = 0;

layout(binding = BINDING_PIXELS) uniform sampler2D first;
layout(binding = BINDING_DESTINATION) uniform sampler2D second;

layout(location = 0) out vec4 color;

vec4 read_first()
{
    return linear != 0 ? textureLod(first, source_position() / textureSize(first, 0), 0.0)
                       : FETCH(first);
}

void main()
{
    vec4 sum = meta.color;
    if (source_count > 0)
        sum += meta.weights.x * read_first();
    if (source_count > 1)
        sum += meta.weights.y * FETCH(second);
    color = sum;
}
