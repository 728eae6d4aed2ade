/* Images as the program passes them: in its own memory or a pixel buffer, under the store modes. */
#ifndef VELLUM_GL_PIXEL_CLIENT_H
#define VELLUM_GL_PIXEL_CLIENT_H

#include "gl/pixel/convert.h"

struct gl_context;

/* Larger bitmaps and pixel rectangles are refused with GL_OUT_OF_MEMORY. */
enum { MAX_RECTANGLE_PIXELS = 1 << 28 };

enum gl_direction { GL_UNPACKING, GL_PACKING };

struct gl_client_image {
    GLenum format, type;
    const void *pixels; /* an offset, if a pixel buffer is bound */
    struct extent size;
    bool is_volume; /* the image height and skipped images apply */
};

/* The format, or NULL after raising the error that the pair earns. */
const struct pixel_format *gl_check_pixel_pair(struct gl_context *ctx, GLenum format, GLenum type);

/* The next two return false after raising an error. Success with NULL data means that there is
 * nothing to read or write. Packing counts as a change to the pixel buffer. */
bool gl_locate_image(struct gl_context *ctx, enum gl_direction direction,
                     const struct gl_client_image *image, struct pixel_view *view);
bool gl_locate_bytes(struct gl_context *ctx, enum gl_direction direction, const void *pointer,
                     size_t size, size_t alignment, uint8_t **data);

struct pixel_transfer gl_current_transfer(const struct gl_context *ctx);

/* Display lists. The node keeps `arguments` and a copy of the data, and on replay passes them to
 * `command` with the unpacking state set to match the copy. A wrong format or type saves no data,
 * and is left for the command to refuse. */
typedef void gl_image_command(struct gl_context *ctx, const void *arguments, const void *pixels);
void gl_save_image(struct gl_context *ctx, gl_image_command *command, const void *arguments,
                   size_t arguments_size, const struct gl_client_image *image);
void gl_save_bytes(struct gl_context *ctx, gl_image_command *command, const void *arguments,
                   size_t arguments_size, const void *pointer, size_t size);

#endif
