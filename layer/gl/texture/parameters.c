/* glTexParameter, glGetTexParameter and glGetTexLevelParameter. */
#include "base/array.h"
#include "gl/context/context.h"
#include "gl/texture/commands.h"
#include "gl/texture/level.h"

enum kind { KIND_ENUM, KIND_LEVEL, KIND_FLAG, KIND_FLOAT, KIND_UNIT_FLOAT, KIND_COLOR };

#define AT(field) offsetof(struct gl_texture_parameters, field)
#define WRAPS                                                                         \
    {                                                                                 \
        GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_REPEAT, GL_MIRRORED_REPEAT \
    }

static const struct parameter {
    GLenum name;
    size_t offset;
    enum kind kind;
    /* The later choices are only for targets with the trait, if there is one. */
    uint8_t count, count_without_trait;
    GLint choices[8];
    enum gl_target_trait trait;
} parameter_table[] = {
    {GL_TEXTURE_MIN_FILTER,
     AT(min_filter),
     KIND_ENUM,
     6,
     2,
     {GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST,
      GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR},
     TARGET_HAS_MIPMAPS},
    {GL_TEXTURE_MAG_FILTER, AT(mag_filter), KIND_ENUM, 2, .choices = {GL_NEAREST, GL_LINEAR}},
    {GL_TEXTURE_WRAP_S, AT(wrap[0]), KIND_ENUM, 5, 3, WRAPS, TARGET_REPEATS},
    {GL_TEXTURE_WRAP_T, AT(wrap[1]), KIND_ENUM, 5, 3, WRAPS, TARGET_REPEATS},
    {GL_TEXTURE_WRAP_R, AT(wrap[2]), KIND_ENUM, 5, 3, WRAPS, TARGET_REPEATS},
    {GL_DEPTH_TEXTURE_MODE, AT(depth_mode), KIND_ENUM, 4,
     .choices = {GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RED}},
    {GL_TEXTURE_COMPARE_MODE, AT(compare_mode), KIND_ENUM, 2,
     .choices = {GL_NONE, GL_COMPARE_R_TO_TEXTURE}},
    {GL_TEXTURE_COMPARE_FUNC, AT(compare_func), KIND_ENUM, 8,
     .choices = {GL_NEVER, GL_LESS, GL_EQUAL, GL_LEQUAL, GL_GREATER, GL_NOTEQUAL, GL_GEQUAL,
                 GL_ALWAYS}},
    {GL_TEXTURE_BASE_LEVEL, AT(base_level), .kind = KIND_LEVEL},
    {GL_TEXTURE_MAX_LEVEL, AT(max_level), .kind = KIND_LEVEL},
    {GL_GENERATE_MIPMAP, AT(generate_mipmap), .kind = KIND_FLAG},
    {GL_TEXTURE_BORDER_COLOR, AT(border_color), .kind = KIND_COLOR},
    {GL_TEXTURE_PRIORITY, AT(priority), .kind = KIND_UNIT_FLOAT},
    {GL_TEXTURE_MIN_LOD, AT(min_lod), .kind = KIND_FLOAT},
    {GL_TEXTURE_MAX_LOD, AT(max_lod), .kind = KIND_FLOAT},
    {GL_TEXTURE_LOD_BIAS, AT(lod_bias), .kind = KIND_FLOAT},
    {GL_TEXTURE_MAX_ANISOTROPY_EXT, AT(anisotropy), .kind = KIND_FLOAT},
};

static const struct parameter *find_parameter(struct gl_context *ctx, GLenum pname)
{
    for (size_t i = 0; i < COUNT_OF(parameter_table); i++)
        if (parameter_table[i].name == pname)
            return &parameter_table[i];
    gl_bad_enum(ctx, "pname", pname);
    return NULL;
}

void gl_texture_set_parameters(struct gl_context *ctx, struct gl_texture *texture,
                               const struct gl_texture_parameters *parameters)
{
    if (memcmp(&texture->parameters, parameters, sizeof *parameters) != 0) {
        texture->parameters = *parameters;
        gl_texture_changed(ctx, texture);
    }
}

static GLenum value_error(const struct parameter *parameter, enum gl_texture_target target,
                          struct gl_values values)
{
    GLint value = gl_value_int(values);
    if (parameter->kind == KIND_ENUM) {
        const bool has_all = !parameter->trait || gl_target_has(target, parameter->trait);
        for (int i = has_all ? parameter->count : parameter->count_without_trait; i--;)
            if (parameter->choices[i] == value)
                return GL_NO_ERROR;
        return GL_INVALID_ENUM;
    }
    if ((parameter->kind == KIND_LEVEL && value < 0) ||
        (parameter->name == GL_TEXTURE_MAX_ANISOTROPY_EXT && !(gl_value_float(values, 0) >= 1)))
        return GL_INVALID_VALUE;
    if (!gl_target_has(target, TARGET_HAS_MIPMAPS) && parameter->name == GL_TEXTURE_BASE_LEVEL &&
        value != 0)
        return GL_INVALID_OPERATION;
    return GL_NO_ERROR;
}

static void store(void *field, enum kind kind, struct gl_values values)
{
    float *floats = field;
    if (kind == KIND_COLOR) {
        gl_value_color(values, floats);
    } else if (kind == KIND_UNIT_FLOAT) {
        *floats = gl_clamp(gl_value_normalized(values, 0), 0, 1);
    } else if (kind == KIND_FLOAT) {
        *floats = gl_value_float(values, 0);
    } else {
        *(GLint *)field = kind == KIND_FLAG ? gl_value_float(values, 0) != 0 : gl_value_int(values);
    }
}

void gl_tex_parameter(struct gl_context *ctx, GLenum target, GLenum pname, struct gl_values values)
{
    struct gl_texture *texture = gl_bound_texture(ctx, target);
    const struct parameter *parameter = texture ? find_parameter(ctx, pname) : NULL;
    if (!parameter || !gl_values_suffice(ctx, pname, values))
        return;
    GLenum error = value_error(parameter, texture->target, values);
    if (error != GL_NO_ERROR) {
        gl_error(ctx, error, "parameter 0x%x cannot be %g", pname, gl_value_float(values, 0));
        return;
    }
    struct gl_texture_parameters parameters = texture->parameters;
    store((char *)&parameters + parameter->offset, parameter->kind, values);
    gl_texture_set_parameters(ctx, texture, &parameters);
}

/* Only float textures see the border colour unclamped. */
static void put_clamped_color(struct gl_results out, const float color[4])
{
    float clamped[4];
    for (int c = 0; c < 4; c++)
        clamped[c] = gl_clamp(color[c], 0, 1);
    gl_put_colors(out, clamped, 4);
}

void gl_get_tex_parameter(struct gl_context *ctx, GLenum target, GLenum pname,
                          struct gl_results out)
{
    const struct gl_texture *texture = gl_bound_texture(ctx, target);
    if (texture && pname == GL_TEXTURE_RESIDENT) {
        gl_put_int(out, GL_TRUE);
        return;
    }
    const struct parameter *parameter = texture ? find_parameter(ctx, pname) : NULL;
    if (!parameter)
        return;
    const void *field = (const char *)&texture->parameters + parameter->offset;
    if (parameter->kind == KIND_COLOR)
        put_clamped_color(out, field);
    else if (parameter->kind == KIND_UNIT_FLOAT)
        gl_put_colors(out, field, 1);
    else if (parameter->kind == KIND_FLOAT)
        gl_put_floats(out, field, 1);
    else
        gl_put_ints(out, field, 1);
}

/* -1 for an unknown name. */
static int64_t level_parameter(struct gl_image image, GLenum pname)
{
    const struct gl_texture_level *level = gl_level_of(image);
    const struct internal_format *format = level->format;
    struct format_bits bits =
        format ? internal_format_bits(format, level->storage) : (struct format_bits){0};
    struct extent size = gl_image_box(image).size;
    bool is_compressed = format && format->s3tc != S3TC_NONE;
    GLenum type = format && storage_is_float(level->storage) ? GL_FLOAT : GL_UNSIGNED_NORMALIZED;
    const struct {
        GLenum name;
        size_t value;
    } answers[] = {
        {GL_TEXTURE_WIDTH, size.width},
        {GL_TEXTURE_HEIGHT, size.height},
        {GL_TEXTURE_DEPTH, size.depth},
        {GL_TEXTURE_BORDER, level->border},
        {GL_TEXTURE_INTERNAL_FORMAT, format ? format->reported_name : 1},
        {GL_TEXTURE_RED_SIZE, bits.red},
        {GL_TEXTURE_GREEN_SIZE, bits.green},
        {GL_TEXTURE_BLUE_SIZE, bits.blue},
        {GL_TEXTURE_ALPHA_SIZE, bits.alpha},
        {GL_TEXTURE_LUMINANCE_SIZE, bits.luminance},
        {GL_TEXTURE_INTENSITY_SIZE, bits.intensity},
        {GL_TEXTURE_DEPTH_SIZE, bits.depth},
        {GL_TEXTURE_STENCIL_SIZE, bits.stencil},
        {GL_TEXTURE_RED_TYPE_ARB, bits.red ? type : GL_NONE},
        {GL_TEXTURE_GREEN_TYPE_ARB, bits.green ? type : GL_NONE},
        {GL_TEXTURE_BLUE_TYPE_ARB, bits.blue ? type : GL_NONE},
        {GL_TEXTURE_ALPHA_TYPE_ARB, bits.alpha ? type : GL_NONE},
        {GL_TEXTURE_LUMINANCE_TYPE_ARB, bits.luminance ? type : GL_NONE},
        {GL_TEXTURE_INTENSITY_TYPE_ARB, bits.intensity ? type : GL_NONE},
        {GL_TEXTURE_DEPTH_TYPE_ARB, bits.depth ? type : GL_NONE},
        {GL_TEXTURE_COMPRESSED, is_compressed},
        {GL_TEXTURE_COMPRESSED_IMAGE_SIZE,
         is_compressed ? s3tc_size(format->s3tc, size.width, size.height) : 0},
    };
    for (size_t i = 0; i < COUNT_OF(answers); i++)
        if (answers[i].name == pname)
            return (int64_t)answers[i].value;
    return -1;
}

void gl_get_tex_level_parameter(struct gl_context *ctx, GLenum target, GLint level, GLenum pname,
                                struct gl_results out)
{
    struct gl_image image;
    bool is_proxy;
    if (!gl_find_image(ctx, target, level, 0, &is_proxy, &image))
        return;
    int64_t value = level_parameter(image, pname);
    if (value < 0)
        gl_bad_enum(ctx, "pname", pname);
    else if (pname == GL_TEXTURE_COMPRESSED_IMAGE_SIZE &&
             (is_proxy || !level_parameter(image, GL_TEXTURE_COMPRESSED)))
        gl_error(ctx, GL_INVALID_OPERATION, "the image is a proxy, or is not compressed");
    else
        gl_put_int(out, value);
}

/* EXT_texture_sRGB keeps its formats off the list. */
static const GLint listed_formats[] = {
    GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
    GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
    GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,
};

void gl_get_compressed_formats(struct gl_context *ctx, GLenum pname, struct gl_results out)
{
    (void)ctx;
    if (pname == GL_NUM_COMPRESSED_TEXTURE_FORMATS)
        gl_put_int(out, COUNT_OF(listed_formats));
    else
        gl_put_ints(out, listed_formats, COUNT_OF(listed_formats));
}
