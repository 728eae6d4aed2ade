#include "spirv/spirv.h"

void spirv_copy(struct spirv_writer *writer, const uint32_t *words, size_t count)
{
    writer->failed |= count > 0 && !array_append(writer->words, sizeof *words, words, count);
}

void spirv_emit(struct spirv_writer *writer, uint32_t opcode, const uint32_t *operands,
                size_t count)
{
    const uint32_t first = (uint32_t)(count + 1) << 16 | opcode;
    spirv_copy(writer, &first, 1);
    spirv_copy(writer, operands, count);
}

void spirv_end_instruction(struct spirv_writer *writer, size_t start)
{
    if (writer->failed)
        return;
    uint32_t *first = &ARRAY_AT(writer->words, uint32_t, start);
    *first = (uint32_t)(writer->words->count - start) << 16 | spirv_opcode(first);
}
