/* The fixed-function vertex stage: matrices, lights, texture coordinates and clip planes. */
#include "gl/derive/steps.h"

static vec4 vec4_of3(const float values[3], float w)
{
    return (vec4){values[0], values[1], values[2], w};
}

static uint32_t describe_light(const struct gl_state_light *from, struct light_source *light)
{
    bool is_local = from->position[3] != 0, is_spot = from->spot_cutoff != 180;
    *light = (struct light_source){vec4_load(from->ambient), vec4_load(from->diffuse),
                                   vec4_load(from->specular),
                                   .attenuation = {1, 0, 0, from->spot_exponent}};
    if (is_local) {
        light->position = vec4_load(from->position) / from->position[3];
        light->attenuation = vec4_of3(from->attenuation, from->spot_exponent);
    } else {
        light->position = vec4_unit3(vec4_load(from->position));
        light->half_vector = vec4_unit3(light->position + (vec4){0, 0, 1, 0});
    }
    if (!is_spot)
        return is_local ? LIGHT_POSITIONAL : LIGHT_DIRECTIONAL;
    light->spot = vec4_unit3(vec4_of3(from->spot_direction, 0));
    light->spot[3] = (float)cos(from->spot_cutoff * M_PI / 180);
    return LIGHT_SPOT;
}

static uint32_t tracked_colors(const struct gl_state_color_material *tracking, enum draw_face side)
{
    if (!tracking->enabled || tracking->face == (side == DRAW_FRONT ? GL_BACK : GL_FRONT))
        return 0;
    switch (tracking->mode) {
    case GL_EMISSION:
        return TRACKS_EMISSION;
    case GL_AMBIENT:
        return TRACKS_AMBIENT;
    case GL_DIFFUSE:
        return TRACKS_DIFFUSE;
    case GL_SPECULAR:
        return TRACKS_SPECULAR;
    default:
        return TRACKS_AMBIENT | TRACKS_DIFFUSE;
    }
}

static unsigned lit_sides(const struct gl_context *ctx)
{
    return ctx->state.lighting.enabled ? 1 + ctx->state.lighting.two_side : 0;
}

/* The lights that are on come first, so that which ones they are does not change the key. */
void derive_lights(struct gl_context *ctx, struct draw_state *state)
{
    const struct gl_state_lighting *model = &ctx->state.lighting;
    struct draw_vertex_uniforms *uniforms = &state->vertex.uniforms;
    uint32_t key = 0;
    for (unsigned i = 0, count = 0; model->enabled && i < MAX_LIGHTS; i++) {
        struct light_source light;
        if (!ctx->state.light[i].enabled)
            continue;
        key |= KEY_PUT(describe_light(&ctx->state.light[i], &light), LIGHTING_LIGHT(count));
        DRAW_SET(ctx->vertex.draw, uniforms->lights[count], light);
        count++;
    }
    for (enum draw_face side = DRAW_FRONT; side < lit_sides(ctx); side++)
        key |= KEY_PUT(tracked_colors(&ctx->state.color_material, side), LIGHTING_TRACKED(side));
    if (model->enabled) {
        vec4 ambient = vec4_load(model->ambient);
        DRAW_SET(ctx->vertex.draw, uniforms->scene_ambient, ambient);
        key |= KEY_PUT(1u, LIGHTING_ENABLED) |
               KEY_PUT((uint32_t)model->local_viewer, LIGHTING_LOCAL_VIEWER) |
               KEY_PUT((uint32_t)(model->color_control == GL_SEPARATE_SPECULAR_COLOR),
                       LIGHTING_SEPARATE_SPECULAR);
    }
    ctx->vertex.derived->lights_key = key;
}

void derive_materials(struct gl_context *ctx, struct draw_state *state)
{
    uint32_t key = ctx->vertex.derived->lights_key;
    for (enum draw_face side = DRAW_FRONT; side < lit_sides(ctx); side++) {
        const struct gl_state_material *from = &ctx->state.material[side];
        state->object.data.material[side] = (struct material_colors){
            vec4_of3(from->emission, from->shininess), vec4_load(from->ambient),
            vec4_load(from->diffuse), vec4_load(from->specular)};
        state->object.data_changed = true;
        if (vec4_any(vec4_of3(from->specular, 0) != 0) ||
            KEY_GET(key, LIGHTING_TRACKED(side)) & TRACKS_SPECULAR)
            key |= KEY_PUT(1u, LIGHTING_SPECULAR);
    }
    DRAW_SET(ctx->vertex.draw, state->vertex.key.lighting, key);
}

static uint32_t texgen_mode_of(const struct gl_state_gen *gen)
{
    switch (gen->enabled ? gen->mode : GL_NONE) {
    case GL_OBJECT_LINEAR:
        return TEXGEN_OBJECT;
    case GL_EYE_LINEAR:
        return TEXGEN_EYE;
    case GL_SPHERE_MAP:
        return TEXGEN_SPHERE;
    case GL_REFLECTION_MAP:
        return TEXGEN_REFLECTION;
    case GL_NORMAL_MAP:
        return TEXGEN_NORMAL;
    default:
        return TEXGEN_OFF;
    }
}

static uint32_t derive_texgen_unit(struct gl_context *ctx, struct texgen_unit *uniforms,
                                   unsigned unit)
{
    uint32_t key = 0;
    for (unsigned i = 0; i < 4; i++) {
        const struct gl_state_gen *gen = &ctx->state.unit[unit].gen[i];
        uint32_t mode = texgen_mode_of(gen);
        if (mode == TEXGEN_OFF)
            continue;
        vec4 plane = vec4_load(mode == TEXGEN_EYE ? gen->eye_plane : gen->object_plane);
        DRAW_SET(ctx->vertex.draw, uniforms->planes[i], plane);
        key |= KEY_PUT(mode, TEXGEN_MODE(i));
        ctx->vertex.derived->normal_units |= (uint32_t)(mode >= TEXGEN_SPHERE) << unit;
    }
    const struct gl_matrix *matrix = ctx->matrices.texture[unit].top;
    if (gl_matrix_is_identity(matrix->m))
        return key;
    DRAW_SET(ctx->vertex.draw, uniforms->matrix, *matrix);
    return key | KEY_PUT(1u, TEXGEN_HAS_MATRIX);
}

void derive_texgen(struct gl_context *ctx, struct draw_state *state)
{
    uint32_t keys[MAX_TEXTURE_UNITS / 2] = {0};
    ctx->vertex.derived->normal_units = 0;
    for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        keys[unit / 2] |= KEY_PUT(
            derive_texgen_unit(ctx, &state->vertex.uniforms.texgen[unit], unit), TEXGEN_UNIT(unit));
    DRAW_SET(ctx->vertex.draw, state->vertex.key.texgen, keys);
}

void derive_clip_planes(struct gl_context *ctx, struct draw_state *state)
{
    const struct draw_stage *stage = &state->vertex.stage;
    float planes[MAX_CLIP_PLANES][4] = {{0}};
    uint32_t count = 0;
    for (unsigned i = 0; i < MAX_CLIP_PLANES; i++) {
        const struct gl_state_clip_plane *plane = &ctx->state.clip_plane[i];
        if (plane->enabled && stage->shader && !stage->writes_clip_vertex)
            gl_matrix_transform_plane(planes[count++], ctx->matrices.projection.top->m,
                                      plane->equation);
        else if (plane->enabled)
            memcpy(planes[count++], plane->equation, sizeof plane->equation);
    }
    ctx->vertex.derived->clip_plane_count = count;
    DRAW_SET(ctx->vertex.draw, state->vertex.uniforms.primitive.clip_planes, planes);
}

void gl_model_view_projection(const struct gl_context *ctx, float out[16])
{
    const mat4 *projection = (const mat4 *)ctx->matrices.projection.top->m;
    for (size_t i = 0; i < 16; i += 4)
        vec4_store(out + i, mat4_apply(projection, vec4_load(ctx->matrices.modelview.top->m + i)));
}

static vec4 cross(vec4 a, vec4 b)
{
    return (vec4){a[1], a[2], a[0]} * (vec4){b[2], b[0], b[1]} -
           (vec4){a[2], a[0], a[1]} * (vec4){b[1], b[2], b[0]};
}

/* The inverse transpose, with GL_RESCALE_NORMAL's factor (section 2.11.3) folded in. */
static void find_normal_matrix(struct object_data *object, bool rescales)
{
    const vec4 *m = object->model_view.columns;
    vec4 cofactors[3] = {cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])};
    float divisor = vec4_dot3(m[2], cofactors[2]);
    if (rescales)
        divisor = copysignf(sqrtf(vec4_dot3(cofactors[2], cofactors[2])), divisor);
    float scale = divisor != 0 ? 1 / divisor : 1;
    for (unsigned i = 0; i < 3; i++)
        object->normal_matrix[i] = cofactors[i] * scale;
}

void derive_matrices(struct gl_context *ctx, struct draw_state *state)
{
    struct object_data *object = &state->object.data;
    gl_model_view_projection(ctx, (float *)&object->model_view_projection);
    memcpy(&object->model_view, ctx->matrices.modelview.top->m, sizeof object->model_view);
    if (ctx->state.lighting.enabled || ctx->vertex.derived->normal_units)
        find_normal_matrix(object, ctx->state.rescale_normal);
    state->object.data_changed = true;
}
