#define SPV_ENABLE_UTILITY_CODE
#include "spirv/fold.h"

#include <spirv/unified1/spirv.h>

extern inline void SpvHasResultAndType(SpvOp opcode, bool *hasResult, bool *hasResultType);

struct folder {
    struct folded_module *module;
    const uint32_t *constants;
    size_t constant_count;
    uint32_t block;     /* the one being read, or 0 */
    uint32_t last_kept; /* the latest before it that will be written */
    bool is_lost, has_pinned;
};

uint32_t spirv_result(const uint32_t *words)
{
    bool has_result, has_type;
    SpvHasResultAndType(spirv_opcode(words), &has_result, &has_type);
    return has_result && spirv_length(words) > 1u + has_type ? words[1 + has_type] : 0;
}

bool spirv_is_branch(uint32_t opcode)
{
    return opcode == SpvOpBranch || opcode == SpvOpBranchConditional || opcode == SpvOpSwitch;
}

static bool compute(SpvOp opcode, uint32_t a, uint32_t b, uint32_t *result)
{
    switch (opcode) {
    case SpvOpShiftRightLogical:
        return *result = a >> b % 32, b < 32;
    case SpvOpShiftLeftLogical:
        return *result = a << b % 32, b < 32;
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

static bool is_integer_type(const struct folded_module *module, uint32_t id)
{
    const uint32_t *type = folded_at(module, id)->definition;
    return type && spirv_opcode(type) == SpvOpTypeInt && spirv_length(type) == 4 && type[2] == 32;
}

static void take_value(const struct folded_module *module, struct folded_id *result, uint32_t from)
{
    result->same_as = from;
    result->is_known = folded_at(module, from)->is_known;
    result->value = folded_at(module, from)->value;
}

static void fold_operation(const struct folded_module *module, struct folded_id *result,
                           SpvOp opcode, const uint32_t *operands, uint32_t count)
{
    if (count < 1)
        return;
    const struct folded_id *a = folded_at(module, operands[0]);
    const struct folded_id *b = folded_at(module, operands[count - 1]);
    if (opcode == SpvOpSelect && count == 3 && a->is_known) {
        take_value(module, result, operands[a->value ? 1 : 2]);
    } else if (count == 2 && a->is_known != b->is_known &&
               (opcode == SpvOpLogicalAnd || opcode == SpvOpLogicalOr)) {
        const bool decides = (a->is_known ? a : b)->value == (opcode == SpvOpLogicalOr);
        take_value(module, result, operands[a->is_known == decides ? 0 : 1]);
    } else if (count <= 2 && a->is_known && b->is_known &&
               (opcode != SpvOpBitcast || is_integer_type(module, result->definition[1]))) {
        result->is_known = compute(opcode, a->value, b->value, &result->value);
    }
}

/* glslang repeats a condition to select between vectors. */
static void fold_composite(const struct folded_module *module, struct folded_id *result,
                           const uint32_t *words)
{
    const uint32_t *type = folded_at(module, words[1])->definition;
    if (!type || spirv_opcode(type) != SpvOpTypeVector || spirv_length(words) < 4)
        return;
    for (uint32_t i = 4; i < spirv_length(words); i++)
        if (words[i] != words[3])
            return;
    result->is_known = folded_at(module, words[3])->is_known;
    result->value = folded_at(module, words[3])->value;
}

/* Known if every way in brings the same value. A way round a loop has not been seen yet. */
static void fold_phi(const struct folder *folder, struct folded_id *result, const uint32_t *words)
{
    const struct folded_module *module = folder->module;
    struct folded_id merged = *result;
    uint32_t ways = 0;
    for (uint32_t i = 3; i + 1 < spirv_length(words); i += 2) {
        if (!folded_at(module, words[i + 1])->is_visited || words[i + 1] == folder->block)
            return;
        if (!folded_has_edge(module, words[i + 1], folder->block))
            continue;
        const struct folded_id *value = folded_at(module, words[i]);
        if (ways++ == 0) {
            take_value(module, &merged, words[i]);
        } else {
            merged.same_as = 0;
            merged.is_known &= value->is_known && value->value == merged.value;
        }
    }
    *result = merged;
}

static void read_value(const struct folder *folder, const uint32_t *words)
{
    const struct folded_module *module = folder->module;
    struct folded_id *result = folded_at(module, spirv_result(words));
    const uint32_t length = spirv_length(words);
    const SpvOp opcode = spirv_opcode(words);
    result->definition = words;

    if (opcode == SpvOpConstantTrue || opcode == SpvOpConstantFalse) {
        result->is_known = true;
        result->value = opcode == SpvOpConstantTrue;
    } else if ((opcode == SpvOpConstant || opcode == SpvOpSpecConstant) && length == 4) {
        const bool is_given = result->constant_id && result->constant_id <= folder->constant_count;
        result->is_known = is_integer_type(module, words[1]);
        result->value = is_given ? folder->constants[result->constant_id - 1] : words[3];
    } else if (opcode == SpvOpSpecConstantOp && length > 4) {
        fold_operation(module, result, words[3], words + 4, length - 4);
        result->same_as = 0;
    } else if (opcode == SpvOpCompositeConstruct || opcode == SpvOpSpecConstantComposite) {
        fold_composite(module, result, words);
    } else if (opcode == SpvOpPhi) {
        fold_phi(folder, result, words);
    } else if (length > 3) {
        fold_operation(module, result, opcode, words + 3, length - 3);
    }
}

/* Blocks nearly always come after all the ways into them but loops. */
static void reach(struct folder *folder, uint32_t label)
{
    struct folded_id *block = folded_at(folder->module, label);
    folder->is_lost |= block->is_visited && !block->is_reached;
    block->is_reached = true;
    block->ways_in++;
}

static void read_branch(struct folder *folder, const uint32_t *words)
{
    const uint32_t length = spirv_length(words);
    const struct folded_id *condition = folded_at(folder->module, words[1]);
    struct folded_id *block = folded_at(folder->module, folder->block);
    const bool is_switch = spirv_opcode(words) == SpvOpSwitch;
    if (spirv_opcode(words) == SpvOpBranch)
        block->successor = words[1];
    else if (is_switch && length == 3 && !block->is_pinned)
        block->successor = words[2];
    else if (!is_switch && length >= 4 && condition->is_known && !block->is_pinned)
        block->successor = words[condition->value ? 2 : 3];

    if (block->successor)
        reach(folder, block->successor);
    for (uint32_t i = 2; !block->successor && i < length && (is_switch || i < 4);
         i += 1 + is_switch)
        reach(folder, words[i]);
}

/* A construct whose header has one way on can go, unless something inside it breaks out. */
static void settle_merge(struct folder *folder, uint32_t label)
{
    struct folded_id *merge = folded_at(folder->module, label);
    struct folded_id *header = folded_at(folder->module, merge->header);
    const bool falls_in =
        merge->ways_in == 1 && folded_at(folder->module, folder->last_kept)->successor == label;
    merge->is_needed = !header->successor;
    if (header->successor && merge->ways_in > 0 && !falls_in)
        header->is_pinned = folder->has_pinned = true;
}

static void read_label(struct folder *folder, uint32_t label)
{
    struct folded_id *block = folded_at(folder->module, label);
    block->is_reached |= !folder->block;
    block->is_visited = true;
    if (block->header)
        settle_merge(folder, label);
    block->is_needed |= block->loop != 0;
    folder->block = label;
    if (block->is_reached || block->is_needed)
        folder->last_kept = label;
}

static void read_loop(struct folder *folder, const uint32_t *words)
{
    folded_at(folder->module, words[1])->is_needed = true;
    folded_at(folder->module, words[2])->loop = folder->block;
    folded_at(folder->module, folder->block)->continue_target = words[2];
}

static void read_instruction(struct folder *folder, const uint32_t *words)
{
    const struct folded_module *module = folder->module;
    const SpvOp opcode = spirv_opcode(words);
    const uint32_t length = spirv_length(words);
    if (opcode == SpvOpFunctionEnd)
        folder->block = 0;
    else if (opcode == SpvOpLabel && length == 2)
        read_label(folder, words[1]);
    else if (length < 2 || (folder->block && !folded_at(module, folder->block)->is_reached))
        return;
    else if (opcode == SpvOpDecorate && length == 4 && words[2] == SpvDecorationSpecId)
        folded_at(module, words[1])->constant_id = words[3] + 1;
    else if (opcode == SpvOpSelectionMerge)
        folded_at(module, words[1])->header = folder->block;
    else if (opcode == SpvOpLoopMerge && length >= 3)
        read_loop(folder, words);
    else if (spirv_is_branch(opcode))
        read_branch(folder, words);
    else if (spirv_result(words))
        read_value(folder, words);
}

bool spirv_fold(struct folded_module *module, const uint32_t *constants, size_t constant_count)
{
    enum { MOST_ROUNDS = 16 };
    for (int round = 0; round < MOST_ROUNDS; round++) {
        struct folder folder = {module, constants, constant_count, .block = 0};
        FOR_EACH_INSTRUCTION (words, module)
            read_instruction(&folder, words);
        if (!folder.has_pinned)
            return !folder.is_lost;
        for (uint32_t id = 0; id < module->id_count; id++)
            module->ids[id] = (struct folded_id){.is_pinned = module->ids[id].is_pinned};
    }
    return false;
}
