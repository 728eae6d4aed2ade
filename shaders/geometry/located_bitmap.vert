#version 450
/* Draws a bitmap at a raster position that only the device knows so far. */
#include "../clip_space.glsl"

#include "../each_varying.glsl"
#include "../rules/exact.glsl"

#include "../rules/cover.h"

layout(std430, binding = BINDING_VERTICES) readonly buffer RasterBlock
{
    uvec4 scratch[];
};

#include "shaded.glsl"

layout(location = 0) in vec4 offsets; /* from the raster position to the bitmap, and on to the corner */
layout(location = 1) in vec4 tile;    /* from the bitmap to the atlas, and the depth range */
layout(location = 2) in vec4 viewport; /* window = ndc * xy + zw */
layout(location = 3) in vec4 placement;

#define DECLARE_OUTPUT(slot) layout(location = slot) out vec4 output_##slot;
EACH_DATA_VARYING(DECLARE_OUTPUT)
layout(location = VARYING_MASK) out vec4 mask_place;

void main()
{
    vec4 position = load_vector(0u), projected = divide_vector(position, position.w);
    vec4 distances = min(load_vector(shaded_offset(VARYING_CLIP)), load_vector(shaded_offset(VARYING_CLIP + 1)));
    bool is_valid = position.w > 0.0 && all(lessThanEqual(abs(position.xyz), position.www)) &&
                    !any(lessThan(distances, vec4(0.0)));

    precise vec2 origin = floor(projected.xy * viewport.xy + viewport.zw + offsets.xy);
    float depth = mix(tile.z, tile.w, 0.5 * projected.z + 0.5);
    vec4 corner = cover_position(placement, origin.x + offsets.z, origin.y + offsets.w, 2.0 * depth - 1.0, 1.0);
    gl_Position = to_vulkan_clip_space(is_valid ? corner : vec4(0.0, 0.0, -2.0, 1.0));
    mask_place = vec4(tile.xy - origin, MASK_OF_BITMAP, 0.0);
    pass_uniforms_on();
#define PASS_VARYING(slot) output_##slot = is_shaded(slot) ? load_vector(shaded_offset(slot)) : vec4(0.0, 0.0, 0.0, 1.0);
    EACH_DATA_VARYING(PASS_VARYING)
}
