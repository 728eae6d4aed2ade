/* The state.* bindings: tables X.3.2 to X.3.8 of ARB_vertex_program, and their fragment twins. */
#include "glsl/arb/parser.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define KINDS(...) ((const uint8_t[]){__VA_ARGS__})

/* Takes a dot and one of the words, and gives the kind that stands in the same place. */
static uint8_t choose(struct arb_parser *parser, const char *const *words, const uint8_t *kinds)
{
    return kinds[arb_expect_member(parser, words)];
}

static void parse_material(struct arb_parser *parser, struct state_vector *vector)
{
    vector->part = arb_accept_face(parser);
    vector->kind =
        choose(parser, WORDS("ambient", "diffuse", "specular", "emission", "shininess"),
               KINDS(STATE_MATERIAL_AMBIENT, STATE_MATERIAL_DIFFUSE, STATE_MATERIAL_SPECULAR,
                     STATE_MATERIAL_EMISSION, STATE_MATERIAL_SHININESS));
}

static void parse_light(struct arb_parser *parser, struct state_vector *vector)
{
    vector->index = arb_expect_index(parser, MAX_LIGHTS, "the light");
    vector->kind = choose(
        parser, WORDS("ambient", "diffuse", "specular", "position", "attenuation", "half", "spot"),
        KINDS(STATE_LIGHT_AMBIENT, STATE_LIGHT_DIFFUSE, STATE_LIGHT_SPECULAR, STATE_LIGHT_POSITION,
              STATE_LIGHT_ATTENUATION, STATE_LIGHT_HALF_VECTOR, STATE_LIGHT_SPOT_DIRECTION));
    if (vector->kind == STATE_LIGHT_SPOT_DIRECTION)
        arb_expect_member(parser, WORDS("direction"));
}

static void parse_light_model(struct arb_parser *parser, struct state_vector *vector)
{
    if (arb_accept_member(parser, "ambient")) {
        vector->kind = STATE_LIGHT_MODEL_AMBIENT;
        return;
    }
    vector->part = arb_accept_face(parser);
    vector->kind = choose(parser, WORDS("scenecolor"), KINDS(STATE_SCENE_COLOR));
}

static void parse_light_product(struct arb_parser *parser, struct state_vector *vector)
{
    vector->index = arb_expect_index(parser, MAX_LIGHTS, "the light");
    vector->part = arb_accept_face(parser);
    vector->kind =
        choose(parser, WORDS("ambient", "diffuse", "specular"),
               KINDS(STATE_PRODUCT_AMBIENT, STATE_PRODUCT_DIFFUSE, STATE_PRODUCT_SPECULAR));
}

static void parse_texgen(struct arb_parser *parser, struct state_vector *vector)
{
    vector->index = arb_optional_index(parser, MAX_TEXTURE_UNITS, "the texture unit");
    vector->kind =
        choose(parser, WORDS("eye", "object"), KINDS(STATE_EYE_PLANE, STATE_OBJECT_PLANE));
    vector->part = arb_expect_member(parser, WORDS("s", "t", "r", "q"));
}

static void parse_texture_env(struct arb_parser *parser, struct state_vector *vector)
{
    vector->index = arb_optional_index(parser, MAX_TEXTURE_UNITS, "the texture unit");
    vector->kind = choose(parser, WORDS("color"), KINDS(STATE_TEXTURE_ENV_COLOR));
}

static void parse_fog(struct arb_parser *parser, struct state_vector *vector)
{
    vector->kind =
        choose(parser, WORDS("color", "params"), KINDS(STATE_FOG_COLOR, STATE_FOG_PARAMETERS));
}

static void parse_clip(struct arb_parser *parser, struct state_vector *vector)
{
    vector->index = arb_expect_index(parser, MAX_CLIP_PLANES, "the clip plane");
    vector->kind = choose(parser, WORDS("plane"), KINDS(STATE_CLIP_PLANE));
}

static void parse_point(struct arb_parser *parser, struct state_vector *vector)
{
    vector->kind = choose(parser, WORDS("size", "attenuation"),
                          KINDS(STATE_POINT_SIZE, STATE_POINT_ATTENUATION));
}

static void parse_depth(struct arb_parser *parser, struct state_vector *vector)
{
    vector->kind = choose(parser, WORDS("range"), KINDS(STATE_DEPTH_RANGE));
}

static uint32_t parse_matrix(struct arb_parser *parser, bool allows_range,
                             struct state_vector *vector)
{
    vector->kind = choose(parser, WORDS("modelview", "projection", "mvp", "texture", "program"),
                          KINDS(STATE_MODELVIEW_MATRIX, STATE_PROJECTION_MATRIX,
                                STATE_MODELVIEW_PROJECTION_MATRIX, STATE_TEXTURE_MATRIX,
                                STATE_PROGRAM_MATRIX));
    if (vector->kind == STATE_MODELVIEW_MATRIX)
        arb_optional_index(parser, 1, "the modelview matrix");
    else if (vector->kind == STATE_TEXTURE_MATRIX)
        vector->index = arb_optional_index(parser, MAX_TEXTURE_UNITS, "the texture unit");
    else if (vector->kind == STATE_PROGRAM_MATRIX)
        vector->index = arb_expect_index(parser, ARB_PROGRAM_MATRICES, "the program matrix");

    if (arb_accept_member(parser, "inverse"))
        vector->modifiers = STATE_INVERSE;
    else if (arb_accept_member(parser, "transpose"))
        vector->modifiers = STATE_TRANSPOSE;
    else if (arb_accept_member(parser, "invtrans"))
        vector->modifiers = STATE_INVERSE | STATE_TRANSPOSE;
    /* Programs name rows, and state vectors are columns. */
    vector->modifiers ^= STATE_TRANSPOSE;

    if (allows_range && !arb_token_is(parser->token, "."))
        return 4;
    arb_expect_member(parser, WORDS("row"));
    uint32_t first, count = arb_expect_range(parser, 4, allows_range, &first);
    vector->part = first;
    return count;
}

uint32_t arb_parse_state(struct arb_parser *parser, bool allows_range, struct state_vector *first)
{
    static const struct {
        const char *word;
        bool allowed[ARB_KIND_COUNT];
        void (*parse)(struct arb_parser *parser, struct state_vector *vector);
    } groups[] = {
        {"material", {true, true}, parse_material},
        {"light", {true, true}, parse_light},
        {"lightmodel", {true, true}, parse_light_model},
        {"lightprod", {true, true}, parse_light_product},
        {"fog", {true, true}, parse_fog},
        {"texgen", {[ARB_VERTEX] = true}, parse_texgen},
        {"clip", {[ARB_VERTEX] = true}, parse_clip},
        {"point", {[ARB_VERTEX] = true}, parse_point},
        {"texenv", {[ARB_FRAGMENT] = true}, parse_texture_env},
        {"depth", {[ARB_FRAGMENT] = true}, parse_depth},
    };
    arb_expect(parser, ".");
    if (arb_accept(parser, "matrix"))
        return parse_matrix(parser, allows_range, first);
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        if (groups[i].allowed[parser->program->kind] && arb_accept(parser, groups[i].word)) {
            groups[i].parse(parser, first);
            return 1;
        }
    }
    arb_fail_expected(parser, "state that this kind of program can read");
    return 0;
}
