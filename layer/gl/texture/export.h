/* Finds the picture of a texture or renderbuffer for eglCreateImage. Takes the lock itself. */
#ifndef VELLUM_GL_TEXTURE_EXPORT_H
#define VELLUM_GL_TEXTURE_EXPORT_H

#include <GL/gl.h>

#include "vk/render.h"

struct gl_context;

struct gl_export {
    GLenum target; /* GL_RENDERBUFFER, GL_TEXTURE_2D, GL_TEXTURE_3D or a cube map's face */
    GLuint name;
    uintptr_t level, slice;
};

enum gl_export_result { EXPORT_DONE, EXPORT_UNFIT_OBJECT, EXPORT_NO_SUCH_LEVEL };

/* With EXPORT_DONE, `out` holds a new reference. The context need not be current. */
enum gl_export_result gl_export_image(struct gl_context *ctx, const struct gl_export *request,
                                      struct gpu_attachment *out);

#endif
