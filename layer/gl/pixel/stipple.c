#include "gl/pixel/stipple.h"

#include "gl/pixel/client.h"

enum { SIDE = 32 };

static bool move_stipple(struct gl_context *ctx, enum gl_direction direction, const void *pixels,
                         uint8_t bits[SIDE][SIDE / 8])
{
    const struct gl_client_image image = {
        GL_COLOR_INDEX, GL_BITMAP, pixels, {SIDE, SIDE, 1}, false};
    struct pixel_view theirs;
    if (!gl_locate_image(ctx, direction, &image, &theirs) || !theirs.data)
        return false;
    struct pixel_view ours = pixel_view_tight(bits, theirs.format, theirs.type, image.size);
    ours.lsb_first = true;
    if (direction == GL_PACKING)
        pixel_copy(&theirs, &ours, image.size);
    else
        pixel_copy(&ours, &theirs, image.size);
    return true;
}

bool gl_stipple_unpack(struct gl_context *ctx, const void *pixels, uint32_t rows[32])
{
    uint8_t bits[SIDE][SIDE / 8] = {0};
    if (!move_stipple(ctx, GL_UNPACKING, pixels, bits))
        return false;
    for (int y = 0; y < SIDE; y++)
        rows[y] = bits[y][0] | bits[y][1] << 8 | bits[y][2] << 16 | (uint32_t)bits[y][3] << 24;
    return true;
}

bool gl_stipple_pack(struct gl_context *ctx, const uint32_t rows[32], void *pixels)
{
    uint8_t bits[SIDE][SIDE / 8];
    for (int y = 0; y < SIDE; y++)
        for (int byte = 0; byte < SIDE / 8; byte++)
            bits[y][byte] = (uint8_t)(rows[y] >> 8 * byte);
    return move_stipple(ctx, GL_PACKING, pixels, bits);
}
