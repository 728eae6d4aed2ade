#include "glsl/tree/builtin_variable.h"

#include <string.h>

#include "base/array.h"

#define ATTRIBUTE(name, type, slot)                               \
    {                                                             \
        name, GLSL_VERTEX, STORAGE_ATTRIBUTE, type, slot, 0, NULL \
    }
#define TEX_COORD(n) ATTRIBUTE("gl_MultiTexCoord" #n, TYPE_VEC4, ATTRIBUTE_TEX_COORD + n)
#define VARYING(name, stage, type, slot)                  \
    {                                                     \
        name, stage, STORAGE_VARYING, type, slot, 0, NULL \
    }
#define SPECIAL(name, stage, type, source)               \
    {                                                    \
        name, stage, STORAGE_SPECIAL, type, 0, 0, source \
    }
#define TEX_COORDS(stage)                                                                       \
    {                                                                                           \
        "gl_TexCoord", stage, STORAGE_VARYING, TYPE_VEC4, VARYING_TEX_COORD, MAX_TEXTURE_UNITS, \
            NULL                                                                                \
    }

static const struct builtin_variable variables[] = {
    ATTRIBUTE("gl_Vertex", TYPE_VEC4, ATTRIBUTE_POSITION),
    ATTRIBUTE("gl_Normal", TYPE_VEC3, ATTRIBUTE_NORMAL),
    ATTRIBUTE("gl_Color", TYPE_VEC4, ATTRIBUTE_COLOR),
    ATTRIBUTE("gl_SecondaryColor", TYPE_VEC4, ATTRIBUTE_SECONDARY_COLOR),
    ATTRIBUTE("gl_FogCoord", TYPE_FLOAT, ATTRIBUTE_FOG_COORD),
    TEX_COORD(0),
    TEX_COORD(1),
    TEX_COORD(2),
    TEX_COORD(3),
    TEX_COORD(4),
    TEX_COORD(5),
    TEX_COORD(6),
    TEX_COORD(7),
    SPECIAL("gl_Position", GLSL_VERTEX, TYPE_VEC4, NULL),
    SPECIAL("gl_PointSize", GLSL_VERTEX, TYPE_FLOAT, NULL),
    SPECIAL("gl_ClipVertex", GLSL_VERTEX, TYPE_VEC4, NULL),
    VARYING("gl_FrontColor", GLSL_VERTEX, TYPE_VEC4, VARYING_COLOR),
    VARYING("gl_BackColor", GLSL_VERTEX, TYPE_VEC4, VARYING_BACK_COLOR),
    VARYING("gl_FrontSecondaryColor", GLSL_VERTEX, TYPE_VEC4, VARYING_SECONDARY_COLOR),
    VARYING("gl_BackSecondaryColor", GLSL_VERTEX, TYPE_VEC4, VARYING_BACK_SECONDARY_COLOR),
    VARYING("gl_FogFragCoord", GLSL_VERTEX, TYPE_FLOAT, VARYING_FOG_COORD),
    TEX_COORDS(GLSL_VERTEX),

    VARYING("gl_Color", GLSL_FRAGMENT, TYPE_VEC4, VARYING_COLOR),
    VARYING("gl_SecondaryColor", GLSL_FRAGMENT, TYPE_VEC4, VARYING_SECONDARY_COLOR),
    VARYING("gl_FogFragCoord", GLSL_FRAGMENT, TYPE_FLOAT, VARYING_FOG_COORD),
    TEX_COORDS(GLSL_FRAGMENT),
    SPECIAL("gl_FragCoord", GLSL_FRAGMENT, TYPE_VEC4, "gl_FragCoord"),
    SPECIAL("gl_FrontFacing", GLSL_FRAGMENT, TYPE_BOOL, "front_facing()"),
    SPECIAL("gl_PointCoord", GLSL_FRAGMENT, TYPE_VEC2, "point_coord()"),
    SPECIAL("gl_FragColor", GLSL_FRAGMENT, TYPE_VEC4, NULL),
    SPECIAL("gl_FragDepth", GLSL_FRAGMENT, TYPE_FLOAT, NULL),
    {"gl_FragData", GLSL_FRAGMENT, STORAGE_SPECIAL, TYPE_VEC4, 0, MAX_DRAW_BUFFERS, NULL},
};

#define WHOLE(name, state)        \
    {                             \
        name, TYPE_VEC4,          \
        {                         \
            .kind = STATE_##state \
        }                         \
    }
#define PART(name, state, component)                                  \
    {                                                                 \
        name, TYPE_FLOAT,                                             \
        {                                                             \
            .kind = STATE_##state, .modifiers = STATE_FROM(component) \
        }                                                             \
    }

enum { DEPTH_RANGE, POINT, MATERIAL, LIGHT, LIGHT_MODEL, MODEL_PRODUCTS, PRODUCTS, FOG };

static const struct state_struct structures[] = {
    [DEPTH_RANGE] = {"gl_DepthRangeParameters",
                     {PART("near", DEPTH_RANGE, 0), PART("far", DEPTH_RANGE, 1),
                      PART("diff", DEPTH_RANGE, 2)}},
    [POINT] = {"gl_PointParameters",
               {PART("size", POINT_SIZE, 0), PART("sizeMin", POINT_SIZE, 1),
                PART("sizeMax", POINT_SIZE, 2), PART("fadeThresholdSize", POINT_SIZE, 3),
                PART("distanceConstantAttenuation", POINT_ATTENUATION, 0),
                PART("distanceLinearAttenuation", POINT_ATTENUATION, 1),
                PART("distanceQuadraticAttenuation", POINT_ATTENUATION, 2)}},
    [MATERIAL] = {"gl_MaterialParameters",
                  {WHOLE("emission", MATERIAL_EMISSION), WHOLE("ambient", MATERIAL_AMBIENT),
                   WHOLE("diffuse", MATERIAL_DIFFUSE), WHOLE("specular", MATERIAL_SPECULAR),
                   PART("shininess", MATERIAL_SHININESS, 0)}},
    [LIGHT] = {"gl_LightSourceParameters",
               {WHOLE("ambient", LIGHT_AMBIENT),
                WHOLE("diffuse", LIGHT_DIFFUSE),
                WHOLE("specular", LIGHT_SPECULAR),
                WHOLE("position", LIGHT_POSITION),
                WHOLE("halfVector", LIGHT_HALF_VECTOR),
                {"spotDirection", TYPE_VEC3, {.kind = STATE_LIGHT_SPOT_DIRECTION}},
                PART("spotExponent", LIGHT_ATTENUATION, 3),
                PART("spotCutoff", LIGHT_SPOT_CUTOFF, 0),
                PART("spotCosCutoff", LIGHT_SPOT_DIRECTION, 3),
                PART("constantAttenuation", LIGHT_ATTENUATION, 0),
                PART("linearAttenuation", LIGHT_ATTENUATION, 1),
                PART("quadraticAttenuation", LIGHT_ATTENUATION, 2)}},
    [LIGHT_MODEL] = {"gl_LightModelParameters", {WHOLE("ambient", LIGHT_MODEL_AMBIENT)}},
    [MODEL_PRODUCTS] = {"gl_LightModelProducts", {WHOLE("sceneColor", SCENE_COLOR)}},
    [PRODUCTS] = {"gl_LightProducts",
                  {WHOLE("ambient", PRODUCT_AMBIENT), WHOLE("diffuse", PRODUCT_DIFFUSE),
                   WHOLE("specular", PRODUCT_SPECULAR)}},
    [FOG] = {"gl_FogParameters",
             {WHOLE("color", FOG_COLOR), PART("density", FOG_PARAMETERS, 0),
              PART("start", FOG_PARAMETERS, 1), PART("end", FOG_PARAMETERS, 2),
              PART("scale", FOG_PARAMETERS, 3)}},
};

#define PLAIN(name, type, length, state, part, modifiers)             \
    {                                                                 \
        name, type, length, {STATE_##state, 0, part, modifiers}, NULL \
    }
#define MATRICES(name, length, state)                                          \
    PLAIN(name, TYPE_MAT4, length, state, 0, 0),                               \
        PLAIN(name "Inverse", TYPE_MAT4, length, state, 0, STATE_INVERSE),     \
        PLAIN(name "Transpose", TYPE_MAT4, length, state, 0, STATE_TRANSPOSE), \
        PLAIN(name "InverseTranspose", TYPE_MAT4, length, state, 0,            \
              STATE_INVERSE | STATE_TRANSPOSE)
#define PLANES(coord, part)                                                       \
    PLAIN("gl_EyePlane" coord, TYPE_VEC4, MAX_TEXTURE_UNITS, EYE_PLANE, part, 0), \
        PLAIN("gl_ObjectPlane" coord, TYPE_VEC4, MAX_TEXTURE_UNITS, OBJECT_PLANE, part, 0)
#define STRUCTURE(name, length, which, face)                        \
    {                                                               \
        name, TYPE_VOID, length, {.part = face}, &structures[which] \
    }
#define FACES(name, length, which) \
    STRUCTURE("gl_Front" name, length, which, 0), STRUCTURE("gl_Back" name, length, which, 1)

static const struct builtin_uniform uniforms[] = {
    MATRICES("gl_ModelViewProjectionMatrix", 0, MODELVIEW_PROJECTION_MATRIX),
    MATRICES("gl_ModelViewMatrix", 0, MODELVIEW_MATRIX),
    MATRICES("gl_ProjectionMatrix", 0, PROJECTION_MATRIX),
    MATRICES("gl_TextureMatrix", MAX_TEXTURE_UNITS, TEXTURE_MATRIX),
    PLAIN("gl_NormalMatrix", TYPE_MAT3, 0, MODELVIEW_MATRIX, 0, STATE_INVERSE | STATE_TRANSPOSE),
    PLAIN("gl_NormalScale", TYPE_FLOAT, 0, NORMAL_SCALE, 0, 0),
    PLAIN("gl_ClipPlane", TYPE_VEC4, MAX_CLIP_PLANES, CLIP_PLANE, 0, 0),
    PLAIN("gl_TextureEnvColor", TYPE_VEC4, MAX_TEXTURE_UNITS, TEXTURE_ENV_COLOR, 0, 0),
    PLANES("S", 0),
    PLANES("T", 1),
    PLANES("R", 2),
    PLANES("Q", 3),
    STRUCTURE("gl_DepthRange", 0, DEPTH_RANGE, 0),
    STRUCTURE("gl_Point", 0, POINT, 0),
    STRUCTURE("gl_LightSource", MAX_LIGHTS, LIGHT, 0),
    STRUCTURE("gl_LightModel", 0, LIGHT_MODEL, 0),
    STRUCTURE("gl_Fog", 0, FOG, 0),
    FACES("Material", 0, MATERIAL),
    FACES("LightModelProduct", 0, MODEL_PRODUCTS),
    FACES("LightProduct", MAX_LIGHTS, PRODUCTS),
};

const struct builtin_variable *builtin_variable_find(enum glsl_stage stage, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        if (variables[i].stage == stage && !strcmp(variables[i].name, name))
            return &variables[i];
    }
    return NULL;
}

const struct builtin_uniform *builtin_uniform_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(uniforms); i++) {
        if (!strcmp(uniforms[i].name, name))
            return &uniforms[i];
    }
    return NULL;
}

const struct state_struct *builtin_struct_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(structures); i++) {
        if (!strcmp(structures[i].name, name))
            return &structures[i];
    }
    return NULL;
}

bool builtin_constant_find(const char *name, unsigned max_block_vectors, int32_t *value)
{
    const int32_t uniform_components =
        GLSL_STATED_COMPONENTS_PER_VECTOR * (int32_t)max_block_vectors;
    const struct {
        const char *name;
        int32_t value;
    } constants[] = {
        {"gl_MaxLights", MAX_LIGHTS},
        {"gl_MaxClipPlanes", MAX_CLIP_PLANES},
        {"gl_MaxTextureUnits", MAX_TEXTURE_UNITS},
        {"gl_MaxTextureCoords", MAX_TEXTURE_UNITS},
        {"gl_MaxVertexAttribs", MAX_GENERIC_ATTRIBUTES},
        {"gl_MaxVertexUniformComponents", uniform_components},
        {"gl_MaxFragmentUniformComponents", uniform_components},
        {"gl_MaxVaryingFloats", GLSL_MAX_VARYING_FLOATS},
        {"gl_MaxVertexTextureImageUnits", GLSL_MAX_VERTEX_SAMPLERS},
        {"gl_MaxTextureImageUnits", MAX_SAMPLERS},
        {"gl_MaxCombinedTextureImageUnits", MAX_SAMPLERS},
        {"gl_MaxDrawBuffers", MAX_DRAW_BUFFERS},
    };
    for (size_t i = 0; i < COUNT_OF(constants); i++) {
        if (!strcmp(constants[i].name, name)) {
            *value = constants[i].value;
            return true;
        }
    }
    return false;
}

struct state_vector builtin_uniform_vector(const struct variable *uniform, unsigned offset)
{
    const struct builtin_uniform *builtin = uniform->builtin_uniform;
    const struct type *element = builtin->length ? uniform->type->element : uniform->type;
    unsigned within = offset % element->size.vectors;

    struct state_vector vector = builtin->vector;
    if (builtin->structure) {
        vector = builtin->structure->members[within].vector;
        vector.part = builtin->vector.part;
    } else {
        vector.part += within;
    }
    vector.index = offset / element->size.vectors;
    return vector;
}
