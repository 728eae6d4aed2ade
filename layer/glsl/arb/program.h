/* ARB_vertex_program and ARB_fragment_program text, parsed and checked, and its GLSL. */
#ifndef VELLUM_GLSL_ARB_PROGRAM_H
#define VELLUM_GLSL_ARB_PROGRAM_H

#include "base/array.h"
#include "glsl/state_vector.h"
#include "shaders/layout.h"

enum {
    ARB_MAX_INSTRUCTIONS = 4096,
    ARB_MAX_TEMPORARIES = 256,
    ARB_MAX_ADDRESS_REGISTERS = 4,
    ARB_MAX_VERTEX_ATTRIBUTES = MAX_GENERIC_ATTRIBUTES,
    ARB_MAX_FRAGMENT_ATTRIBUTES = 4 + MAX_TEXTURE_UNITS,
    ARB_MAX_PARAMETERS = 2048,
    /* With the four vectors that an option may add, the 16 KiB block that every device has. */
    ARB_MAX_NATIVE_PARAMETERS = 1020,
    ARB_MAX_ENV_PARAMETERS = 256,
    ARB_MAX_LOCAL_PARAMETERS = 1024,
    ARB_PROGRAM_MATRICES = 8,
};

enum arb_kind { ARB_VERTEX, ARB_FRAGMENT, ARB_KIND_COUNT };

/* Inputs are ATTRIBUTE_* or VARYING_* slots, and outputs VARYING_* slots, or one of these. */
enum {
    ARB_SLOT_POSITION = VARYING_USER,
    ARB_SLOT_POINT_SIZE,
    ARB_SLOT_DEPTH,
    ARB_SLOT_DRAW_BUFFER, /* and the following */
    ARB_VARYING_SLOTS = (1 << VARYING_USER) - 1,
};

enum arb_source { ARB_CONSTANT, ARB_ENV, ARB_LOCAL, ARB_STATE };

/* Where a parameter's value comes from. Unused fields are zero, so that bytes compare. */
struct arb_parameter {
    enum arb_source source;
    uint32_t index;
    struct state_vector state;
    float constant[4];
};

enum arb_file {
    ARB_FILE_TEMPORARY,
    ARB_FILE_ADDRESS,
    ARB_FILE_INPUT,
    ARB_FILE_OUTPUT,
    ARB_FILE_LITERAL,  /* `index` is into `bindings` */
    ARB_FILE_UNIFORM,  /* of the uniform block */
    ARB_FILE_RELATIVE, /* `count` vectors from `index` on, chosen by `address` plus `offset` */
};

struct arb_operand {
    enum arb_file file;
    uint32_t index, count, address;
    int32_t offset;
    char swizzle[5]; /* four of "xyzw01"; for a destination, the components that are written */
    uint8_t negated; /* a bit for each component */
};

enum arb_target { ARB_TARGET_1D, ARB_TARGET_2D, ARB_TARGET_RECT, ARB_TARGET_3D, ARB_TARGET_CUBE };

struct arb_sampler {
    uint8_t unit;
    bool shadow;
    enum arb_target target;
};

struct arb_instruction {
    const struct arb_opcode *opcode;
    bool saturates;
    uint8_t sampler;
    struct arb_operand destination, sources[3];
};

enum arb_fog { ARB_FOG_NONE, ARB_FOG_LINEAR, ARB_FOG_EXP, ARB_FOG_EXP2 };

/* As glGetProgramivARB counts them. */
struct arb_usage {
    uint32_t instructions, alu_instructions, tex_instructions, tex_indirections;
    uint32_t temporaries, address_registers, attributes, parameters, native_parameters;
};

struct arb_program {
    enum arb_kind kind;
    bool position_invariant, draw_buffers;
    enum arb_fog fog;
    struct array instructions; /* struct arb_instruction */
    struct array bindings;     /* struct arb_parameter: all that the text names, in order */
    /* The uniform block, a struct arb_parameter for each vec4. What an option needs comes first:
     * the columns of the modelview-projection matrix, or the fog's colour and parameters. */
    struct array uniforms;
    uint32_t inputs, outputs; /* a bit for each slot that is read or written */
    uint32_t sampler_count;
    struct arb_sampler samplers[MAX_SAMPLERS];
    struct arb_usage usage;
};

enum arb_status { ARB_OK, ARB_INVALID, ARB_OUT_OF_MEMORY };

struct arb_error {
    size_t position; /* in bytes; the text's length for a fault of the program as a whole */
    char message[160];
};

/* The text needs no terminator. On failure, `program` holds nothing and `error` says why. */
enum arb_status arb_program_parse(struct arb_program *program, enum arb_kind kind, const char *text,
                                  size_t length, struct arb_error *error);
void arb_program_finish(struct arb_program *program);

/* A body for glsl_stage_compile, which the caller frees. NULL if memory ran out. */
char *arb_program_translate(const struct arb_program *program);

#endif
