/* Every command of the driver's tables, described for making random calls. describe_commands.py
 * writes the list. */
#ifndef VELLUM_TESTS_STRESS_COMMANDS_H
#define VELLUM_TESTS_STRESS_COMMANDS_H

#include <GL/gl.h>
#include <GL/glext.h>
#include <cstddef>
#include <cstdint>

/* What a number means. A driver cannot tell how much memory lies behind a pointer, so some numbers
 * may be wrong in any way but too large. */
enum class Meaning {
    Number,
    Enumerant,
    Setting, /* a number or an enumerant, as in glTexParameter */
    Bits,
    Name,
    Extent,     /* small, or past every limit */
    Bytes,      /* the size of a buffer or of compressed data */
    Length,     /* of client memory that is read or written in full */
    Span,       /* of vertex arrays: large only if none of them is in client memory */
    IndexType,  /* likewise */
    TextLength, /* mostly the right one */
};

enum class Passing {
    Value,
    Input,
    Output,
    KeptOutput, /* written after the call has returned */
    Data,       /* untyped input */
    Text,
    Texts,
    VertexArray, /* these four are offsets if a buffer is bound */
    Indices,
    PixelsIn,
    PixelsOut,
    IndexLists,
    Sync,
    Null,
};

enum class Scalar { Int8, Int16, Int32, Int64, Float, Double };

struct Enumerants {
    const GLenum *values;
    size_t count;
};

struct Parameter {
    const char *name;
    Passing passing;
    Meaning meaning; /* of the value, or of what it points at */
    Scalar scalar;
    Enumerants enumerants;
    /* An array has `length` elements, times the value of another parameter. 0 if not known. */
    int length, length_parameter;
};

struct Argument {
    int64_t integer;
    double real;
    void *pointer;
};

using GlFunction = void (*)();

struct Command {
    const char *name;
    int64_t (*invoke)(GlFunction function, const Argument *arguments);
    const Parameter *parameters;
    size_t parameter_count;
};

extern const Command COMMANDS[];
extern const size_t COMMAND_COUNT;
extern const Enumerants ALL_ENUMERANTS;

#endif
