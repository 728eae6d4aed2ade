/* glGetTexImage and glGetCompressedTexImage. */
#include "gl/context/context.h"
#include "gl/pixel/client.h"
#include "gl/texture/level.h"

void gl_get_tex_image(struct gl_context *ctx, GLenum target, GLint level, GLenum format,
                      GLenum type, void *pixels)
{
    struct gl_image image;
    struct pixel_view view;
    if (!gl_find_image(ctx, target, level, 0, NULL, &image))
        return;
    const struct pixel_format *wanted = gl_check_pixel_pair(ctx, format, type);
    const struct internal_format *stored = gl_level_of(image)->format;
    const struct gl_client_image client = {format, type, pixels, gl_image_box(image).size,
                                           gl_targets[image.texture->target].dimensions == 3};
    if (!wanted)
        return;
    if (wanted->kind == PIXELS_INDEX || wanted->kind == PIXELS_STENCIL)
        gl_bad_enum(ctx, "format", format);
    else if (stored && pixel_format_aspects(wanted) & ~internal_format_aspects(stored))
        gl_error(ctx, GL_INVALID_OPERATION, "the texture has no such components");
    else if (gl_locate_image(ctx, GL_PACKING, &client, &view) && view.data)
        gl_image_read(ctx, image, &view);
}

void gl_get_compressed_tex_image(struct gl_context *ctx, GLenum target, GLint level, void *img)
{
    struct gl_image image;
    uint8_t *to;
    if (!gl_find_image(ctx, target, level, 0, NULL, &image))
        return;
    const struct gl_texture_level *found = gl_level_of(image);
    if (!found->format || found->format->s3tc == S3TC_NONE) {
        gl_error(ctx, GL_INVALID_OPERATION, "the image is not compressed");
        return;
    }
    size_t size = s3tc_size(found->format->s3tc, found->size.width, found->size.height);
    if (!gl_locate_bytes(ctx, GL_PACKING, img, size, 1, &to) || !to)
        return;
    const uint8_t *blocks = gl_image_read_blocks(ctx, image);
    if (blocks)
        memcpy(to, blocks, size);
}
