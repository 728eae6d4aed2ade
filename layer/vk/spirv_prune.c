/* Empties the blocks that a pipeline's specialization constants make unreachable. What is left
 * compiles sooner, and no longer names the samplers that only share a binding with the real one.
 * Labels and branches stay, so the control flow remains as valid as it was. */
#define SPV_ENABLE_UTILITY_CODE
#include <stdbool.h>

#include <spirv/unified1/spirv.h>
#include <stdlib.h>

#include "vk/private/spirv.h"

extern inline void SpvHasResultAndType(SpvOp opcode, bool *hasResult, bool *hasResultType);

struct pruned_id {
    uint32_t type;
    uint32_t value;     /* of a known scalar; of a label, the one block that it goes on to, or 0 */
    uint32_t undefined; /* of a type: the id that stands in for its dropped values */
    uint32_t constant_id; /* plus one */
    bool is_known, is_dropped, is_32_bits;
    bool is_visited, is_reached; /* of a label */
};

struct pruner {
    const uint32_t *start, *end, *constants;
    size_t constant_count;
    struct pruned_id *ids;
    uint32_t id_count, next_id;
    uint32_t block; /* the one being read, or 0 */
    bool gave_up;
};

#define FOR_EACH_INSTRUCTION(words, pruner)                              \
    for (const uint32_t *words = (pruner)->start; words < (pruner)->end; \
         words += spirv_length(words))

/* Entry 0 takes what is out of range. */
static struct pruned_id *id_at(const struct pruner *pruner, uint32_t id)
{
    return &pruner->ids[id < pruner->id_count ? id : 0];
}

static bool fold(SpvOp opcode, uint32_t a, uint32_t b, uint32_t *result)
{
    switch (opcode) {
    case SpvOpShiftRightLogical:
        return *result = a >> b % 32, b < 32;
    case SpvOpBitwiseAnd:
    case SpvOpLogicalAnd:
        return *result = a & b, true;
    case SpvOpBitwiseOr:
    case SpvOpLogicalOr:
        return *result = a | b, true;
    case SpvOpIEqual:
    case SpvOpLogicalEqual:
        return *result = a == b, true;
    case SpvOpINotEqual:
    case SpvOpLogicalNotEqual:
        return *result = a != b, true;
    case SpvOpUGreaterThanEqual:
        return *result = a >= b, true;
    case SpvOpULessThanEqual:
        return *result = a <= b, true;
    case SpvOpIAdd:
        return *result = a + b, true;
    case SpvOpLogicalNot:
        return *result = !a, true;
    case SpvOpBitcast:
        return *result = a, true;
    default:
        return false;
    }
}

static void evaluate(const struct pruner *pruner, struct pruned_id *result, SpvOp opcode,
                     const uint32_t *operands, uint32_t count)
{
    if (count < 1 || count > 2)
        return;
    const struct pruned_id *a = id_at(pruner, operands[0]), *b = id_at(pruner, operands[count - 1]);
    bool is_scalar = opcode != SpvOpBitcast || id_at(pruner, result->type)->is_32_bits;
    result->is_known =
        a->is_known && b->is_known && is_scalar && fold(opcode, a->value, b->value, &result->value);
}

/* Known if every way in that may be taken brings the same value. */
static void evaluate_phi(const struct pruner *pruner, struct pruned_id *result,
                         const uint32_t *words)
{
    for (uint32_t i = 3; i + 1 < spirv_length(words); i += 2) {
        const struct pruned_id *value = id_at(pruner, words[i]),
                               *from = id_at(pruner, words[i + 1]);
        if (from->is_visited &&
            (!from->is_reached || (from->value && from->value != pruner->block)))
            continue;
        bool agrees = from->is_visited && value->is_known &&
                      (!result->is_known || result->value == value->value);
        result->is_known = agrees;
        result->value = value->value;
        if (!agrees)
            return;
    }
}

static void read_value(struct pruner *pruner, const uint32_t *words)
{
    struct pruned_id *result = id_at(pruner, words[2]);
    uint32_t length = spirv_length(words);
    SpvOp opcode = spirv_opcode(words);
    result->type = words[1];
    result->is_dropped = pruner->block && !id_at(pruner, pruner->block)->is_reached;

    if (opcode == SpvOpConstantTrue || opcode == SpvOpConstantFalse) {
        result->is_known = true;
        result->value = opcode == SpvOpConstantTrue;
    } else if ((opcode == SpvOpConstant || opcode == SpvOpSpecConstant) && length == 4) {
        bool is_given = result->constant_id && result->constant_id <= pruner->constant_count;
        result->is_known = id_at(pruner, result->type)->is_32_bits;
        result->value = is_given ? pruner->constants[result->constant_id - 1] : words[3];
    } else if (opcode == SpvOpSpecConstantOp && length > 4) {
        evaluate(pruner, result, words[3], words + 4, length - 4);
    } else if (opcode == SpvOpPhi) {
        evaluate_phi(pruner, result, words);
    } else {
        evaluate(pruner, result, opcode, words + 3, length - 3);
    }
}

/* Blocks nearly always come after all the ways into them but loops. If one did not, nothing is
 * pruned. */
static void reach(struct pruner *pruner, uint32_t label)
{
    struct pruned_id *block = id_at(pruner, label);
    pruner->gave_up |= block->is_visited && !block->is_reached;
    block->is_reached = true;
}

static void read_branch(struct pruner *pruner, const uint32_t *words)
{
    uint32_t length = spirv_length(words);
    const struct pruned_id *condition = id_at(pruner, words[1]);
    struct pruned_id *block = id_at(pruner, pruner->block);
    if (!block->is_reached)
        return;
    if (spirv_opcode(words) == SpvOpBranch) {
        reach(pruner, words[1]);
    } else if (spirv_opcode(words) == SpvOpSwitch) {
        for (uint32_t i = 2; i < length; i += 2)
            reach(pruner, words[i]);
    } else if (length >= 4 && condition->is_known) {
        block->value = words[condition->value ? 2 : 3];
        reach(pruner, block->value);
    } else if (length >= 4) {
        reach(pruner, words[2]);
        reach(pruner, words[3]);
    }
}

static bool is_branch(SpvOp opcode)
{
    return opcode == SpvOpBranch || opcode == SpvOpBranchConditional || opcode == SpvOpSwitch;
}

static bool has_value(const uint32_t *words)
{
    bool has_result, has_type;
    SpvHasResultAndType(spirv_opcode(words), &has_result, &has_type);
    return has_result && has_type && spirv_length(words) >= 3;
}

static void find_dead_blocks(struct pruner *pruner)
{
    FOR_EACH_INSTRUCTION (words, pruner) {
        SpvOp opcode = spirv_opcode(words);
        uint32_t length = spirv_length(words);
        if (opcode == SpvOpFunctionEnd) {
            pruner->block = 0;
        } else if (opcode == SpvOpLabel && length == 2) {
            id_at(pruner, words[1])->is_reached |= !pruner->block;
            id_at(pruner, words[1])->is_visited = true;
            pruner->block = words[1];
        } else if (opcode == SpvOpDecorate && length == 4 && words[2] == SpvDecorationSpecId) {
            id_at(pruner, words[1])->constant_id = words[3] + 1;
        } else if (opcode == SpvOpTypeInt && length == 4) {
            id_at(pruner, words[1])->is_32_bits = words[2] == 32;
        } else if (is_branch(opcode) && length >= 2) {
            read_branch(pruner, words);
        } else if (has_value(words)) {
            read_value(pruner, words);
        }
    }
}

/* Whether the instruction stays. Keeps `pruner->block` up to date. */
static bool stays(struct pruner *pruner, const uint32_t *words)
{
    SpvOp opcode = spirv_opcode(words);
    if (opcode == SpvOpLabel || opcode == SpvOpFunctionEnd)
        pruner->block = opcode == SpvOpLabel ? words[1] : 0;
    if (opcode == SpvOpDecorate || opcode == SpvOpName)
        return !id_at(pruner, words[1])->is_dropped;
    bool shapes_flow = (opcode >= SpvOpLoopMerge && opcode <= SpvOpUnreachable) ||
                       opcode == SpvOpTerminateInvocation;
    return shapes_flow || !pruner->block || id_at(pruner, pruner->block)->is_reached;
}

/* Of the instructions that stay, only these operands can name a value that does not. */
static bool may_name_dropped(SpvOp opcode, uint32_t operand)
{
    if (opcode == SpvOpPhi)
        return operand >= 3 && operand % 2 == 1;
    return operand == 1 && (opcode == SpvOpBranchConditional || opcode == SpvOpSwitch ||
                            opcode == SpvOpReturnValue);
}

/* Gives the stand-in for an operand, or the operand itself. */
static uint32_t operand_at(struct pruner *pruner, const uint32_t *words, uint32_t i)
{
    if (!may_name_dropped(spirv_opcode(words), i) || !id_at(pruner, words[i])->is_dropped)
        return words[i];
    struct pruned_id *type = id_at(pruner, id_at(pruner, words[i])->type);
    if (!type->undefined)
        type->undefined = pruner->next_id++;
    return type->undefined;
}

static bool write_stand_ins(const struct pruner *pruner, struct array *out)
{
    for (uint32_t type = 0; type < pruner->id_count; type++) {
        const uint32_t words[] = {3u << 16 | SpvOpUndef, type, pruner->ids[type].undefined};
        if (words[2] && !array_append(out, sizeof *words, words, COUNT_OF(words)))
            return false;
    }
    return true;
}

static bool write_pruned(struct pruner *pruner, struct array *out)
{
    FOR_EACH_INSTRUCTION (words, pruner) {
        for (uint32_t i = stays(pruner, words) ? spirv_length(words) : 0; i--;)
            operand_at(pruner, words, i);
    }

    bool in_functions = false;
    FOR_EACH_INSTRUCTION (words, pruner) {
        if (spirv_opcode(words) == SpvOpFunction && !in_functions && !write_stand_ins(pruner, out))
            return false;
        in_functions |= spirv_opcode(words) == SpvOpFunction;
        if (!stays(pruner, words))
            continue;
        uint32_t *copy = array_extend(out, sizeof *copy, spirv_length(words));
        if (!copy)
            return false;
        for (uint32_t i = 0; i < spirv_length(words); i++)
            copy[i] = operand_at(pruner, words, i);
    }
    ARRAY_AT(out, uint32_t, SPIRV_BOUND_WORD) = pruner->next_id;
    return true;
}

bool spirv_prune(struct array *words, const uint32_t *constants, size_t constant_count)
{
    const uint32_t *header = words->items, bound = header[SPIRV_BOUND_WORD];
    struct pruner pruner = {header + SPIRV_HEADER_WORDS,
                            header + words->count,
                            constants,
                            constant_count,
                            calloc(bound + 1, sizeof *pruner.ids),
                            bound,
                            bound,
                            0,
                            false};
    if (!pruner.ids)
        return false;
    find_dead_blocks(&pruner);

    struct array pruned = {0};
    bool done =
        pruner.gave_up || (array_append(&pruned, sizeof *header, header, SPIRV_HEADER_WORDS) &&
                           write_pruned(&pruner, &pruned));
    if (done && !pruner.gave_up) {
        array_finish(words);
        *words = pruned;
    } else {
        array_finish(&pruned);
    }
    free(pruner.ids);
    return done;
}
