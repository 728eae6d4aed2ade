/* Any text either fails with a position inside it, or parses and translates. */
#include <stdlib.h>

#include "glsl/arb/program.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (enum arb_kind kind = 0; kind < ARB_KIND_COUNT; kind++) {
        struct arb_program program;
        struct arb_error error = {0};
        if (arb_program_parse(&program, kind, (const char *)data, size, &error) != ARB_OK) {
            if (error.position > size || !error.message[0])
                abort();
            continue;
        }
        char *glsl = arb_program_translate(&program);
        if (!glsl)
            abort();
        free(glsl);
        arb_program_finish(&program);
    }
    return 0;
}
