/* glBitmap. */
#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/framebuffer/buffers.h"
#include "gl/pixel/client.h"
#include "gl/vertex/pixel_rect.h"

enum { GLYPH_PIXELS = 64 * 64 };

/* A raster position meant to be whole often comes out of the transformation just below. */
static const float ROUNDING_SLACK = 1e-4f;

struct bitmap {
    struct draw_mask *mask; /* NULL if there is nothing to draw */
    float origin[2], move[2];
};

static void expand_bits(uint8_t *to, const struct pixel_view *from, struct extent size)
{
    unsigned flip = from->lsb_first ? 0 : 7;
    for (size_t y = 0; y < size.height; y++) {
        const uint8_t *row = from->data + y * from->row_stride;
        for (size_t bit = from->first_bit; bit < from->first_bit + (size_t)size.width; bit++)
            *to++ = row[bit / 8] >> (bit % 8 ^ flip) & 1;
    }
}

/* False after raising an error. */
static bool unpack_mask(struct gl_context *ctx, GLsizei width, GLsizei height, const void *bits,
                        struct draw_mask **mask)
{
    const struct gl_client_image image = {
        GL_COLOR_INDEX, GL_BITMAP, bits, {(uint32_t)width, (uint32_t)height, 1}, false};
    size_t count = (size_t)width * (size_t)height;
    struct pixel_view view;
    uint8_t glyph[GLYPH_PIXELS];
    if (!gl_locate_image(ctx, GL_UNPACKING, &image, &view))
        return false;
    if (!view.data)
        return true;
    uint8_t *bytes = count <= GLYPH_PIXELS           ? glyph
                     : count <= MAX_RECTANGLE_PIXELS ? malloc(count)
                                                     : NULL;
    if (bytes) {
        expand_bits(bytes, &view, image.size);
        *mask = draw_mask_create(image.size.width, image.size.height, bytes);
    }
    if (bytes != glyph)
        free(bytes);
    if (!*mask)
        gl_out_of_memory(ctx);
    return *mask;
}

static void draw_bitmap(struct gl_context *ctx, void *payload)
{
    const struct bitmap *bitmap = payload;
    float *position = ctx->state.raster.position;
    ctx->command = "glBitmap";
    if (ctx->vertex.inside) {
        gl_error_inside(ctx);
        return;
    }
    if (!gl_can_draw(ctx) || !ctx->state.raster.valid)
        return;
    if (!gl_render_mode_takes_pixels(ctx, GL_BITMAP_TOKEN) && bitmap->mask)
        gl_draw_bitmap(ctx, bitmap->mask, position[0] - bitmap->origin[0] + ROUNDING_SLACK,
                       position[1] - bitmap->origin[1] + ROUNDING_SLACK);
    position[0] += bitmap->move[0];
    position[1] += bitmap->move[1];
}

static void finish_bitmap(void *payload)
{
    draw_mask_destroy(((struct bitmap *)payload)->mask);
}

void gl_bitmap(struct gl_context *ctx, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
               GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    struct bitmap unpacked = {NULL, {xorig, yorig}, {xmove, ymove}};
    if (width < 0 || height < 0)
        gl_error(ctx, GL_INVALID_VALUE, "the size is negative");
    else if (unpack_mask(ctx, width, height, bitmap, &unpacked.mask))
        draw_bitmap(ctx, &unpacked);
    finish_bitmap(&unpacked);
}

void gl_save_bitmap(struct gl_context *ctx, GLsizei width, GLsizei height, GLfloat xorig,
                    GLfloat yorig, GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    struct bitmap unpacked = {NULL, {xorig, yorig}, {xmove, ymove}};
    if (width < 0 || height < 0) {
        gl_list_append_error(ctx, GL_INVALID_VALUE, "the size of a bitmap is negative");
        return;
    }
    if (!unpack_mask(ctx, width, height, bitmap, &unpacked.mask))
        return;
    struct bitmap *saved = gl_list_append(ctx, draw_bitmap, sizeof *saved, finish_bitmap);
    if (saved)
        *saved = unpacked;
    else
        finish_bitmap(&unpacked);
}
