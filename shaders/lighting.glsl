/* Section 2.14.1. layer/draw/transform/lighting.c is its twin on the CPU. */

layout(constant_id = KEY_LIGHTING) const uint lighting_key = 0u;

struct light_sums {
    vec3 ambient, diffuse, specular;
};

/* GL defines 0 to the power of 0 as 1. */
float power(float base, float exponent)
{
    return mix(pow(max(base, 1e-30), exponent), 1.0, exponent == 0.0);
}

void add_light(int i, vec3 eye, vec3 normal, float shininess, inout light_sums sums)
{
    uint type = KEY_GET(lighting_key, LIGHTING_LIGHT(i));
    if (type == LIGHT_OFF)
        return;
    vec3 to_light = lights[i].position.xyz;
    float strength = 1.0;
    if (type != LIGHT_DIRECTIONAL) {
        to_light -= eye * lights[i].position.w;
        float squared = max(dot(to_light, to_light), 1e-30), inverse = inversesqrt(squared);
        to_light *= inverse;
        strength /= dot(lights[i].attenuation.xyz, vec3(1.0, squared * inverse, squared));
    }
    if (type == LIGHT_SPOT) {
        float aim = -dot(to_light, lights[i].spot.xyz);
        strength *= float(aim >= lights[i].spot.w) * power(aim, lights[i].attenuation.w);
    }

    float incidence = dot(normal, to_light);
    sums.ambient += strength * lights[i].ambient.rgb;
    sums.diffuse += strength * max(incidence, 0.0) * lights[i].diffuse.rgb;
    if (!KEY_HAS(lighting_key, LIGHTING_SPECULAR))
        return;
    vec3 halfway = lights[i].half_vector.xyz;
    if (KEY_HAS(lighting_key, LIGHTING_LOCAL_VIEWER))
        halfway = unit_vector(to_light - unit_vector(eye));
    else if (type != LIGHT_DIRECTIONAL)
        halfway = unit_vector(to_light + vec3(0.0, 0.0, 1.0));
    float highlight = float(incidence > 0.0) * power(dot(normal, halfway), shininess);
    sums.specular += strength * highlight * lights[i].specular.rgb;
}

void light_side(int side, vec3 eye, vec3 normal, vec4 color, out vec4 primary, out vec4 secondary)
{
    uint tracked = KEY_GET(lighting_key, LIGHTING_TRACKED(side));
#define MATERIAL(name, bit) ((tracked & bit) != 0u ? color : OBJECT.material[side].name)
    light_sums sums = light_sums(scene_ambient.rgb, vec3(0.0), vec3(0.0));
    float shininess = OBJECT.material[side].emission.w;
    [[unroll]] for (int i = 0; i < MAX_LIGHTS; i++)
        add_light(i, eye, normal, shininess, sums);

    vec4 diffuse = MATERIAL(diffuse, TRACKS_DIFFUSE);
    primary = vec4(MATERIAL(emission, TRACKS_EMISSION).rgb +
                       sums.ambient * MATERIAL(ambient, TRACKS_AMBIENT).rgb +
                       sums.diffuse * diffuse.rgb,
                   diffuse.a);
    secondary = vec4(0.0, 0.0, 0.0, 1.0);
    if (KEY_HAS(lighting_key, LIGHTING_SPECULAR)) {
        vec3 specular = sums.specular * MATERIAL(specular, TRACKS_SPECULAR).rgb;
        if (KEY_HAS(lighting_key, LIGHTING_SEPARATE_SPECULAR))
            secondary.rgb = specular;
        else
            primary.rgb += specular;
    }
}
