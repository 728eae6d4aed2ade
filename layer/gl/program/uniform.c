#include "gl/program/uniform.h"

#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/program/executable.h"
#include "gl/program/object.h"

unsigned gl_max_uniform_vectors(const struct gl_context *ctx)
{
    const unsigned vectors = gpu_caps(ctx->device)->max_uniform_range / sizeof(float[4]);
    return vectors < GLSL_MAX_BLOCK_VECTORS ? vectors : GLSL_MAX_BLOCK_VECTORS;
}

static const struct gl_uniform_location *
find_location(struct gl_context *ctx, const struct gl_executable *executable, GLint location)
{
    if ((unsigned)location < executable->location_count)
        return &executable->locations[location];
    gl_error(ctx, GL_INVALID_OPERATION, "the program has no uniform at %d", location);
    return NULL;
}

static bool shape_fits(const struct glsl_uniform *uniform, struct gl_uniform_shape shape)
{
    if (uniform->base == BASE_SAMPLER)
        return shape.base == BASE_INT && shape.rows == 1;
    return uniform->rows == shape.rows && uniform->columns == shape.columns &&
           (uniform->base == shape.base || uniform->base == BASE_BOOL);
}

static bool store_units(struct gl_context *ctx, uint8_t *units, unsigned count, const GLint *values)
{
    bool changed = false;
    for (unsigned i = 0; i < count; i++) {
        if ((unsigned)values[i] >= MAX_SAMPLERS) {
            gl_error(ctx, GL_INVALID_VALUE, "there is no texture unit %d", values[i]);
            return false;
        }
    }
    for (unsigned i = 0; i < count; i++) {
        changed |= units[i] != values[i];
        units[i] = (uint8_t)values[i];
    }
    return changed;
}

static bool store_vectors(union glsl_scalar (*vector)[4], unsigned count, bool as_bool,
                          struct gl_uniform_shape shape, const union glsl_scalar *values)
{
    const size_t column_step = shape.transposed ? 1 : shape.rows,
                 row_step = shape.transposed ? shape.columns : 1;
    int32_t differences = 0;
    for (; count; count--, values += (size_t)shape.columns * shape.rows) {
        for (size_t column = 0; column < shape.columns; column++, vector++) {
            for (size_t i = 0; i < shape.rows; i++) {
                union glsl_scalar value = values[column * column_step + i * row_step];
                if (as_bool)
                    value.i = shape.base == BASE_FLOAT ? value.f != 0 : value.i != 0;
                differences |= (*vector)[i].i ^ value.i;
                (*vector)[i] = value;
            }
        }
    }
    return differences != 0;
}

static unsigned first_vector_of(const struct gl_uniform_location *place)
{
    return place->uniform->first + place->element * place->uniform->columns;
}

static void store(struct gl_context *ctx, const struct gl_uniform_location *place, unsigned count,
                  struct gl_uniform_shape shape, const void *values)
{
    const struct glsl_uniform *uniform = place->uniform;
    struct gl_executable *executable = ctx->program.current->executable;
    if (count > uniform->length - place->element)
        count = uniform->length - place->element;

    const bool sampler = uniform->base == BASE_SAMPLER;
    const bool changed =
        sampler ? store_units(ctx, &executable->sampler_units[uniform->first + place->element],
                              count, values)
                : store_vectors(&executable->linked->storage[first_vector_of(place)], count,
                                uniform->base == BASE_BOOL, shape, values);
    if (!changed)
        return;
    ctx->dirty |= sampler ? DIRTY_PROGRAM : DIRTY_UNIFORMS;
    /* A new version makes this context derive everything too, so it is only for the others' sake.
     */
    if (ctx->program.current->object.users > 1)
        ctx->shared->version++;
}

void gl_uniform(struct gl_context *ctx, GLint location, GLsizei count,
                struct gl_uniform_shape shape, const void *values)
{
    if (!ctx->program.current) {
        gl_error(ctx, GL_INVALID_OPERATION, "no program is in use");
        return;
    }
    if (!gl_not_negative(ctx, "count", count) || location == -1)
        return;
    const struct gl_uniform_location *place =
        find_location(ctx, ctx->program.current->executable, location);
    if (!place)
        return;

    if (!shape_fits(place->uniform, shape))
        gl_error(ctx, GL_INVALID_OPERATION, "'%s' is of another type or size",
                 place->uniform->name);
    else if (count > 1 && !place->uniform->is_array)
        gl_error(ctx, GL_INVALID_OPERATION, "'%s' is not an array", place->uniform->name);
    else if (values)
        store(ctx, place, (unsigned)count, shape, values);
}

void gl_get_uniform(struct gl_context *ctx, GLuint name, GLint location, struct gl_results out)
{
    const struct gl_program *program = gl_program_find_linked(ctx, name);
    const struct gl_uniform_location *place =
        program ? find_location(ctx, program->executable, location) : NULL;
    if (!place)
        return;
    const struct glsl_uniform *uniform = place->uniform;
    if (uniform->base == BASE_SAMPLER) {
        gl_put_int(out, program->executable->sampler_units[uniform->first + place->element]);
        return;
    }

    union {
        float floats[16];
        GLint ints[16];
    } packed;
    for (size_t column = 0; column < uniform->columns; column++)
        memcpy(&packed.ints[column * uniform->rows],
               program->executable->linked->storage[first_vector_of(place) + column],
               uniform->rows * sizeof(GLint));
    if (uniform->base == BASE_FLOAT)
        gl_put_floats(out, packed.floats, uniform->columns * uniform->rows);
    else
        gl_put_ints(out, packed.ints, uniform->rows);
}

/* Which element a name picks: "a" and "a[0]" both give 0. Negative if it names none. */
static long named_element(const struct glsl_uniform *uniform, const char *name)
{
    const size_t length = strlen(uniform->name);
    if (strncmp(name, uniform->name, length))
        return -1;
    name += length;
    if (!*name)
        return 0;

    const size_t digits = strspn(name + 1, "0123456789");
    if (!uniform->is_array || *name != '[' || !digits || strcmp(name + 1 + digits, "]"))
        return -1;
    const unsigned long element = strtoul(name + 1, NULL, 10);
    return element < uniform->length ? (long)element : -1;
}

GLint gl_get_uniform_location(struct gl_context *ctx, GLuint program_name, const GLchar *name)
{
    const struct gl_program *program = gl_program_find_linked(ctx, program_name);
    if (!program || !name)
        return -1;
    const struct gl_executable *executable = program->executable;
    for (unsigned first = 0; first < executable->location_count;) {
        const struct glsl_uniform *uniform = executable->locations[first].uniform;
        const long element = named_element(uniform, name);
        if (element >= 0)
            return (GLint)(first + element);
        first += uniform->length;
    }
    return -1;
}
