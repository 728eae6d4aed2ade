/* A variable that is cut becomes a private one that starts as (0, 0, 0, 1). The code that uses it
 * stays as it is, and pruning removes what has become dead. */
#include <spirv/unified1/spirv.h>
#include <stdlib.h>

#include "spirv/spirv.h"

/* From this version on, an entry point lists its private variables too. */
enum { VERSION_1_4 = 0x10400, FLOAT_ONE = 0x3f800000 };

struct linker {
    const struct spirv_module *module;
    const struct spirv_linkage *linkage;
    struct spirv_writer out;
    struct linked_id {
        bool is_cut;              /* a variable, or a pointer into one */
        uint32_t private_pointer; /* the private twin of an input or output pointer type */
    } * ids;
    uint32_t next_id;
};

static bool is_cut(const struct linker *linker, uint32_t id)
{
    return id < linker->module->id_count && linker->ids[id].is_cut;
}

static uint32_t private_pointer(const struct linker *linker, uint32_t type)
{
    return type < linker->module->id_count ? linker->ids[type].private_pointer : 0;
}

static uint64_t kept_slots(const struct linker *linker, const uint32_t *variable)
{
    return variable[3] == SpvStorageClassInput ? linker->linkage->inputs : linker->linkage->outputs;
}

static bool is_clip_distances(const struct linker *linker, const struct spirv_id *facts,
                              const uint32_t *variable)
{
    return variable[3] == SpvStorageClassOutput &&
           linker->linkage->clip_distances >> facts->location & 1;
}

static void choose_cuts(struct linker *linker)
{
    for (uint32_t id = 0; id < linker->module->id_count; id++) {
        const struct spirv_id *facts = &linker->module->ids[id];
        const uint32_t *variable = spirv_definition(linker->module, id, SpvOpVariable, 4);
        if (variable && facts->has_location)
            linker->ids[id].is_cut = !(kept_slots(linker, variable) >> facts->location & 1) &&
                                     !is_clip_distances(linker, facts, variable);
        else if (variable && facts->is_frag_depth)
            linker->ids[id].is_cut = !linker->linkage->keeps_depth;
    }
}

static void link_entry_point(struct linker *linker, const uint32_t *words)
{
    const size_t start = linker->out.words->count;
    const uint32_t first_variable = spirv_first_interface_word(words);
    const bool lists_private = linker->module->words[SPIRV_VERSION_WORD] >= VERSION_1_4;
    for (uint32_t i = 0; i < spirv_length(words); i++)
        if (i < first_variable || lists_private || !is_cut(linker, words[i]))
            spirv_copy(&linker->out, &words[i], 1);
    spirv_end_instruction(&linker->out, start);
}

static void link_location(struct linker *linker, uint32_t id, const uint32_t *variable)
{
    const struct spirv_id *facts = &linker->module->ids[id];
    if (is_clip_distances(linker, facts, variable)) {
        SPIRV_EMIT(&linker->out, SpvOpDecorate, id, SpvDecorationBuiltIn, SpvBuiltInClipDistance);
        return;
    }
    const bool is_input = variable[3] == SpvStorageClassInput;
    const bool is_color = !is_input && linker->module->stage == SPIRV_FRAGMENT;
    const uint32_t packed = spirv_packed_location(kept_slots(linker, variable), facts->location);
    SPIRV_EMIT(&linker->out, SpvOpDecorate, id, SpvDecorationLocation,
               is_color ? facts->location : packed);
    if (is_input && !facts->is_flat && linker->linkage->flat_inputs >> facts->location & 1)
        SPIRV_EMIT(&linker->out, SpvOpDecorate, id, SpvDecorationFlat);
}

static uint32_t emit_initial_value(struct linker *linker, uint32_t type)
{
    const uint32_t *vector = spirv_definition(linker->module, type, SpvOpTypeVector, 4);
    const uint32_t value = linker->next_id++;
    if (!vector || vector[3] != 4) {
        SPIRV_EMIT(&linker->out, SpvOpConstantNull, type, value);
        return value;
    }
    const uint32_t component = vector[2], zero = linker->next_id++, one = linker->next_id++;
    const bool is_float = spirv_definition(linker->module, component, SpvOpTypeFloat, 3);
    SPIRV_EMIT(&linker->out, SpvOpConstant, component, zero, 0);
    SPIRV_EMIT(&linker->out, SpvOpConstant, component, one, is_float ? FLOAT_ONE : 1);
    SPIRV_EMIT(&linker->out, SpvOpConstantComposite, type, value, zero, zero, zero, one);
    return value;
}

static void make_private(struct linker *linker, const uint32_t *variable)
{
    const uint32_t *pointer = spirv_definition(linker->module, variable[1], SpvOpTypePointer, 4);
    if (!pointer) {
        linker->out.failed = true;
        return;
    }
    const uint32_t value = emit_initial_value(linker, pointer[3]);
    SPIRV_EMIT(&linker->out, SpvOpVariable, private_pointer(linker, variable[1]), variable[2],
               SpvStorageClassPrivate, value);
}

/* The only struct is gl_PerVertex, which must have no private pointer. */
static bool may_be_cut(const struct linker *linker, const uint32_t *pointer)
{
    return (pointer[2] == SpvStorageClassInput || pointer[2] == SpvStorageClassOutput) &&
           !spirv_definition(linker->module, pointer[3], SpvOpTypeStruct, 2);
}

static bool is_depth_mode(SpvExecutionMode mode)
{
    return mode == SpvExecutionModeDepthReplacing || mode == SpvExecutionModeDepthGreater ||
           mode == SpvExecutionModeDepthLess || mode == SpvExecutionModeDepthUnchanged;
}

/* Returns false if the instruction is to be copied as it is. */
static bool rewrite(struct linker *linker, const uint32_t *words)
{
    const uint32_t length = spirv_length(words);
    switch (spirv_opcode(words)) {
    case SpvOpEntryPoint:
        link_entry_point(linker, words);
        return true;
    case SpvOpExecutionMode:
        return length >= 3 && is_depth_mode(words[2]) && !linker->linkage->keeps_depth;
    case SpvOpDecorate: {
        const uint32_t *variable = spirv_definition(linker->module, words[1], SpvOpVariable, 4);
        if (is_cut(linker, words[1]))
            return true;
        if (!variable || words[2] != SpvDecorationLocation)
            return false;
        link_location(linker, words[1], variable);
        return true;
    }
    case SpvOpTypePointer:
        if (length != 4 || !may_be_cut(linker, words))
            return false;
        linker->ids[words[1]].private_pointer = linker->next_id;
        SPIRV_EMIT(&linker->out, SpvOpTypePointer, linker->next_id, SpvStorageClassPrivate,
                   words[3]);
        linker->next_id++;
        return false;
    case SpvOpVariable:
        if (!is_cut(linker, words[2]))
            return false;
        make_private(linker, words);
        return true;
    case SpvOpAccessChain:
    case SpvOpInBoundsAccessChain:
        if (length < 4 || !is_cut(linker, words[3]) || words[2] >= linker->module->id_count)
            return false;
        linker->ids[words[2]].is_cut = true;
        spirv_copy(&linker->out, (const uint32_t[]){words[0], private_pointer(linker, words[1])},
                   2);
        spirv_copy(&linker->out, words + 2, length - 2);
        return true;
    default:
        return false;
    }
}

bool spirv_link(const struct spirv_module *module, const struct spirv_linkage *linkage,
                struct array *words)
{
    struct linker linker = {.module = module,
                            .linkage = linkage,
                            .out.words = words,
                            .ids = calloc(module->id_count + 1, sizeof *linker.ids),
                            .next_id = module->id_count};
    linker.out.failed =
        !linker.ids || !array_reserve(words, sizeof(uint32_t), module->word_count + 1024);
    if (!linker.out.failed) {
        choose_cuts(&linker);
        spirv_copy(&linker.out, module->words, SPIRV_HEADER_WORDS);
        if (linkage->clip_distances)
            SPIRV_EMIT(&linker.out, SpvOpCapability, SpvCapabilityClipDistance);
        for (size_t at = SPIRV_HEADER_WORDS; at < module->word_count;) {
            const uint32_t *instruction = module->words + at;
            if (!rewrite(&linker, instruction))
                spirv_copy(&linker.out, instruction, spirv_length(instruction));
            at += spirv_length(instruction);
        }
        ARRAY_AT(words, uint32_t, SPIRV_BOUND_WORD) = linker.next_id;
    }
    free(linker.ids);
    return !linker.out.failed;
}
