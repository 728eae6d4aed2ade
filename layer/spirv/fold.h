/* What a module's specialization constants decide: which values are known, and which blocks run. */
#ifndef VELLUM_SPIRV_FOLD_H
#define VELLUM_SPIRV_FOLD_H

#include "spirv/spirv.h"

struct folded_id {
    const uint32_t *definition; /* NULL for a label, and for what no block that runs defines */
    bool is_known;              /* a 32-bit integer or a boolean, or a vector of one repeated */
    uint32_t value;
    uint32_t same_as; /* the one operand that a select or a phi can give, or 0 */

    /* Of a label. */
    bool is_reached;
    bool is_needed;     /* as the merge block or continue target of a construct that stays */
    bool is_pinned;     /* its construct stays, so its condition counts as unknown */
    uint32_t successor; /* the one block that it goes on to, or 0 */
    uint32_t header, ways_in;
    uint32_t loop, continue_target; /* a continue target and its loop's header name each other */
    bool is_visited;

    uint32_t constant_id; /* plus one */
};

struct folded_module {
    const uint32_t *start, *end; /* of the instructions */
    struct folded_id *ids;       /* entry 0 takes what is out of range */
    uint32_t id_count;
};

#define FOR_EACH_INSTRUCTION(words, module)                              \
    for (const uint32_t *words = (module)->start; words < (module)->end; \
         words += spirv_length(words))

static inline struct folded_id *folded_at(const struct folded_module *module, uint32_t id)
{
    return &module->ids[id < module->id_count ? id : 0];
}

static inline bool folded_has_edge(const struct folded_module *module, uint32_t from, uint32_t to)
{
    const struct folded_id *block = folded_at(module, from);
    return block->is_reached && (!block->successor || block->successor == to);
}

/* The id that an instruction defines, or 0. */
uint32_t spirv_result(const uint32_t *words);
bool spirv_is_branch(uint32_t opcode);

/* Fills in `ids`, which starts as zeros. False for control flow that it cannot follow. */
bool spirv_fold(struct folded_module *module, const uint32_t *constants, size_t constant_count);

#endif
