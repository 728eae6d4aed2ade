/* Turns a fragment stage's loads from fixed places in uniform blocks into flat inputs. */
#include <spirv/unified1/spirv.h>

#include "spirv/spirv.h"

/* A load of a whole vector, or of one component. */
struct place {
    struct spirv_vector vector;
    uint32_t vector_type;
    bool is_component;
    uint32_t component;
};

struct rewriter {
    const struct spirv_module *module;
    struct spirv_uniform_varyings *uniform_varyings;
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
static uint32_t vectors_of(const struct spirv_module *module, uint32_t type)
{
    const uint32_t *words;
    uint32_t count = 0;
    if ((words = spirv_definition(module, type, SpvOpTypeVector, 4)))
        return words[3] == 4;
    if ((words = spirv_definition(module, type, SpvOpTypeMatrix, 4)))
        return vectors_of(module, words[2]) * words[3];
    if ((words = spirv_definition(module, type, SpvOpTypeArray, 4)))
        return read_constant(module, words[3], &count) ? count * vectors_of(module, words[2]) : 0;
    words = spirv_definition(module, type, SpvOpTypeStruct, 3);
    for (uint32_t i = 2; words && i < spirv_length(words); i++) {
        const uint32_t vectors = vectors_of(module, words[i]);
        if (!vectors)
            return 0;
        count += vectors;
    }
    return count;
}

/* Goes from `place->vector_type` to one of its parts. */
static bool descend(const struct spirv_module *module, struct place *place, uint32_t index)
{
    const uint32_t *type = module->words + module->ids[place->vector_type].definition;
    if (spirv_opcode(type) == SpvOpTypeVector) {
        place->is_component = true;
        place->component = index;
    } else if (spirv_opcode(type) != SpvOpTypeStruct) {
        place->vector_type = type[2];
        place->vector.index += index * vectors_of(module, type[2]);
    } else if (index < spirv_length(type) - 2) {
        place->vector_type = type[2 + index];
        while (index--)
            place->vector.index += vectors_of(module, type[2 + index]);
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
    *place =
        (struct place){.vector.binding = module->ids[chain[3]].binding,
                       .vector_type = spirv_definition(module, block[1], SpvOpTypePointer, 4)[3]};
    if (!vectors_of(module, place->vector_type))
        return false;
    for (uint32_t i = 4, index; i < spirv_length(chain); i++)
        if (!read_constant(module, chain[i], &index) || !descend(module, place, index))
            return false;
    return spirv_definition(module, place->vector_type, SpvOpTypeVector, 4);
}

/* The uniform_varyings's count if it lacks the vector. */
static uint32_t index_of(const struct spirv_uniform_varyings *uniform_varyings,
                         struct spirv_vector vector)
{
    uint32_t i = 0;
    while (i < uniform_varyings->count && (uniform_varyings->vectors[i].binding != vector.binding ||
                                           uniform_varyings->vectors[i].index != vector.index))
        i++;
    return i;
}

static void survey(struct rewriter *rewriter, const uint32_t *words, uint32_t most_vectors)
{
    struct spirv_uniform_varyings *uniform_varyings = rewriter->uniform_varyings;
    struct place place;
    const SpvOp opcode = spirv_length(words) == 4 ? spirv_opcode(words) : SpvOpNop;
    if (opcode == SpvOpTypeInt && words[2] == 32 && words[3] == 1)
        rewriter->integer = words[1];
    else if (opcode == SpvOpTypeVector && words[2] == rewriter->integer && words[3] == 4)
        rewriter->integers = words[1];
    else if (uniform_varyings->count < most_vectors &&
             find_place(rewriter->module, words, &place) &&
             index_of(uniform_varyings, place.vector) == uniform_varyings->count)
        uniform_varyings->vectors[uniform_varyings->count++] = place.vector;
}

static void write_decorations(struct rewriter *rewriter, uint32_t first_location)
{
    for (uint32_t i = 0; i < rewriter->uniform_varyings->count; i++) {
        SPIRV_EMIT(&rewriter->out, SpvOpDecorate, rewriter->first_input + i, SpvDecorationFlat);
        SPIRV_EMIT(&rewriter->out, SpvOpDecorate, rewriter->first_input + i, SpvDecorationLocation,
                   first_location + i);
    }
}

static void write_inputs(struct rewriter *rewriter)
{
    struct spirv_writer *out = &rewriter->out;
    if (!rewriter->integer) {
        rewriter->integer = rewriter->next_id++;
        SPIRV_EMIT(out, SpvOpTypeInt, rewriter->integer, 32, 1);
    }
    if (!rewriter->integers) {
        rewriter->integers = rewriter->next_id++;
        SPIRV_EMIT(out, SpvOpTypeVector, rewriter->integers, rewriter->integer, 4);
    }
    const uint32_t pointer = rewriter->next_id++;
    SPIRV_EMIT(out, SpvOpTypePointer, pointer, SpvStorageClassInput, rewriter->integers);
    for (uint32_t i = 0; i < rewriter->uniform_varyings->count; i++)
        SPIRV_EMIT(out, SpvOpVariable, pointer, rewriter->first_input + i, SpvStorageClassInput);
}

static void write_instruction(struct rewriter *rewriter, const uint32_t *words)
{
    struct spirv_writer *out = &rewriter->out;
    struct place place;
    const uint32_t count = rewriter->uniform_varyings->count;
    const uint32_t index = find_place(rewriter->module, words, &place)
                               ? index_of(rewriter->uniform_varyings, place.vector)
                               : count;
    if (index == count) {
        const size_t start = out->words->count;
        spirv_copy(out, words, spirv_length(words));
        for (uint32_t i = 0; spirv_opcode(words) == SpvOpEntryPoint && i < count; i++)
            spirv_copy(out, &(uint32_t){rewriter->first_input + i}, 1);
        spirv_end_instruction(out, start);
        return;
    }
    const uint32_t bits = rewriter->next_id++;
    const uint32_t vector = place.is_component ? rewriter->next_id++ : words[2];
    SPIRV_EMIT(out, SpvOpLoad, rewriter->integers, bits, rewriter->first_input + index);
    SPIRV_EMIT(out, place.vector_type == rewriter->integers ? SpvOpCopyObject : SpvOpBitcast,
               place.vector_type, vector, bits);
    if (place.is_component)
        SPIRV_EMIT(out, SpvOpCompositeExtract, words[1], words[2], vector, place.component);
}

bool spirv_uniforms_to_varyings(const struct spirv_module *module, uint32_t first_location,
                                uint32_t most_vectors,
                                struct spirv_uniform_varyings *uniform_varyings,
                                struct array *words)
{
    struct rewriter rewriter = {
        module, uniform_varyings, {.words = words}, .first_input = module->id_count};
    const uint32_t *start = module->words + SPIRV_HEADER_WORDS;
    const uint32_t *end = module->words + module->word_count;
    uniform_varyings->count = 0;
    for (const uint32_t *at = start; at < end; at += spirv_length(at))
        survey(&rewriter, at, most_vectors);
    rewriter.next_id = rewriter.first_input + uniform_varyings->count;

    bool is_decorated = false, is_declared = false;
    spirv_copy(&rewriter.out, module->words, SPIRV_HEADER_WORDS);
    for (const uint32_t *at = start; at < end; at += spirv_length(at)) {
        if (spirv_opcode(at) == SpvOpDecorate && !is_decorated)
            write_decorations(&rewriter, first_location);
        if (spirv_opcode(at) == SpvOpFunction && !is_declared)
            write_inputs(&rewriter);
        is_decorated |= spirv_opcode(at) == SpvOpDecorate;
        is_declared |= spirv_opcode(at) == SpvOpFunction;
        write_instruction(&rewriter, at);
    }
    if (!rewriter.out.failed)
        ARRAY_AT(words, uint32_t, SPIRV_BOUND_WORD) = rewriter.next_id;
    return !rewriter.out.failed;
}
