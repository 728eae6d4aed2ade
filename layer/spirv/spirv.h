/* Reads a SPIR-V module's interface, and fits it to its neighbours. Needs no device. */
#ifndef VELLUM_SPIRV_SPIRV_H
#define VELLUM_SPIRV_SPIRV_H

#include <stdint.h>

#include "base/array.h"

enum {
    SPIRV_BUFFER_BINDINGS = 8,   /* uniform or storage blocks have the bindings from 0 on */
    SPIRV_TEXTURE_BINDINGS = 19, /* and combined image samplers have the rest */
    SPIRV_UNIFORM_VARYINGS = 16,
};

enum spirv_stage { SPIRV_VERTEX, SPIRV_FRAGMENT, SPIRV_COMPUTE };

enum spirv_sampler {
    SPIRV_SAMPLER_2D,
    SPIRV_SAMPLER_3D,
    SPIRV_SAMPLER_CUBE,
    SPIRV_SAMPLER_SHADOW,
    SPIRV_SAMPLER_UINT,
};

/* What the module declares under one id. */
struct spirv_id {
    uint32_t definition; /* the offset in words of what spirv_definition finds, or 0 */
    uint8_t location, binding;
    bool has_location, has_binding, is_flat, is_frag_depth, is_buffer_block, is_read_only;
};

struct spirv_module {
    uint32_t *words;
    size_t word_count;
    struct spirv_id *ids;
    uint32_t id_count;

    enum spirv_stage stage;
    uint64_t inputs, outputs; /* sets of slots */
    /* Sets of bindings. Those that are written are among the storage blocks. */
    uint32_t uniform_blocks, storage_blocks, written_blocks, textures;
    uint8_t samplers[32]; /* by binding: the first enum spirv_sampler of those that share it */
};

/* Copies the code. False if memory runs out or the code is not what vk/shader.h describes. */
bool spirv_module_init(struct spirv_module *module, const uint32_t *code, size_t bytes);
void spirv_module_finish(struct spirv_module *module);

/* The instruction that defines a type, scalar constant, global variable or access chain, if it has
 * this opcode and at least this many words. Otherwise NULL. */
const uint32_t *spirv_definition(const struct spirv_module *module, uint32_t id, uint32_t opcode,
                                 uint32_t least_words);

/* The slots that stay. Each gets its rank in the set as its location, but for colour outputs. */
struct spirv_linkage {
    uint64_t inputs, outputs, flat_inputs;
    uint64_t clip_distances; /* an output that stays as the built-in, and has no location */
    bool keeps_depth;
};

/* Appends the linked module's words to an empty array, which the caller finishes either way. */
bool spirv_link(const struct spirv_module *module, const struct spirv_linkage *linkage,
                struct array *words);

/* Replaces a linked module by one without the code that these specialization constants rule out. */
bool spirv_prune(struct array *words, const uint32_t *constants, size_t constant_count);

/* The vectors of uniform blocks, 16 bytes each, that a fragment stage takes as inputs. */
struct spirv_uniform_varyings {
    uint32_t count;
    struct spirv_vector {
        uint32_t binding, index;
    } vectors[SPIRV_UNIFORM_VARYINGS];
};

/* Appends the words of a module that reads flat ivec4 inputs, one a vector, in place of those
 * vectors. */
bool spirv_uniforms_to_varyings(const struct spirv_module *module, uint32_t first_location,
                                uint32_t most_vectors,
                                struct spirv_uniform_varyings *uniform_varyings,
                                struct array *words);

/* Appends to an array of words, and remembers if memory ran out. */
struct spirv_writer {
    struct array *words;
    bool failed;
};

void spirv_copy(struct spirv_writer *writer, const uint32_t *words, size_t count);
void spirv_emit(struct spirv_writer *writer, uint32_t opcode, const uint32_t *operands,
                size_t count);
#define SPIRV_EMIT(writer, opcode, ...)                         \
    spirv_emit(writer, opcode, (const uint32_t[]){__VA_ARGS__}, \
               sizeof((const uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t))
/* Sets the length of the instruction that was copied from word `start` on. */
void spirv_end_instruction(struct spirv_writer *writer, size_t start);

static inline uint32_t spirv_packed_location(uint64_t slots, uint32_t slot)
{
    return (uint32_t)__builtin_popcountll(slots & ((UINT64_C(1) << slot) - 1));
}

enum { SPIRV_HEADER_WORDS = 5, SPIRV_VERSION_WORD = 1, SPIRV_BOUND_WORD = 3 };

static inline uint32_t spirv_opcode(const uint32_t *instruction)
{
    return instruction[0] & 0xffff;
}

static inline uint32_t spirv_length(const uint32_t *instruction)
{
    return instruction[0] >> 16;
}

/* Where an entry point's list of variables starts. */
uint32_t spirv_first_interface_word(const uint32_t *entry_point);

#endif
