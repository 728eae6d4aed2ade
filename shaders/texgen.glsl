/* Section 2.11.4, and the texture matrix. layer/draw/transform/transform.c is its twin on the CPU. */

layout(constant_id = KEY_TEXGEN) const uint texgen_key_0 = 0u;
layout(constant_id = KEY_TEXGEN + 1) const uint texgen_key_1 = 0u;
layout(constant_id = KEY_TEXGEN + 2) const uint texgen_key_2 = 0u;
layout(constant_id = KEY_TEXGEN + 3) const uint texgen_key_3 = 0u;

vec4 generate_tex_coord(int unit, vec4 coord, vec4 object, vec4 eye, vec3 normal)
{
    uvec4 words = uvec4(texgen_key_0, texgen_key_1, texgen_key_2, texgen_key_3);
    uint key = KEY_GET(words[unit / 2], TEXGEN_UNIT(unit));
    vec3 reflection = reflect(unit_vector(eye.xyz), normal);
    vec3 sphere = 0.5 * unit_vector(reflection + vec3(0.0, 0.0, 1.0)) + 0.5;

    [[unroll]] for (int i = 0; i < 4; i++) {
        uint mode = KEY_GET(key, TEXGEN_MODE(i));
        if (mode == TEXGEN_OBJECT || mode == TEXGEN_EYE)
            coord[i] = dot(texgen[unit].planes[i], mode == TEXGEN_EYE ? eye : object);
        else if (mode != TEXGEN_OFF && i < 3)
            coord[i] = (mode == TEXGEN_SPHERE ? sphere : mode == TEXGEN_NORMAL ? normal : reflection)[i];
    }
    return KEY_HAS(key, TEXGEN_HAS_MATRIX) ? texgen[unit].matrix * coord : coord;
}
