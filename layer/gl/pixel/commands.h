/* Functions that each serve a family of pixel commands. */
#ifndef VELLUM_GL_PIXEL_COMMANDS_H
#define VELLUM_GL_PIXEL_COMMANDS_H

#include "gl/state/values.h"

void gl_pixel_store(struct gl_context *ctx, GLenum pname, struct gl_values values);
void gl_pixel_transfer(struct gl_context *ctx, GLenum pname, struct gl_values values);

/* `type` is GL_FLOAT, GL_UNSIGNED_INT or GL_UNSIGNED_SHORT. */
void gl_pixel_map(struct gl_context *ctx, GLenum map, GLsizei size, GLenum type,
                  const void *values);
void gl_save_pixel_map(struct gl_context *ctx, GLenum map, GLsizei size, GLenum type,
                       const void *values);
void gl_get_pixel_map(struct gl_context *ctx, GLenum map, GLenum type, void *values);

#endif
