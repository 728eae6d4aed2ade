#version 450
/* Fixed-function fragments: texturing, colour sum and fog. Built once for each of a few numbers of
 * UNITS, since a device compiles and binds what a shader declares, used or not. */
#define FIXED_FUNCTION
#include "fragment_stage.glsl"

#include "each_unit.glsl"

DECLARE_VARYING(fog_coord, VARYING_FOG_COORD)

#if UNITS > 0
#include "texturing.glsl"
#endif

vec3 apply_fog(vec3 color)
{
    const uint mode = KEY_GET(fragment_key, FRAGMENT_FOG);
    if (mode == FOG_OFF)
        return color;
    float distance = abs(fog_coord.x), depth = fragment.fog.z * distance;
    float clear = mode == FOG_LINEAR ? fragment.fog.x + fragment.fog.y * distance
                                     : exp(mode == FOG_EXP ? -depth : -depth * depth);
    return mix(fragment.fog_color.rgb, clamp(color, 0.0, 1.0), clamp(clear, 0.0, 1.0));
}

void main()
{
    begin_fragment();
    vec4 color = primary_color();
#if UNITS > 0
    color = apply_textures(color);
#endif
    finish_fragment(vec4(apply_fog(color.rgb + secondary_color().rgb), color.a));
}
