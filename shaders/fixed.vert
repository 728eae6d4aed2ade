#version 450
/* Fixed-function vertices. It computes everything, and the linker cuts what no fragment reads. */
#extension GL_EXT_control_flow_attributes : require
#define FIXED_FUNCTION
#include "vertex_stage.glsl"

#include "each_unit.glsl"

layout(std140, binding = BINDING_OBJECTS) uniform ObjectBlock
{
    object_data objects[MAX_OBJECTS];
};
#define OBJECT objects[KEY_HAS(primitive_key, PRIMITIVE_OBJECT_BY_INSTANCE) ? gl_InstanceIndex : 0]

vec3 unit_vector(vec3 v)
{
    return v * inversesqrt(max(dot(v, v), 1e-30));
}

#include "lighting.glsl"
#include "texgen.glsl"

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

void write_colors(vec4 eye, vec3 normal)
{
    vec4 color = KEY_HAS(primitive_key, PRIMITIVE_COLOR_FROM_OBJECT) ? OBJECT.color
                                                                  : READ_ATTRIBUTE(in_color, ATTRIBUTE_COLOR);
    vec4 front = color, back = color, back_secondary = color;
    vec4 front_secondary = READ_ATTRIBUTE(in_secondary_color, ATTRIBUTE_SECONDARY_COLOR);
    if (KEY_HAS(lighting_key, LIGHTING_ENABLED)) {
        light_side(0, eye.xyz / eye.w, normal, color, front, front_secondary);
        light_side(1, eye.xyz / eye.w, -normal, color, back, back_secondary);
    }
    WRITE_VARYING(front_color, VARYING_COLOR, front);
    WRITE_VARYING(front_secondary_color, VARYING_SECONDARY_COLOR, front_secondary);
    WRITE_VARYING(back_color, VARYING_BACK_COLOR, back);
    WRITE_VARYING(back_secondary_color, VARYING_BACK_SECONDARY_COLOR, back_secondary);
}

void main()
{
    vec4 object = READ_ATTRIBUTE(in_position, ATTRIBUTE_POSITION), eye = OBJECT.model_view * object;
    vec3 normal = mat3(OBJECT.normal_matrix[0].xyz, OBJECT.normal_matrix[1].xyz, OBJECT.normal_matrix[2].xyz) *
                  READ_ATTRIBUTE(in_normal, ATTRIBUTE_NORMAL).xyz;
    if (KEY_HAS(vertex_key, VERTEX_NORMALIZE))
        normal = unit_vector(normal);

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
    finish_vertex(transform_position(OBJECT.model_view_projection, object), eye,
                  primitive.point.x * inversesqrt(dimming));
}
