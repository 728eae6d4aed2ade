/* Functions that each serve a family of texture commands. */
#ifndef VELLUM_GL_TEXTURE_COMMANDS_H
#define VELLUM_GL_TEXTURE_COMMANDS_H

#include "gl/state/values.h"

/* The arguments of a command that sets an image or part of one. Unused sizes are 1. */
struct gl_image_call {
    int dimensions;
    GLenum target;
    GLint level;
    GLsizei size[3];
    GLenum format, type;    /* of the pixels; for compressed data, its format and 0 */
    GLenum internal_format; /* of a whole image */
    GLint border;
    GLint offset[3]; /* of a part */
    bool is_part;
    bool is_compressed;
    GLsizei byte_count; /* of compressed data */
};

/* For the command table, where a command's parameters are in scope under their own names. */
#define IMAGE_CALL(count, ...)                                             \
    &(struct gl_image_call)                                                \
    {                                                                      \
        .dimensions = count, .target = target, .level = level, __VA_ARGS__ \
    }
#define WHOLE_IMAGE(count, w, h, d, source)                                                   \
    IMAGE_CALL(count, .size = {w, h, d}, .internal_format = internalformat, .border = border, \
               source)
#define IMAGE_PART(count, x, y, z, w, h, d, source) \
    IMAGE_CALL(count, .size = {w, h, d}, .offset = {x, y, z}, .is_part = true, source)
#define FROM_PIXELS .format = format, .type = type
#define FROM_BLOCKS .is_compressed = true, .byte_count = imageSize
#define FROM_MORE_BLOCKS FROM_BLOCKS, .format = format
#define FROM_BUFFER .format = GL_NONE

void gl_tex_image(struct gl_context *ctx, const struct gl_image_call *call, const void *data);
void gl_save_tex_image(struct gl_context *ctx, const struct gl_image_call *call, const void *data);
void gl_copy_tex_image(struct gl_context *ctx, const struct gl_image_call *call, GLint x, GLint y);

void gl_tex_parameter(struct gl_context *ctx, GLenum target, GLenum pname, struct gl_values values);
void gl_get_tex_parameter(struct gl_context *ctx, GLenum target, GLenum pname,
                          struct gl_results out);
void gl_get_tex_level_parameter(struct gl_context *ctx, GLenum target, GLint level, GLenum pname,
                                struct gl_results out);
void gl_tex_env(struct gl_context *ctx, GLenum target, GLenum pname, struct gl_values values);
void gl_get_tex_env(struct gl_context *ctx, GLenum target, GLenum pname, struct gl_results out);

#endif
