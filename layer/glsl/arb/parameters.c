/* Parameter bindings. Only those that an instruction reads get a vector of the uniform block, and
 * constants get one only in an array that is addressed relatively. */
#include <float.h>
#include <math.h>

#include "glsl/arb/parser.h"

/* Repeated bindings count once against the limit on parameters, so this bounds their memory. */
enum { MAX_BINDINGS = 16 * ARB_MAX_PARAMETERS };

static const struct arb_parameter *binding_at(const struct arb_parser *parser, uint32_t index)
{
    return &ARRAY_AT(&parser->program->bindings, struct arb_parameter, index);
}

static void add_binding(struct arb_parser *parser, const struct arb_parameter *parameter)
{
    struct array *bindings = &parser->program->bindings;
    if (bindings->count == MAX_BINDINGS)
        arb_fail_at(parser, parser->token.text, "more than %d bindings", MAX_BINDINGS);
    else
        arb_check_memory(parser, array_append(bindings, sizeof(*parameter), parameter, 1));
}

static float parse_number(struct arb_parser *parser)
{
    bool negative = arb_accept_sign(parser);
    struct arb_token token = parser->token;
    if (token.kind != ARB_TOKEN_INTEGER && token.kind != ARB_TOKEN_FLOAT)
        arb_fail_expected(parser, "a constant");
    arb_advance(parser);
    float magnitude = (float)fmin(token.value, FLT_MAX);
    /* Subtracting gives no negative zero, so equal constants have equal bytes. */
    return negative ? 0 - magnitude : magnitude;
}

static void parse_constant(struct arb_parser *parser, float value[4])
{
    if (!arb_accept(parser, "{")) {
        value[0] = value[1] = value[2] = value[3] = parse_number(parser);
        return;
    }
    value[3] = 1;
    int count = 0;
    do
        value[count++] = parse_number(parser);
    while (count < 4 && arb_accept(parser, ","));
    arb_expect(parser, "}");
}

void arb_parse_parameter(struct arb_parser *parser, bool allows_range)
{
    struct arb_parameter parameter = {0};
    if (arb_accept(parser, "state")) {
        parameter.source = ARB_STATE;
        uint32_t count = arb_parse_state(parser, allows_range, &parameter.state);
        for (; count > 0; count--, parameter.state.part++)
            add_binding(parser, &parameter);
    } else if (arb_accept(parser, "program")) {
        static const char *const words[] = {"env", "local", NULL};
        bool is_local = arb_expect_member(parser, words) == 1;
        parameter.source = is_local ? ARB_LOCAL : ARB_ENV;
        uint32_t limit = is_local ? ARB_MAX_LOCAL_PARAMETERS : ARB_MAX_ENV_PARAMETERS;
        uint32_t count = arb_expect_range(parser, limit, allows_range, &parameter.index);
        for (; count > 0; count--, parameter.index++)
            add_binding(parser, &parameter);
    } else {
        parse_constant(parser, parameter.constant);
        add_binding(parser, &parameter);
    }
}

static uint32_t add_vector(struct arb_parser *parser, const struct arb_parameter *parameter)
{
    struct array *uniforms = &parser->program->uniforms;
    uintptr_t place = uniforms->count;
    arb_check_memory(parser, array_append(uniforms, sizeof(*parameter), parameter, 1) &&
                                 hash_map_insert(&parser->places, parameter, sizeof(*parameter),
                                                 (void *)(place + 1)));
    return place;
}

void arb_use_parameter(struct arb_parser *parser, uint32_t binding, struct arb_operand *operand)
{
    if (parser->status != ARB_OK)
        return;
    const struct arb_parameter *parameter = binding_at(parser, binding);
    if (parameter->source == ARB_CONSTANT) {
        operand->file = ARB_FILE_LITERAL;
        operand->index = binding;
        return;
    }
    uintptr_t known = (uintptr_t)hash_map_find(&parser->places, parameter, sizeof(*parameter));
    operand->file = ARB_FILE_UNIFORM;
    operand->index = known ? known - 1 : add_vector(parser, parameter);
}

void arb_make_relative(struct arb_parser *parser, struct arb_symbol *array)
{
    if (array->is_relative)
        return;
    array->is_relative = true;
    array->first_vector = parser->program->uniforms.count;
    for (uint32_t i = 0; i < array->count; i++)
        add_vector(parser, binding_at(parser, array->index + i));
}

static void add_state_vector(struct arb_parser *parser, enum state_kind kind, uint8_t part)
{
    add_vector(parser, &(struct arb_parameter){ARB_STATE, .state = {.kind = kind, .part = part}});
    parser->option_vectors++;
}

void arb_add_option_vectors(struct arb_parser *parser)
{
    if (parser->program->position_invariant) {
        for (uint8_t column = 0; column < 4; column++)
            add_state_vector(parser, STATE_MODELVIEW_PROJECTION_MATRIX, column);
    }
    if (parser->program->fog != ARB_FOG_NONE) {
        add_state_vector(parser, STATE_FOG_COLOR, 0);
        add_state_vector(parser, STATE_FOG_PARAMETERS, 0);
    }
}

/* False if the set already had it. */
static bool add_to_set(struct arb_parser *parser, struct hash_map *set,
                       const struct arb_parameter *parameter)
{
    if (hash_map_find(set, parameter, sizeof(*parameter)))
        return false;
    arb_check_memory(parser, hash_map_insert(set, parameter, sizeof(*parameter), set));
    return true;
}

/* Sections 2.14.3.2 and 2.14.3.7 of ARB_vertex_program. */
void arb_count_parameters(struct arb_parser *parser)
{
    struct arb_program *program = parser->program;
    struct hash_map seen = {0};
    ARRAY_FOR_EACH (struct arb_symbol, symbol, &parser->symbols) {
        for (uint32_t i = 0; symbol->is_relative && i < symbol->count; i++) {
            const struct arb_parameter *parameter = binding_at(parser, symbol->index + i);
            if (!add_to_set(parser, &seen, parameter) && parameter->source != ARB_CONSTANT)
                arb_fail_at(parser, parser->end, "relatively addressed arrays bind a vector twice");
            program->usage.parameters++;
        }
    }
    ARRAY_FOR_EACH (struct arb_parameter, parameter, &program->bindings)
        program->usage.parameters += add_to_set(parser, &seen, parameter);
    hash_map_finish(&seen, NULL);
    program->usage.native_parameters = program->uniforms.count - parser->option_vectors;
}
