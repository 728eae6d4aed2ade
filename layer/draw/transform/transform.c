/* Fixed-function vertices. shaders/fixed.vert does the same on the device. */
#include "draw/transform/transform.h"

#include "shaders/rules/lighting.h"

/* A vertex on its way through the stage. */
struct vertex {
    const vec4 *in;
    vec4 eye, normal;
};

static vec4 generate_tex_coord(const struct texgen_unit *unit, uint32_t key,
                               const struct vertex *vertex, vec4 coord)
{
    for (int i = 0; i < 4; i++) {
        uint32_t mode = KEY_GET(key, TEXGEN_MODE(i));
        if (mode != TEXGEN_OFF)
            coord[i] = generate_coordinate(mode, i, unit->planes[i], vertex->in[0], vertex->eye,
                                           vertex->normal);
    }
    return KEY_GET(key, TEXGEN_HAS_MATRIX) ? mat4_apply(&unit->matrix, coord) : coord;
}

static vec4 clip_distances(const vec4 *planes, unsigned count, vec4 eye)
{
    vec4 distances = {0};
    for (unsigned i = 0; i < count; i++)
        distances[i] = vec4_dot(planes[i], eye);
    return distances;
}

static vec4 point_size(const struct draw_vertex_uniforms *uniforms, vec4 eye)
{
    vec4 point = uniforms->primitive.point;
    float squared = vec4_dot3(eye, eye);
    float dimming = vec4_dot3(uniforms->point_attenuation, (vec4){1, sqrtf(squared), squared, 0});
    float size = (float)clamp_number(point[0] / sqrtf(dimming), point[1], point[2]);
    return (vec4){size, sqrtf(squared)};
}

static vec4 eye_normal(const struct draw_state *state, vec4 normal)
{
    const vec4 *matrix = state->object.data.normal_matrix;
    normal = matrix[0] * normal[0] + matrix[1] * normal[1] + matrix[2] * normal[2];
    return KEY_GET(state->vertex.key.flags, VERTEX_NORMALIZE) ? vec4_unit3(normal) : normal;
}

static lit_colors light_side(const struct draw_state *state, enum draw_face side, vec4 eye,
                             vec4 normal, vec4 color)
{
    const struct draw_vertex_uniforms *uniforms = &state->vertex.uniforms;
    const struct material_colors *material = &state->object.data.material[side];
    uint32_t key = state->vertex.key.lighting;
    if (eye[3] != 1)
        eye /= eye[3];
    light_sums sums = unlit_sums(uniforms->scene_ambient);
    for (unsigned i = 0; KEY_GET(key, LIGHTING_LIGHTS_FROM(i)); i++)
        sums = add_light(sums, uniforms->lights[i], KEY_GET(key, LIGHTING_LIGHT(i)), key, eye,
                         normal, material->emission[3]);
    return reflect_light(sums, *material, key, KEY_GET(key, LIGHTING_TRACKED(side)), color);
}

static inline vec4 *write_colors(const struct draw_state *state,
                                 const struct draw_vertices *vertices, const struct vertex *vertex,
                                 uint32_t varyings, vec4 *out)
{
    vec4 color = attribute_of(vertices, vertex->in, ATTRIBUTE_COLOR);
    for (enum draw_face side = DRAW_FRONT; varyings; side++, varyings >>= VARYING_BACK_COLOR) {
        lit_colors colors = KEY_HAS(state->vertex.key.lighting, LIGHTING_ENABLED)
                                ? light_side(state, side, vertex->eye,
                                             side ? -vertex->normal : vertex->normal, color)
                                : (lit_colors){color, attribute_of(vertices, vertex->in,
                                                                   ATTRIBUTE_SECONDARY_COLOR)};
        if (varyings & SLOT_BIT(VARYING_COLOR))
            *out++ = vec4_saturate(colors.primary);
        if (varyings & SLOT_BIT(VARYING_SECONDARY_COLOR))
            *out++ = vec4_saturate(colors.secondary);
    }
    return out;
}

static inline vec4 other_varying(const struct draw_state *state,
                                 const struct draw_vertices *vertices, const struct vertex *vertex,
                                 unsigned slot)
{
    const struct draw_vertex_uniforms *uniforms = &state->vertex.uniforms;
    unsigned unit = slot - VARYING_TEX_COORD;
    if (unit < MAX_TEXTURE_UNITS) {
        vec4 coord = attribute_of(vertices, vertex->in, ATTRIBUTE_TEX_COORD + unit);
        uint32_t key = draw_texgen_key(&state->vertex.key, unit);
        return key ? generate_tex_coord(&uniforms->texgen[unit], key, vertex, coord) : coord;
    }
    if (slot == VARYING_FOG_COORD) {
        bool given = KEY_GET(state->vertex.key.flags, VERTEX_FOG_FROM_ATTRIBUTE);
        float fog =
            given ? attribute_of(vertices, vertex->in, ATTRIBUTE_FOG_COORD)[0] : -vertex->eye[2];
        return (vec4){fog, 0, 0, 1};
    }
    if (slot == VARYING_CLIP)
        return clip_distances(uniforms->primitive.clip_planes, 4, vertex->eye);
    return clip_distances(uniforms->primitive.clip_planes + 4, MAX_CLIP_PLANES - 4, vertex->eye);
}

static bool needs_eye_space(const struct draw_state *state, uint32_t varyings)
{
    const struct draw_vertex_key *key = &state->vertex.key;
    return (varyings && KEY_GET(key->lighting, LIGHTING_ENABLED)) ||
           (draw_units_of(varyings) &&
            (key->texgen[0] | key->texgen[1] | key->texgen[2] | key->texgen[3])) ||
           varyings & (SLOT_BIT(VARYING_FOG_COORD) | VARYING_CLIP_DISTANCES);
}

void transform_fixed(const struct draw_state *state, const struct draw_vertices *vertices,
                     const struct transform_output *output)
{
    const struct object_data *object = &state->object.data;
    const mat4 projection = object->model_view_projection;
    uint32_t varyings = output->varyings->slots;
    uint32_t colors = varyings & (VARYING_FRONT_COLORS | VARYING_BACK_COLORS);
    bool in_eye_space = output->has_point_size || needs_eye_space(state, varyings);

    struct vertex vertex = {vertices->data, {0}, {0}};
    for (uint32_t n = 0; n < vertices->count; n++, vertex.in += vertices->layout->size) {
        vec4 *out = output->data + n * output->stride;
        *out++ = mat4_apply(&projection, vertex.in[0]);
        if (in_eye_space) {
            vertex.eye = mat4_apply(&object->model_view, vertex.in[0]);
            vertex.normal = eye_normal(state, attribute_of(vertices, vertex.in, ATTRIBUTE_NORMAL));
        }
        if (colors)
            out = write_colors(state, vertices, &vertex, colors, out);
        for (uint32_t others = varyings & ~colors; others;)
            *out++ = other_varying(state, vertices, &vertex, take_slot(&others));
        if (output->has_point_size)
            *out = point_size(&state->vertex.uniforms, vertex.eye);
    }
}
