/* Lighting (section 2.14.1) and generated texture coordinates (section 2.11.4).
 *
 * This is both C and GLSL: see language.glsl. Colours need not have the same bits in each. */
#ifndef VELLUM_LIGHTING_H
#define VELLUM_LIGHTING_H

struct light_sums {
    vec4 ambient, diffuse, specular;
};
NAME_TYPE(light_sums)

struct lit_colors {
    vec4 primary, secondary;
};
NAME_TYPE(lit_colors)

/* GL defines 0 to the power of 0 as 1. */
FUNCTION float power(float base, float exponent)
{
    return exponent == 0.0f ? 1.0f : (base > 0.0f ? powf(base, exponent) : 0.0f);
}

FUNCTION light_sums unlit_sums(vec4 scene_ambient)
{
    light_sums sums;
    sums.ambient = scene_ambient;
    sums.diffuse = sums.specular = vec4_splat(0.0f);
    return sums;
}

/* `key` is KEY_LIGHTING, and `eye` has a w of 1. */
FUNCTION light_sums add_light(light_sums sums, light_source light, uint type, uint key, vec4 eye,
                              vec4 normal, float shininess)
{
    vec4 to_light = light.position;
    float strength = 1.0f;
    if (type != LIGHT_DIRECTIONAL) {
        to_light -= eye * light.position[3];
        float squared = vec4_dot3(to_light, to_light), inverse = inverse_length(squared);
        to_light *= inverse;
        strength /= vec4_dot3(light.attenuation, VEC4(1.0f, squared * inverse, squared, 0.0f));
    }
    if (type == LIGHT_SPOT) {
        float aim = -vec4_dot3(to_light, light.spot);
        strength = aim >= light.spot[3] ? strength * power(aim, light.attenuation[3]) : 0.0f;
    }

    float incidence = vec4_dot3(normal, to_light);
    sums.ambient += strength * light.ambient;
    sums.diffuse += strength * (incidence > 0.0f ? incidence : 0.0f) * light.diffuse;
    if (KEY_HAS(key, LIGHTING_SPECULAR)) {
        vec4 halfway = light.half_vector;
        if (KEY_HAS(key, LIGHTING_LOCAL_VIEWER))
            halfway = vec4_unit3(to_light - vec4_unit3(eye));
        else if (type != LIGHT_DIRECTIONAL)
            halfway = vec4_unit3(to_light + VEC4(0.0f, 0.0f, 1.0f, 0.0f));
        float highlight = incidence > 0.0f ? power(vec4_dot3(normal, halfway), shininess) : 0.0f;
        sums.specular += strength * highlight * light.specular;
    }
    return sums;
}

/* `tracked` is the set of the material's colours that `color` stands in for. */
FUNCTION lit_colors reflect_light(light_sums sums, material_colors material, uint key, uint tracked,
                                  vec4 color)
{
    vec4 diffuse = (tracked & TRACKS_DIFFUSE) != 0u ? color : material.diffuse;
    lit_colors colors;
    colors.primary = ((tracked & TRACKS_EMISSION) != 0u ? color : material.emission) +
                     sums.ambient * ((tracked & TRACKS_AMBIENT) != 0u ? color : material.ambient) +
                     sums.diffuse * diffuse;
    colors.secondary = vec4_splat(0.0f);
    if (KEY_HAS(key, LIGHTING_SPECULAR)) {
        vec4 specular =
            sums.specular * ((tracked & TRACKS_SPECULAR) != 0u ? color : material.specular);
        if (KEY_HAS(key, LIGHTING_SEPARATE_SPECULAR))
            colors.secondary = specular;
        else
            colors.primary += specular;
    }
    colors.primary[3] = diffuse[3];
    colors.secondary[3] = 1.0f;
    return colors;
}

/* Component `i` of a texture coordinate, for any mode but TEXGEN_OFF. */
FUNCTION float generate_coordinate(uint mode, int i, vec4 plane, vec4 object, vec4 eye, vec4 normal)
{
    if (mode == TEXGEN_OBJECT || mode == TEXGEN_EYE)
        return vec4_dot(plane, mode == TEXGEN_EYE ? eye : object);
    if (mode == TEXGEN_NORMAL)
        return normal[i];
    vec4 view = vec4_unit3(eye);
    vec4 reflection = view - 2.0f * vec4_dot3(normal, view) * normal;
    if (mode == TEXGEN_SPHERE)
        reflection = 0.5f * vec4_unit3(reflection + VEC4(0.0f, 0.0f, 1.0f, 0.0f)) + 0.5f;
    return reflection[i];
}

#endif
