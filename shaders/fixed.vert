#version 450
/* Fixed-function vertices. It computes everything, and the linker cuts what no fragment reads. */
#define FIXED_FUNCTION
#include "vertex_stage.glsl"

#include "each_unit.glsl"

#ifdef SHADE_KERNEL
object_data load_object()
{
#define AT(offset) table_vector(task.uniforms + offset)
#define FOUR_AT(offset) AT(offset), AT(offset + 1u), AT(offset + 2u), AT(offset + 3u)
    return object_data(mat4(FOUR_AT(0u)), mat4(FOUR_AT(4u)), vec4[](AT(8u), AT(9u), AT(10u)), AT(11u),
                       material_colors[](material_colors(FOUR_AT(12u)), material_colors(FOUR_AT(16u))));
}

object_data task_object;
#define OBJECT task_object
#else
layout(std140, binding = BINDING_OBJECTS) uniform ObjectBlock
{
    object_data objects[MAX_OBJECTS];
};
#define OBJECT objects[KEY_HAS(primitive_key, PRIMITIVE_OBJECT_BY_INSTANCE) ? gl_InstanceIndex : 0]
#endif

#include "rules/language.glsl"
#include "rules/lighting.h"

layout(constant_id = KEY_LIGHTING) const uint lighting_key = 0u;
layout(constant_id = KEY_TEXGEN) const uint texgen_key_0 = 0u;
layout(constant_id = KEY_TEXGEN + 1) const uint texgen_key_1 = 0u;
layout(constant_id = KEY_TEXGEN + 2) const uint texgen_key_2 = 0u;
layout(constant_id = KEY_TEXGEN + 3) const uint texgen_key_3 = 0u;

DECLARE_ATTRIBUTE(in_position, ATTRIBUTE_POSITION)
DECLARE_ATTRIBUTE(in_normal, ATTRIBUTE_NORMAL)
DECLARE_ATTRIBUTE(in_color, ATTRIBUTE_COLOR)
DECLARE_ATTRIBUTE(in_secondary_color, ATTRIBUTE_SECONDARY_COLOR)
DECLARE_ATTRIBUTE(in_fog_coord, ATTRIBUTE_FOG_COORD)
DECLARE_VARYING(front_color, VARYING_COLOR)
DECLARE_VARYING(front_secondary_color, VARYING_SECONDARY_COLOR)
DECLARE_VARYING(back_color, VARYING_BACK_COLOR)
DECLARE_VARYING(back_secondary_color, VARYING_BACK_SECONDARY_COLOR)
DECLARE_VARYING(fog_coord, VARYING_FOG_COORD)
#define DECLARE_UNIT(i)                                          \
    DECLARE_ATTRIBUTE(in_tex_coord_##i, ATTRIBUTE_TEX_COORD + i) \
    DECLARE_VARYING(tex_coord_##i, VARYING_TEX_COORD + i)
EACH_UNIT(DECLARE_UNIT)

lit_colors light_side(int side, vec4 eye, vec4 normal, vec4 color)
{
    material_colors material = OBJECT.material[side];
    light_sums sums = unlit_sums(scene_ambient);
    [[unroll]] for (int i = 0; i < MAX_LIGHTS; i++) {
        uint type = KEY_GET(lighting_key, LIGHTING_LIGHT(i));
        if (type != LIGHT_OFF)
            sums = add_light(sums, lights[i], type, lighting_key, eye, normal, material.emission.w);
    }
    return reflect_light(sums, material, lighting_key, KEY_GET(lighting_key, LIGHTING_TRACKED(side)), color);
}

vec4 generate_tex_coord(int unit, vec4 coord, vec4 object, vec4 eye, vec4 normal)
{
    uvec4 words = uvec4(texgen_key_0, texgen_key_1, texgen_key_2, texgen_key_3);
    uint key = KEY_GET(words[unit / 2], TEXGEN_UNIT(unit));
    [[unroll]] for (int i = 0; i < 4; i++) {
        uint mode = KEY_GET(key, TEXGEN_MODE(i));
        if (mode != TEXGEN_OFF)
            coord[i] = generate_coordinate(mode, i, texgen[unit].planes[i], object, eye, normal);
    }
    return KEY_HAS(key, TEXGEN_HAS_MATRIX) ? texgen[unit].matrix * coord : coord;
}

void write_colors(vec4 eye, vec4 normal)
{
    vec4 color = KEY_HAS(primitive_key, PRIMITIVE_COLOR_FROM_OBJECT) ? OBJECT.color
                                                                  : READ_ATTRIBUTE(in_color, ATTRIBUTE_COLOR);
    lit_colors front = lit_colors(color, READ_ATTRIBUTE(in_secondary_color, ATTRIBUTE_SECONDARY_COLOR));
    lit_colors back = front;
    if (KEY_HAS(lighting_key, LIGHTING_ENABLED)) {
        front = light_side(0, eye / eye.w, normal, color);
        back = light_side(1, eye / eye.w, -normal, color);
    }
    WRITE_VARYING(front_color, VARYING_COLOR, front.primary);
    WRITE_VARYING(front_secondary_color, VARYING_SECONDARY_COLOR, front.secondary);
    WRITE_VARYING(back_color, VARYING_BACK_COLOR, back.primary);
    WRITE_VARYING(back_secondary_color, VARYING_BACK_SECONDARY_COLOR, back.secondary);
}

void main()
{
#ifdef SHADE_KERNEL
    if (!begin_vertex())
        return;
    task_object = load_object();
#endif
    vec4 object = READ_ATTRIBUTE(in_position, ATTRIBUTE_POSITION), eye = OBJECT.model_view * object;
    vec4 normal = mat3x4(OBJECT.normal_matrix[0], OBJECT.normal_matrix[1], OBJECT.normal_matrix[2]) *
                  READ_ATTRIBUTE(in_normal, ATTRIBUTE_NORMAL).xyz;
    if (KEY_HAS(vertex_key, VERTEX_NORMALIZE))
        normal = vec4_unit3(normal);

    write_colors(eye, normal);
    float fog = KEY_HAS(vertex_key, VERTEX_FOG_FROM_ATTRIBUTE)
                    ? READ_ATTRIBUTE(in_fog_coord, ATTRIBUTE_FOG_COORD).x
                    : -eye.z;
    WRITE_VARYING(fog_coord, VARYING_FOG_COORD, vec4(fog, 0.0, 0.0, 1.0));
#define WRITE_TEX_COORD(i)                                                       \
    vec4 given_##i = READ_ATTRIBUTE(in_tex_coord_##i, ATTRIBUTE_TEX_COORD + i); \
    WRITE_VARYING(tex_coord_##i, VARYING_TEX_COORD + i, generate_tex_coord(i, given_##i, object, eye, normal));
    EACH_UNIT(WRITE_TEX_COORD)

    float distance = length(eye.xyz);
    float dimming = dot(point_attenuation.xyz, vec3(1.0, distance, distance * distance));
    finish_vertex(transform_position(OBJECT.model_view_projection, object), transform_position(OBJECT.model_view, object),
                  primitive.point.x * inversesqrt(dimming));
}
