#include "gl/program/state_fetch.h"

#include <math.h>

#include "gl/context/context.h"
#include "gl/derive/derive.h"
#include "gl/state/lighting.h"

static bool is_matrix(struct state_vector vector)
{
    return vector.kind <= STATE_PROGRAM_MATRIX;
}

static bool same_matrix(struct state_vector a, struct state_vector b)
{
    return a.kind == b.kind && a.index == b.index && a.modifiers == b.modifiers;
}

static void fetch_matrix(const struct gl_context *ctx, struct state_vector vector,
                         struct gl_matrix *out)
{
    if (vector.kind == STATE_MODELVIEW_MATRIX)
        *out = *ctx->matrices.modelview.top;
    else if (vector.kind == STATE_PROJECTION_MATRIX)
        *out = *ctx->matrices.projection.top;
    else if (vector.kind == STATE_TEXTURE_MATRIX)
        *out = *ctx->matrices.texture[vector.index].top;
    else if (vector.kind == STATE_PROGRAM_MATRIX)
        *out = *ctx->matrices.program[vector.index].top;
    else
        gl_model_view_projection(ctx, out->m);

    if (vector.modifiers & STATE_INVERSE)
        gl_matrix_invert(out->m, out->m);
    if (vector.modifiers & STATE_TRANSPOSE)
        gl_matrix_transpose(out->m, out->m);
}

static void set(float out[4], float x, float y, float z, float w)
{
    memcpy(out, (float[]){x, y, z, w}, sizeof(float[4]));
}

static void set_xyz(float out[4], const float xyz[3], float w)
{
    set(out, xyz[0], xyz[1], xyz[2], w);
}

/* The alpha is the material's. */
static void set_product(float out[4], const float light[4], const float material[4])
{
    set(out, light[0] * material[0], light[1] * material[1], light[2] * material[2], material[3]);
}

static void normalize(float v[3])
{
    const float length = sqrtf(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    for (int i = 0; length > 0 && i < 3; i++)
        v[i] /= length;
}

/* Between the light and a viewer at infinity. */
static void set_half_vector(float out[4], const float position[4])
{
    set_xyz(out, position, 1);
    normalize(out);
    out[2] += 1;
    normalize(out);
}

/* Section 2.11.3. */
static float rescale_factor(const struct gl_context *ctx)
{
    float inverse[16];
    gl_matrix_invert(inverse, ctx->matrices.modelview.top->m);
    return 1 / sqrtf(inverse[2] * inverse[2] + inverse[6] * inverse[6] + inverse[10] * inverse[10]);
}

/* State that is stored just as it is wanted; else NULL. */
static const float *stored_vector(const struct gl_state *state, struct state_vector vector)
{
    switch (vector.kind) {
    case STATE_MATERIAL_EMISSION:
        return state->material[vector.part].emission;
    case STATE_MATERIAL_AMBIENT:
        return state->material[vector.part].ambient;
    case STATE_MATERIAL_DIFFUSE:
        return state->material[vector.part].diffuse;
    case STATE_MATERIAL_SPECULAR:
        return state->material[vector.part].specular;
    case STATE_LIGHT_AMBIENT:
        return state->light[vector.index].ambient;
    case STATE_LIGHT_DIFFUSE:
        return state->light[vector.index].diffuse;
    case STATE_LIGHT_SPECULAR:
        return state->light[vector.index].specular;
    case STATE_LIGHT_POSITION:
        return state->light[vector.index].position;
    case STATE_EYE_PLANE:
        return state->unit[vector.index].gen[vector.part].eye_plane;
    case STATE_OBJECT_PLANE:
        return state->unit[vector.index].gen[vector.part].object_plane;
    case STATE_TEXTURE_ENV_COLOR:
        return state->unit[vector.index].env.color;
    case STATE_CLIP_PLANE:
        return state->clip_plane[vector.index].equation;
    case STATE_LIGHT_MODEL_AMBIENT:
        return state->lighting.ambient;
    case STATE_FOG_COLOR:
        return state->fog.color;
    default:
        return NULL;
    }
}

static void derive_lighting_vector(const struct gl_state *state, struct state_vector vector,
                                   float out[4])
{
    const struct gl_state_light *light = &state->light[vector.index];
    const struct gl_state_material *material = &state->material[vector.part];
    switch (vector.kind) {
    case STATE_MATERIAL_SHININESS:
        set(out, material->shininess, 0, 0, 1);
        break;
    case STATE_SCENE_COLOR:
        for (int i = 0; i < 3; i++)
            out[i] = material->emission[i] + material->ambient[i] * state->lighting.ambient[i];
        out[3] = material->diffuse[3];
        break;
    case STATE_LIGHT_HALF_VECTOR:
        set_half_vector(out, light->position);
        break;
    case STATE_LIGHT_SPOT_DIRECTION:
        set_xyz(out, light->spot_direction, (float)cos(light->spot_cutoff * M_PI / 180));
        break;
    case STATE_LIGHT_SPOT_CUTOFF:
        set(out, light->spot_cutoff, 0, 0, 1);
        break;
    case STATE_LIGHT_ATTENUATION:
        set_xyz(out, light->attenuation, light->spot_exponent);
        break;
    case STATE_PRODUCT_AMBIENT:
        set_product(out, light->ambient, material->ambient);
        break;
    case STATE_PRODUCT_DIFFUSE:
        set_product(out, light->diffuse, material->diffuse);
        break;
    default:
        set_product(out, light->specular, material->specular);
    }
}

static void derive_vector(const struct gl_context *ctx, struct state_vector vector, float out[4])
{
    const struct gl_state *state = &ctx->state;
    const float *depth = state->depth_range, fog_span = state->fog.end - state->fog.start;
    switch (vector.kind) {
    case STATE_FOG_PARAMETERS:
        set(out, state->fog.density, state->fog.start, state->fog.end,
            fog_span != 0 ? 1 / fog_span : 1);
        break;
    case STATE_POINT_SIZE:
        set(out, state->point.size, state->point.min_size, state->point.max_size,
            state->point.fade_threshold);
        break;
    case STATE_POINT_ATTENUATION:
        set_xyz(out, state->point.attenuation, 1);
        break;
    case STATE_DEPTH_RANGE:
        set(out, depth[0], depth[1], depth[1] - depth[0], 1);
        break;
    case STATE_NORMAL_SCALE:
        set(out, rescale_factor(ctx), 0, 0, 1);
        break;
    default:
        derive_lighting_vector(state, vector, out);
    }
}

static uint64_t dirty_mask_of(enum state_kind kind)
{
    /* A kind that is not here is part of the lighting. */
    static const uint32_t masks[] = {
        [STATE_MODELVIEW_MATRIX] = DIRTY_MODELVIEW,
        [STATE_PROJECTION_MATRIX] = DIRTY_PROJECTION,
        [STATE_MODELVIEW_PROJECTION_MATRIX] = DIRTY_MODELVIEW | DIRTY_PROJECTION,
        [STATE_TEXTURE_MATRIX] = DIRTY_TEXTURE_MATRIX,
        [STATE_PROGRAM_MATRIX] = DIRTY_PROGRAM_MATRIX,
        [STATE_EYE_PLANE] = DIRTY_TEXGEN,
        [STATE_OBJECT_PLANE] = DIRTY_TEXGEN,
        [STATE_TEXTURE_ENV_COLOR] = DIRTY_TEXTURE_ENV,
        [STATE_CLIP_PLANE] = DIRTY_CLIP_PLANES,
        [STATE_FOG_COLOR] = DIRTY_FOG,
        [STATE_FOG_PARAMETERS] = DIRTY_FOG,
        [STATE_POINT_SIZE] = DIRTY_POINT,
        [STATE_POINT_ATTENUATION] = DIRTY_POINT,
        [STATE_DEPTH_RANGE] = DIRTY_VIEWPORT,
        [STATE_NORMAL_SCALE] = DIRTY_MODELVIEW,
    };
    return masks[kind] ? masks[kind] : DIRTY_LIGHTING | DIRTY_MATERIAL;
}

void gl_state_fetch(struct gl_context *ctx, const struct state_vector *vectors, size_t count,
                    float (*out)[4])
{
    struct gl_matrix matrix = gl_identity;
    gl_apply_color_material(ctx);
    for (size_t i = 0; i < count; i++) {
        const struct state_vector vector = vectors[i];
        if (is_matrix(vector)) {
            if (i == 0 || !same_matrix(vector, vectors[i - 1]))
                fetch_matrix(ctx, vector, &matrix);
            memcpy(out[i], &matrix.m[(size_t)4 * vector.part], sizeof out[i]);
            continue;
        }
        const float *stored = stored_vector(&ctx->state, vector);
        if (stored)
            memcpy(out[i], stored, sizeof out[i]);
        else
            derive_vector(ctx, vector, out[i]);
        out[i][0] = out[i][vector.modifiers / STATE_FROM(1)];
    }
}

uint64_t gl_state_dirty_mask(const struct state_vector *vectors, size_t count)
{
    uint64_t mask = 0;
    for (size_t i = 0; i < count; i++)
        mask |= dirty_mask_of(vectors[i].kind);
    return mask;
}
