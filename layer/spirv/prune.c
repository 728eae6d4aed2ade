/* Writes a module again with its specialization constants folded in, and without what is then dead.
 * What is left compiles several times sooner, and names only the bindings that it uses. */
#include <spirv/unified1/GLSL.std.450.h>
#include <spirv/unified1/spirv.h>
#include <stdlib.h>
#include <string.h>

#include "spirv/fold.h"

struct pruner {
    struct folded_module module;
    struct live_id {
        bool is_live;
        uint32_t next_unvisited;
        uint32_t last_store; /* to a variable: 1 + its index in `stores` */
    } * ids;
    uint32_t unvisited;
    struct array stores; /* of struct store */
    struct spirv_writer out;
};

struct store {
    const uint32_t *words;
    uint32_t previous;
};

static const uint32_t *definition_of(const struct pruner *pruner, uint32_t id)
{
    return folded_at(&pruner->module, id)->definition;
}

static bool is_live(const struct pruner *pruner, uint32_t id)
{
    return id < pruner->module.id_count && pruner->ids[id].is_live;
}

static void mark(struct pruner *pruner, uint32_t id)
{
    if (!id || !definition_of(pruner, id) || id >= pruner->module.id_count || is_live(pruner, id))
        return;
    pruner->ids[id].is_live = true;
    pruner->ids[id].next_unvisited = pruner->unvisited;
    pruner->unvisited = id;
}

/* A literal that is taken for an id only keeps something that could have gone. */
static bool is_literal(SpvOp opcode, uint32_t word)
{
    switch (opcode) {
    case SpvOpTypeInt:
    case SpvOpTypeFloat:
    case SpvOpSelectionMerge:
    case SpvOpLoopMerge:
        return true;
    case SpvOpTypePointer:
        return word == 2;
    case SpvOpVariable:
    case SpvOpFunction:
    case SpvOpSpecConstantOp:
        return word == 3;
    case SpvOpExtInst:
        return word == 4;
    case SpvOpConstant:
    case SpvOpTypeVector:
    case SpvOpTypeMatrix:
    case SpvOpTypeImage:
        return word >= 3;
    case SpvOpCompositeExtract:
        return word >= 4;
    case SpvOpCompositeInsert:
    case SpvOpVectorShuffle:
        return word >= 5;
    default:
        return false;
    }
}

static void mark_operands(struct pruner *pruner, const uint32_t *words)
{
    for (uint32_t i = 1; i < spirv_length(words); i++)
        if (!is_literal(spirv_opcode(words), i))
            mark(pruner, words[i]);
}

/* The variable that a store writes, if only the shader itself can read it. Otherwise 0. */
static uint32_t hidden_target(const struct pruner *pruner, const uint32_t *words)
{
    if (spirv_opcode(words) != SpvOpStore || spirv_length(words) < 3)
        return 0;
    const uint32_t *pointer = definition_of(pruner, words[1]);
    if (pointer && spirv_opcode(pointer) == SpvOpAccessChain && spirv_length(pointer) >= 4)
        pointer = definition_of(pruner, pointer[3]);
    return pointer && spirv_opcode(pointer) == SpvOpVariable && spirv_length(pointer) >= 4 &&
                   pointer[2] < pruner->module.id_count &&
                   (pointer[3] == SpvStorageClassFunction || pointer[3] == SpvStorageClassPrivate)
               ? pointer[2]
               : 0;
}

static bool has_effect(const uint32_t *words)
{
    const SpvOp opcode = spirv_opcode(words);
    if (opcode == SpvOpExtInst && spirv_length(words) >= 5)
        return words[4] == GLSLstd450Modf || words[4] == GLSLstd450Frexp;
    return !spirv_result(words) || opcode == SpvOpFunctionCall ||
           opcode == SpvOpFunctionParameter ||
           (opcode >= SpvOpAtomicLoad && opcode <= SpvOpAtomicXor);
}

/* A store waits until its variable is found to be read. */
static void mark_store(struct pruner *pruner, const uint32_t *words, uint32_t variable)
{
    if (is_live(pruner, variable)) {
        mark_operands(pruner, words);
        return;
    }
    const struct store store = {words, pruner->ids[variable].last_store};
    if (array_append(&pruner->stores, sizeof store, &store, 1))
        pruner->ids[variable].last_store = (uint32_t)pruner->stores.count;
    else
        pruner->out.failed = true;
}

static void mark_body(struct pruner *pruner, const uint32_t *words)
{
    const struct folded_id *block = NULL;
    for (; words < pruner->module.end && spirv_opcode(words) != SpvOpFunctionEnd;
         words += spirv_length(words)) {
        const SpvOp opcode = spirv_opcode(words);
        if (opcode == SpvOpLabel)
            block = folded_at(&pruner->module, spirv_result(words));
        else if (block && (!block->is_reached || (block->successor && spirv_is_branch(opcode))))
            continue;
        else if (hidden_target(pruner, words))
            mark_store(pruner, words, hidden_target(pruner, words));
        else if (has_effect(words))
            mark_operands(pruner, words);
    }
}

static bool becomes_constant(const struct pruner *pruner, uint32_t id)
{
    const struct folded_id *facts = folded_at(&pruner->module, id);
    const uint32_t *type = facts->is_known ? definition_of(pruner, facts->definition[1]) : NULL;
    return type && spirv_opcode(type) != SpvOpTypeVector;
}

static void visit(struct pruner *pruner, uint32_t id)
{
    const struct folded_id *facts = folded_at(&pruner->module, id);
    if (becomes_constant(pruner, id) || facts->same_as) {
        mark(pruner, facts->definition[1]);
        mark(pruner, becomes_constant(pruner, id) ? 0 : facts->same_as);
        return;
    }
    mark_operands(pruner, facts->definition);
    if (spirv_opcode(facts->definition) == SpvOpFunction)
        mark_body(pruner, facts->definition);
    for (uint32_t at = pruner->ids[id].last_store; at;) {
        const struct store *store = &ARRAY_AT(&pruner->stores, struct store, at - 1);
        mark_operands(pruner, store->words);
        at = store->previous;
    }
}

/* The interface stays whole, as the neighbouring stage expects it. */
static void find_live(struct pruner *pruner)
{
    FOR_EACH_INSTRUCTION (words, &pruner->module) {
        if (spirv_opcode(words) == SpvOpEntryPoint) {
            mark(pruner, words[2]);
            for (uint32_t i = spirv_first_interface_word(words); i < spirv_length(words); i++)
                mark(pruner, words[i]);
        }
    }
    while (pruner->unvisited) {
        const uint32_t id = pruner->unvisited;
        pruner->unvisited = pruner->ids[id].next_unvisited;
        visit(pruner, id);
    }
}

static void write_constant(struct pruner *pruner, uint32_t id)
{
    const struct folded_id *facts = folded_at(&pruner->module, id);
    const uint32_t type = facts->definition[1];
    if (spirv_opcode(definition_of(pruner, type)) == SpvOpTypeBool)
        SPIRV_EMIT(&pruner->out, facts->value ? SpvOpConstantTrue : SpvOpConstantFalse, type, id);
    else
        SPIRV_EMIT(&pruner->out, SpvOpConstant, type, id, facts->value);
}

static void write_global(struct pruner *pruner, const uint32_t *words)
{
    const SpvOp opcode = spirv_opcode(words);
    const uint32_t result = spirv_result(words);
    bool stays = opcode != SpvOpName && opcode != SpvOpMemberName;
    if (result)
        stays = is_live(pruner, result) || opcode == SpvOpString;
    else if ((opcode == SpvOpDecorate || opcode == SpvOpMemberDecorate) && spirv_length(words) > 1)
        stays = is_live(pruner, words[1]) && !becomes_constant(pruner, words[1]);

    if (stays && becomes_constant(pruner, result))
        write_constant(pruner, result);
    else if (stays)
        spirv_copy(&pruner->out, words, spirv_length(words));
}

/* A continue target that nothing reaches still leads back to its header. */
static void write_phi(struct pruner *pruner, const uint32_t *words, uint32_t block)
{
    const size_t start = pruner->out.words->count;
    spirv_copy(&pruner->out, words, 3);
    for (uint32_t i = 3; i + 1 < spirv_length(words); i += 2)
        if (folded_has_edge(&pruner->module, words[i + 1], block))
            spirv_copy(&pruner->out, words + i, 2);
    const uint32_t back = folded_at(&pruner->module, block)->continue_target;
    if (back && !folded_at(&pruner->module, back)->is_reached)
        spirv_copy(&pruner->out, (const uint32_t[]){words[2], back}, 2);
    spirv_end_instruction(&pruner->out, start);
}

static void write_local(struct pruner *pruner, const uint32_t *words, uint32_t label)
{
    const struct folded_id *block = folded_at(&pruner->module, label);
    const SpvOp opcode = spirv_opcode(words);
    const uint32_t result = spirv_result(words), target = hidden_target(pruner, words);
    const uint32_t same_as = folded_at(&pruner->module, result)->same_as;
    if ((result && (!is_live(pruner, result) || becomes_constant(pruner, result))) ||
        (target && !is_live(pruner, target)) || (opcode == SpvOpSelectionMerge && block->successor))
        return;
    if (spirv_is_branch(opcode) && block->successor)
        SPIRV_EMIT(&pruner->out, SpvOpBranch, block->successor);
    else if (result && same_as)
        SPIRV_EMIT(&pruner->out, SpvOpCopyObject, words[1], result, same_as);
    else if (result && opcode == SpvOpPhi)
        write_phi(pruner, words, label);
    else
        spirv_copy(&pruner->out, words, spirv_length(words));
}

static void write_functions(struct pruner *pruner, const struct folded_module *functions)
{
    bool function_stays = false;
    uint32_t label = 0;
    FOR_EACH_INSTRUCTION (words, functions) {
        const SpvOp opcode = spirv_opcode(words);
        if (opcode == SpvOpFunction)
            function_stays = is_live(pruner, spirv_result(words));
        if (opcode == SpvOpLabel || opcode == SpvOpFunctionEnd)
            label = spirv_result(words);
        const struct folded_id *block = folded_at(functions, label);
        if (!function_stays)
            continue;
        if (!label || (opcode == SpvOpLabel && (block->is_reached || block->is_needed)))
            spirv_copy(&pruner->out, words, spirv_length(words));
        else if (block->is_reached)
            write_local(pruner, words, label);
        if (opcode == SpvOpLabel && !block->is_reached && block->is_needed)
            spirv_emit(&pruner->out, block->loop ? SpvOpBranch : SpvOpUnreachable, &block->loop,
                       block->loop != 0);
    }
}

static void write_module(struct pruner *pruner)
{
    struct folded_module functions = pruner->module;
    spirv_copy(&pruner->out, functions.start - SPIRV_HEADER_WORDS, SPIRV_HEADER_WORDS);
    for (; functions.start < functions.end && spirv_opcode(functions.start) != SpvOpFunction;
         functions.start += spirv_length(functions.start))
        write_global(pruner, functions.start);
    FOR_EACH_INSTRUCTION (words, &functions) {
        if (is_live(pruner, spirv_result(words)) && becomes_constant(pruner, spirv_result(words)))
            write_constant(pruner, spirv_result(words));
    }
    write_functions(pruner, &functions);
}

bool spirv_prune(struct array *words, const uint32_t *constants, size_t constant_count)
{
    const uint32_t *header = words->items, bound = header[SPIRV_BOUND_WORD];
    struct array pruned = {0};
    struct pruner pruner = {.module = {header + SPIRV_HEADER_WORDS, header + words->count,
                                       calloc(bound + 1, sizeof *pruner.module.ids), bound},
                            .ids = calloc(bound + 1, sizeof *pruner.ids),
                            .out.words = &pruned};
    pruner.out.failed = !pruner.module.ids || !pruner.ids;
    if (!pruner.out.failed && spirv_fold(&pruner.module, constants, constant_count)) {
        find_live(&pruner);
        write_module(&pruner);
        array_finish(words);
        *words = pruned;
    }
    array_finish(&pruner.stores);
    free(pruner.ids);
    free(pruner.module.ids);
    return !pruner.out.failed;
}
