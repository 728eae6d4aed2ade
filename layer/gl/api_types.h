/* OpenGL's types and enumerants. */
#ifndef VELLUM_GL_API_TYPES_H
#define VELLUM_GL_API_TYPES_H

#include <GL/gl.h>
#include <GL/glext.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct gl_context;

#endif
