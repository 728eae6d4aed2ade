/* Turns a fragment stage's loads from fixed places in uniform blocks into flat inputs. */
#include <spirv/unified1/spirv.h>

#include "vk/private/spirv.h"

/* A load of a whole row, or of one component. */
struct place {
    struct spirv_row row;
    uint32_t row_type;
    bool is_component;
    uint32_t component;
};

struct relayer {
    const struct spirv_module *module;
    struct spirv_relay *relay;
    struct spirv_writer out;
    uint32_t next_id, first_input;
    uint32_t integer, integers; /* the types int and ivec4 */
};

static bool read_constant(const struct spirv_module *module, uint32_t id, uint32_t *value)
{
    const uint32_t *constant = spirv_definition(module, id, SpvOpConstant, 4);
    *value = constant ? constant[3] : 0;
    return constant != NULL;
}

/* 0 for a type that is not made of four-component vectors alone. */
static uint32_t rows_of(const struct spirv_module *module, uint32_t type)
{
    const uint32_t *words;
    uint32_t count = 0;
    if ((words = spirv_definition(module, type, SpvOpTypeVector, 4)))
        return words[3] == 4;
    if ((words = spirv_definition(module, type, SpvOpTypeMatrix, 4)))
        return rows_of(module, words[2]) * words[3];
    if ((words = spirv_definition(module, type, SpvOpTypeArray, 4)))
        return read_constant(module, words[3], &count) ? count * rows_of(module, words[2]) : 0;
    words = spirv_definition(module, type, SpvOpTypeStruct, 3);
    for (uint32_t i = 2; words && i < spirv_length(words); i++) {
        const uint32_t rows = rows_of(module, words[i]);
        if (!rows)
            return 0;
        count += rows;
    }
    return count;
}

/* Goes from `place->row_type` to one of its parts. */
static bool descend(const struct spirv_module *module, struct place *place, uint32_t index)
{
    const uint32_t *type = module->words + module->ids[place->row_type].definition;
    if (spirv_opcode(type) == SpvOpTypeVector) {
        place->is_component = true;
        place->component = index;
    } else if (spirv_opcode(type) != SpvOpTypeStruct) {
        place->row_type = type[2];
        place->row.index += index * rows_of(module, type[2]);
    } else if (index < spirv_length(type) - 2) {
        place->row_type = type[2 + index];
        while (index--)
            place->row.index += rows_of(module, type[2 + index]);
    } else {
        return false;
    }
    return true;
}

static bool find_place(const struct spirv_module *module, const uint32_t *load, struct place *place)
{
    if (spirv_opcode(load) != SpvOpLoad || spirv_length(load) < 4)
        return false;
    const uint32_t *chain = spirv_definition(module, load[3], SpvOpAccessChain, 5);
    const uint32_t *block = chain ? spirv_definition(module, chain[3], SpvOpVariable, 4) : NULL;
    if (!block || block[3] != SpvStorageClassUniform ||
        !(module->uniform_blocks >> module->ids[chain[3]].binding & 1))
        return false;
    *place = (struct place){.row.binding = module->ids[chain[3]].binding,
                            .row_type = spirv_definition(module, block[1], SpvOpTypePointer, 4)[3]};
    if (!rows_of(module, place->row_type))
        return false;
    for (uint32_t i = 4, index; i < spirv_length(chain); i++)
        if (!read_constant(module, chain[i], &index) || !descend(module, place, index))
            return false;
    return spirv_definition(module, place->row_type, SpvOpTypeVector, 4);
}

/* The relay's count if it lacks the row. */
static uint32_t index_of(const struct spirv_relay *relay, struct spirv_row row)
{
    uint32_t i = 0;
    while (i < relay->count &&
           (relay->rows[i].binding != row.binding || relay->rows[i].index != row.index))
        i++;
    return i;
}

static void survey(struct relayer *relayer, const uint32_t *words, uint32_t most_rows)
{
    struct spirv_relay *relay = relayer->relay;
    struct place place;
    const SpvOp opcode = spirv_length(words) == 4 ? spirv_opcode(words) : SpvOpNop;
    if (opcode == SpvOpTypeInt && words[2] == 32 && words[3] == 1)
        relayer->integer = words[1];
    else if (opcode == SpvOpTypeVector && words[2] == relayer->integer && words[3] == 4)
        relayer->integers = words[1];
    else if (relay->count < most_rows && find_place(relayer->module, words, &place) &&
             index_of(relay, place.row) == relay->count)
        relay->rows[relay->count++] = place.row;
}

static void write_decorations(struct relayer *relayer, uint32_t first_location)
{
    for (uint32_t i = 0; i < relayer->relay->count; i++) {
        SPIRV_EMIT(&relayer->out, SpvOpDecorate, relayer->first_input + i, SpvDecorationFlat);
        SPIRV_EMIT(&relayer->out, SpvOpDecorate, relayer->first_input + i, SpvDecorationLocation,
                   first_location + i);
    }
}

static void write_inputs(struct relayer *relayer)
{
    struct spirv_writer *out = &relayer->out;
    if (!relayer->integer) {
        relayer->integer = relayer->next_id++;
        SPIRV_EMIT(out, SpvOpTypeInt, relayer->integer, 32, 1);
    }
    if (!relayer->integers) {
        relayer->integers = relayer->next_id++;
        SPIRV_EMIT(out, SpvOpTypeVector, relayer->integers, relayer->integer, 4);
    }
    const uint32_t pointer = relayer->next_id++;
    SPIRV_EMIT(out, SpvOpTypePointer, pointer, SpvStorageClassInput, relayer->integers);
    for (uint32_t i = 0; i < relayer->relay->count; i++)
        SPIRV_EMIT(out, SpvOpVariable, pointer, relayer->first_input + i, SpvStorageClassInput);
}

static void write_instruction(struct relayer *relayer, const uint32_t *words)
{
    struct spirv_writer *out = &relayer->out;
    struct place place;
    const uint32_t count = relayer->relay->count;
    const uint32_t index =
        find_place(relayer->module, words, &place) ? index_of(relayer->relay, place.row) : count;
    if (index == count) {
        const size_t start = out->words->count;
        spirv_copy(out, words, spirv_length(words));
        for (uint32_t i = 0; spirv_opcode(words) == SpvOpEntryPoint && i < count; i++)
            spirv_copy(out, &(uint32_t){relayer->first_input + i}, 1);
        spirv_end_instruction(out, start);
        return;
    }
    const uint32_t bits = relayer->next_id++;
    const uint32_t row = place.is_component ? relayer->next_id++ : words[2];
    SPIRV_EMIT(out, SpvOpLoad, relayer->integers, bits, relayer->first_input + index);
    SPIRV_EMIT(out, place.row_type == relayer->integers ? SpvOpCopyObject : SpvOpBitcast,
               place.row_type, row, bits);
    if (place.is_component)
        SPIRV_EMIT(out, SpvOpCompositeExtract, words[1], words[2], row, place.component);
}

bool spirv_relay_uniforms(const struct spirv_module *module, uint32_t first_location,
                          uint32_t most_rows, struct spirv_relay *relay, struct array *words)
{
    struct relayer relayer = {module, relay, {.words = words}, .first_input = module->id_count};
    const uint32_t *start = module->words + SPIRV_HEADER_WORDS;
    const uint32_t *end = module->words + module->word_count;
    relay->count = 0;
    for (const uint32_t *at = start; at < end; at += spirv_length(at))
        survey(&relayer, at, most_rows);
    relayer.next_id = relayer.first_input + relay->count;

    bool is_decorated = false, is_declared = false;
    spirv_copy(&relayer.out, module->words, SPIRV_HEADER_WORDS);
    for (const uint32_t *at = start; at < end; at += spirv_length(at)) {
        if (spirv_opcode(at) == SpvOpDecorate && !is_decorated)
            write_decorations(&relayer, first_location);
        if (spirv_opcode(at) == SpvOpFunction && !is_declared)
            write_inputs(&relayer);
        is_decorated |= spirv_opcode(at) == SpvOpDecorate;
        is_declared |= spirv_opcode(at) == SpvOpFunction;
        write_instruction(&relayer, at);
    }
    if (!relayer.out.failed)
        ARRAY_AT(words, uint32_t, SPIRV_BOUND_WORD) = relayer.next_id;
    return !relayer.out.failed;
}
