/* Short runs of sensible calls. Chance alone would seldom link a program, complete a framebuffer
 * or draw anything, and these give the random calls such things to damage. */
#ifndef VELLUM_TESTS_STRESS_SCENES_H
#define VELLUM_TESTS_STRESS_SCENES_H

#include "stress/arguments.h"

struct PixelStoreMode {
    GLenum pack, unpack;
};

/* Those that make an image reach further into memory. */
constexpr PixelStoreMode PIXEL_STORE_MODES[] = {
    {GL_PACK_ROW_LENGTH, GL_UNPACK_ROW_LENGTH},   {GL_PACK_IMAGE_HEIGHT, GL_UNPACK_IMAGE_HEIGHT},
    {GL_PACK_SKIP_PIXELS, GL_UNPACK_SKIP_PIXELS}, {GL_PACK_SKIP_ROWS, GL_UNPACK_SKIP_ROWS},
    {GL_PACK_SKIP_IMAGES, GL_UNPACK_SKIP_IMAGES},
};

/* A shader, an assembly program, or a name that one of them declares. */
const char *any_text(Dice &dice);

struct Scene {
    const char *name;
    void (*play)(Dice &dice, Surroundings &surroundings);
};

/* It must not be played between glBegin and glEnd. */
const Scene &any_scene(Dice &dice);

/* With no detached shaders left over. */
GLuint make_program(const char *vertex_source, const char *fragment_source);

#endif
