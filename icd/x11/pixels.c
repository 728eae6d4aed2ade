#include "icd/x11/pixels.h"

#include <X11/Xutil.h>
#include <stdlib.h>
#include <string.h>

enum { CHANNELS = 4, PUT_IMAGE_HEADER_BYTES = 28 };

/* Where blue, green, red and alpha lie in an X pixel. */
struct channel_layout {
    unsigned shift[CHANNELS];
    uint64_t largest[CHANNELS]; /* 0 for a channel that is absent */
};

bool x11_has_bgra_pixels(const struct x11_drawable *drawable)
{
    const Visual *visual = drawable->visual;
    return visual->red_mask == 0xff0000 && visual->green_mask == 0xff00 &&
           visual->blue_mask == 0xff;
}

static struct channel_layout channel_layout(const struct x11_drawable *drawable)
{
    const Visual *visual = drawable->visual;
    const uint64_t color = visual->blue_mask | visual->green_mask | visual->red_mask;
    const uint64_t masks[CHANNELS] = {visual->blue_mask, visual->green_mask, visual->red_mask,
                                      ((UINT64_C(1) << drawable->depth) - 1) & ~color};
    struct channel_layout layout;
    for (int c = 0; c < CHANNELS; c++) {
        layout.shift[c] = masks[c] ? (unsigned)__builtin_ctzll(masks[c]) : 0;
        layout.largest[c] = masks[c] >> layout.shift[c];
    }
    return layout;
}

static unsigned long pack(const struct channel_layout *layout, const uint8_t *texel)
{
    unsigned long pixel = 0;
    for (int c = 0; c < CHANNELS; c++)
        pixel |= (texel[c] * layout->largest[c] + 127) / 255 << layout->shift[c];
    return pixel;
}

static void unpack(const struct channel_layout *layout, unsigned long pixel, uint8_t *texel)
{
    for (int c = 0; c < CHANNELS; c++) {
        const uint64_t largest = layout->largest[c];
        const uint64_t value = pixel >> layout->shift[c] & largest;
        texel[c] = largest ? (uint8_t)((value * 255 + largest / 2) / largest) : 255;
    }
}

static struct gpu_region whole_image(const struct gpu_image *image)
{
    const struct gpu_image_info *info = gpu_image_info(image);
    return (struct gpu_region){.width = info->width, .height = info->height, .depth = 1};
}

/* An image in the server's format, as yet without data. */
static XImage *describe_image(const struct x11_drawable *drawable, const struct gpu_region *region)
{
    Display *xlib = drawable->display->xlib;
    return XCreateImage(xlib, drawable->visual, (unsigned)drawable->depth, ZPixmap, 0, NULL,
                        region->width, region->height, BitmapPad(xlib), 0);
}

static void send_image(const struct x11_drawable *to, const XImage *image)
{
    xcb_connection_t *connection = to->display->connection;
    const size_t stride = (size_t)image->bytes_per_line;
    const size_t room =
        (size_t)xcb_get_maximum_request_length(connection) * 4 - PUT_IMAGE_HEADER_BYTES;
    const int band = room > stride ? (int)(room / stride) : 1;

    const xcb_gcontext_t gc = xcb_generate_id(connection);
    xcb_discard_reply(connection, xcb_create_gc_checked(connection, gc, to->id, 0, NULL).sequence);
    for (int y = 0; y < image->height; y += band) {
        const int rows = band < image->height - y ? band : image->height - y;
        const xcb_void_cookie_t cookie = xcb_put_image_checked(
            connection, XCB_IMAGE_FORMAT_Z_PIXMAP, to->id, gc, (uint16_t)image->width,
            (uint16_t)rows, 0, (int16_t)y, 0, (uint8_t)to->depth, (uint32_t)(stride * (size_t)rows),
            (const uint8_t *)image->data + stride * (size_t)y);
        xcb_discard_reply(connection, cookie.sequence);
    }
    xcb_discard_reply(connection, xcb_free_gc_checked(connection, gc).sequence);
    xcb_flush(connection);
}

static void fill_image(const struct x11_drawable *to, XImage *image, const uint8_t *texels)
{
    const struct channel_layout layout = channel_layout(to);
    const size_t row_bytes = (size_t)image->width * CHANNELS;
    const bool is_same_layout =
        x11_has_bgra_pixels(to) && image->bits_per_pixel == 32 && image->byte_order == LSBFirst;
    for (int y = image->height - 1; y >= 0; y--, texels += row_bytes) {
        if (is_same_layout)
            memcpy(image->data + (size_t)y * (size_t)image->bytes_per_line, texels, row_bytes);
        for (int x = 0; !is_same_layout && x < image->width; x++)
            XPutPixel(image, x, y, pack(&layout, texels + (size_t)x * CHANNELS));
    }
}

bool x11_put_pixels(const struct x11_drawable *to, struct gpu_device *device,
                    struct gpu_image *from)
{
    const struct gpu_region region = whole_image(from);
    XImage *image = describe_image(to, &region);
    if (!image)
        return false;
    image->data = calloc(region.height, (size_t)image->bytes_per_line);

    gpu_lock(device);
    const uint8_t *texels = image->data ? gpu_image_read(from, GPU_ASPECT_COLOR, &region) : NULL;
    const bool was_read = texels != NULL;
    if (was_read)
        fill_image(to, image, texels);
    gpu_unlock(device);

    if (was_read)
        send_image(to, image);
    free(image->data);
    image->data = NULL;
    XDestroyImage(image);
    return was_read;
}

void x11_get_pixels(const struct x11_drawable *from, struct gpu_device *device,
                    struct gpu_image *to)
{
    const struct gpu_region region = whole_image(to);
    const struct channel_layout layout = channel_layout(from);
    xcb_connection_t *connection = from->display->connection;
    xcb_generic_error_t *error = NULL;
    xcb_get_image_reply_t *reply = xcb_get_image_reply(
        connection,
        xcb_get_image(connection, XCB_IMAGE_FORMAT_Z_PIXMAP, from->id, 0, 0, (uint16_t)region.width,
                      (uint16_t)region.height, UINT32_MAX),
        &error);
    XImage *image = reply && reply->depth == from->depth ? describe_image(from, &region) : NULL;

    if (image) {
        image->data = (char *)xcb_get_image_data(reply);
        gpu_lock(device);
        uint8_t *texel = gpu_image_upload(to, GPU_ASPECT_COLOR, &region);
        for (int y = image->height - 1; texel && y >= 0; y--)
            for (int x = 0; x < image->width; x++, texel += CHANNELS)
                unpack(&layout, XGetPixel(image, x, y), texel);
        gpu_unlock(device);
        image->data = NULL;
        XDestroyImage(image);
    }
    free(reply);
    free(error);
}
