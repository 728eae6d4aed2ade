/* The ways in which a program can hand the same vertices to the driver. */
#ifndef VELLUM_TESTS_RASTER_PATHS_H
#define VELLUM_TESTS_RASTER_PATHS_H

#include "support/canvas.h"

struct Vertex {
    float position[4] = {0, 0, 0, 1};
    float color[4] = {1, 1, 1, 1};
    float normal[3] = {0, 0, 1};
    float tex_coord[4] = {0, 0, 0, 1};
};

enum class Path { IMMEDIATE, ARRAYS, ELEMENTS, BUFFER_ARRAYS, BUFFER_ELEMENTS, LIST };
constexpr Path ALL_PATHS[] = {Path::IMMEDIATE,     Path::ARRAYS,          Path::ELEMENTS,
                              Path::BUFFER_ARRAYS, Path::BUFFER_ELEMENTS, Path::LIST};

/* Buffers and lists are first drawn out of sight, so that they are drawn as static geometry is. */
void draw_by(Path path, GLenum mode, const std::vector<Vertex> &vertices);

/* Makes a program current whose shaders do what fixed function does with lighting off. */
void use_plain_program();

#endif
