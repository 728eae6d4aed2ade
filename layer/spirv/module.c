#include <spirv/unified1/spirv.h>
#include <stdlib.h>
#include <string.h>

#include "spirv/spirv.h"

/* The limit of the SPIR-V specification, section 2.17. */
enum { MAX_IDS = 4194303 };

const uint32_t *spirv_definition(const struct spirv_module *module, uint32_t id, uint32_t opcode,
                                 uint32_t least_words)
{
    if (id >= module->id_count || !module->ids[id].definition)
        return NULL;
    const uint32_t *words = module->words + module->ids[id].definition;
    return spirv_opcode(words) == opcode && spirv_length(words) >= least_words ? words : NULL;
}

uint32_t spirv_first_interface_word(const uint32_t *entry_point)
{
    const size_t room = (spirv_length(entry_point) - 3) * sizeof *entry_point;
    return 4 + (uint32_t)(strnlen((const char *)&entry_point[3], room) / sizeof *entry_point);
}

static bool read_decoration(struct spirv_id *id, const uint32_t *operands, uint32_t count)
{
    const uint32_t value = count > 1 ? operands[1] : UINT32_MAX;
    switch (operands[0]) {
    case SpvDecorationLocation:
        id->has_location = true;
        id->location = (uint8_t)value;
        return value < 64;
    case SpvDecorationBinding:
        id->has_binding = true;
        id->binding = (uint8_t)value;
        return value < SPIRV_BUFFER_BINDINGS + SPIRV_TEXTURE_BINDINGS;
    case SpvDecorationBuiltIn:
        id->is_frag_depth = value == SpvBuiltInFragDepth;
        break;
    case SpvDecorationFlat:
        id->is_flat = true;
        break;
    case SpvDecorationBufferBlock:
        id->is_buffer_block = true;
        break;
    case SpvDecorationNonWritable:
        id->is_read_only = true;
        break;
    }
    return true;
}

static enum spirv_sampler sampler_of(const struct spirv_module *module, const uint32_t *image)
{
    if (spirv_definition(module, image[2], SpvOpTypeInt, 4))
        return SPIRV_SAMPLER_UINT;
    if (image[3] == SpvDim3D || image[3] == SpvDimCube)
        return image[3] == SpvDim3D ? SPIRV_SAMPLER_3D : SPIRV_SAMPLER_CUBE;
    return image[4] == 1 ? SPIRV_SAMPLER_SHADOW : SPIRV_SAMPLER_2D;
}

static bool read_texture(struct spirv_module *module, uint32_t binding, uint32_t type)
{
    const uint32_t *sampled = spirv_definition(module, type, SpvOpTypeSampledImage, 3);
    const uint32_t *image =
        sampled ? spirv_definition(module, sampled[2], SpvOpTypeImage, 9) : NULL;
    if (!image || binding < SPIRV_BUFFER_BINDINGS)
        return false;
    const enum spirv_sampler sampler = sampler_of(module, image);
    if (!(module->textures >> binding & 1) || sampler < module->samplers[binding])
        module->samplers[binding] = (uint8_t)sampler;
    module->textures |= 1u << binding;
    return true;
}

static bool read_block(struct spirv_module *module, const struct spirv_id *variable, uint32_t type,
                       SpvStorageClass storage)
{
    if (type >= module->id_count)
        return false;
    const uint32_t bit = 1u << variable->binding;
    if (storage == SpvStorageClassStorageBuffer || module->ids[type].is_buffer_block) {
        module->storage_blocks |= bit;
        if (!variable->is_read_only && !module->ids[type].is_read_only)
            module->written_blocks |= bit;
    } else {
        module->uniform_blocks |= bit;
    }
    return variable->binding < SPIRV_BUFFER_BINDINGS;
}

static bool read_variable(struct spirv_module *module, const uint32_t *words)
{
    const struct spirv_id *id = &module->ids[words[2]];
    const uint32_t *pointer = spirv_definition(module, words[1], SpvOpTypePointer, 4);
    if (!pointer)
        return false;
    if (id->has_location && words[3] == SpvStorageClassInput)
        module->inputs |= UINT64_C(1) << id->location;
    if (id->has_location && words[3] == SpvStorageClassOutput)
        module->outputs |= UINT64_C(1) << id->location;
    if (!id->has_binding)
        return true;
    return words[3] == SpvStorageClassUniformConstant
               ? read_texture(module, id->binding, pointer[3])
               : read_block(module, id, pointer[3], words[3]);
}

static bool define(struct spirv_module *module, uint32_t id, const uint32_t *words)
{
    if (id >= module->id_count)
        return false;
    module->ids[id].definition = (uint32_t)(words - module->words);
    return true;
}

static bool read_instruction(struct spirv_module *module, const uint32_t *words)
{
    const uint32_t length = spirv_length(words), opcode = spirv_opcode(words);
    if (opcode >= SpvOpTypeVoid && opcode <= SpvOpTypePointer)
        return length >= 2 && define(module, words[1], words);

    switch (opcode) {
    case SpvOpEntryPoint:
        if (length < 4)
            return false;
        module->stage = words[1] == SpvExecutionModelVertex     ? SPIRV_VERTEX
                        : words[1] == SpvExecutionModelFragment ? SPIRV_FRAGMENT
                                                                : SPIRV_COMPUTE;
        return true;
    case SpvOpDecorate:
        return length >= 3 && words[1] < module->id_count &&
               read_decoration(&module->ids[words[1]], words + 2, length - 2);
    case SpvOpMemberDecorate: /* GLSL's readonly marks a block member by member. */
        if (length >= 4 && words[1] < module->id_count && words[3] == SpvDecorationNonWritable)
            module->ids[words[1]].is_read_only = true;
        return true;
    case SpvOpConstant:
    case SpvOpAccessChain:
        return length >= 4 && define(module, words[2], words);
    case SpvOpVariable:
        return length >= 4 && (words[3] == SpvStorageClassFunction ||
                               (define(module, words[2], words) && read_variable(module, words)));
    default:
        return true;
    }
}

static bool read_instructions(struct spirv_module *module)
{
    for (size_t at = SPIRV_HEADER_WORDS; at < module->word_count;) {
        const uint32_t *words = module->words + at, length = spirv_length(words);
        if (length == 0 || length > module->word_count - at || !read_instruction(module, words))
            return false;
        at += length;
    }
    return true;
}

bool spirv_module_init(struct spirv_module *module, const uint32_t *code, size_t bytes)
{
    *module = (struct spirv_module){.word_count = bytes / sizeof *code};
    if (module->word_count <= SPIRV_HEADER_WORDS || module->word_count > UINT32_MAX ||
        code[0] != SpvMagicNumber || code[SPIRV_BOUND_WORD] > MAX_IDS)
        return false;
    module->id_count = code[SPIRV_BOUND_WORD];
    module->ids = calloc(module->id_count + 1, sizeof *module->ids);
    module->words = malloc(bytes);
    if (module->ids && module->words) {
        memcpy(module->words, code, bytes);
        if (read_instructions(module))
            return true;
    }
    spirv_module_finish(module);
    return false;
}

void spirv_module_finish(struct spirv_module *module)
{
    free(module->words);
    free(module->ids);
    *module = (struct spirv_module){0};
}
