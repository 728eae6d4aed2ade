/* Section 2.14.1. shaders/lighting.glsl is its twin on the device. */
#include "draw/transform/transform.h"

struct light_sums {
    vec4 ambient, diffuse, specular;
};

static float power(float base, float exponent)
{
    if (exponent == 0)
        return 1;
    return base > 0 ? powf(base, exponent) : 0;
}

/* Turns `to_light` from the light's position into its direction, and returns its strength. */
static float reach(const struct light_source *light, uint32_t type, vec4 eye, vec4 *to_light)
{
    *to_light -= eye * light->position[3];
    float squared = vec4_dot3(*to_light, *to_light), distance = sqrtf(squared);
    *to_light *= distance > 0 ? 1 / distance : 0;
    float strength = 1 / vec4_dot3(light->attenuation, (vec4){1, distance, squared, 0});
    if (type != LIGHT_SPOT)
        return strength;
    float aim = -vec4_dot3(*to_light, light->spot);
    return aim >= light->spot[3] ? strength * power(aim, light->attenuation[3]) : 0;
}

static inline void add_light(const struct light_source *light, uint32_t type, uint32_t key,
                             vec4 eye, vec4 normal, float shininess, struct light_sums *sums)
{
    vec4 to_light = light->position;
    float strength = type == LIGHT_DIRECTIONAL ? 1 : reach(light, type, eye, &to_light);
    float incidence = vec4_dot3(normal, to_light);
    sums->ambient += strength * light->ambient;
    sums->diffuse += strength * (incidence > 0 ? incidence : 0) * light->diffuse;
    if (!KEY_GET(key, LIGHTING_SPECULAR) || !(incidence > 0))
        return;

    vec4 halfway = light->half_vector;
    if (KEY_GET(key, LIGHTING_LOCAL_VIEWER))
        halfway = vec4_unit3(to_light - vec4_unit3(eye));
    else if (type != LIGHT_DIRECTIONAL)
        halfway = vec4_unit3(to_light + (vec4){0, 0, 1, 0});
    sums->specular += strength * power(vec4_dot3(normal, halfway), shininess) * light->specular;
}

void light_vertex(const struct draw_state *state, enum draw_face side, vec4 eye, vec4 normal,
                  vec4 color, vec4 colors[2])
{
    const struct draw_vertex_uniforms *uniforms = &state->vertex.uniforms;
    const struct material_colors *material = &state->object.data.material[side];
    uint32_t key = state->vertex.key.lighting, tracked = KEY_GET(key, LIGHTING_TRACKED(side));
    if (eye[3] != 1)
        eye /= eye[3];

    struct light_sums sums = {uniforms->scene_ambient, {0}, {0}};
    for (unsigned i = 0; KEY_GET(key, LIGHTING_LIGHTS_FROM(i)); i++) {
        uint32_t type = KEY_GET(key, LIGHTING_LIGHT(i));
        if (type != LIGHT_OFF)
            add_light(&uniforms->lights[i], type, key, eye, normal, material->emission[3], &sums);
    }

    vec4 diffuse = tracked & TRACKS_DIFFUSE ? color : material->diffuse;
    vec4 primary = (tracked & TRACKS_EMISSION ? color : material->emission) +
                   sums.ambient * (tracked & TRACKS_AMBIENT ? color : material->ambient) +
                   sums.diffuse * diffuse;
    vec4 specular = sums.specular * (tracked & TRACKS_SPECULAR ? color : material->specular);
    const ivec4 rgb = {-1, -1, -1, 0};
    ivec4 together = (ivec4){0} - !KEY_GET(key, LIGHTING_SEPARATE_SPECULAR);
    colors[0] = vec4_select(rgb, primary + vec4_select(together, specular, vec4_splat(0)), diffuse);
    colors[1] = vec4_select(rgb & ~together, specular, (vec4){0, 0, 0, 1});
}
