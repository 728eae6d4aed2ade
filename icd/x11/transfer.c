#include "icd/x11/transfer.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xcb/shm.h>

enum { TEXEL_BYTES = 4, PUT_IMAGE_HEADER_BYTES = 28 };

static void free_image(struct x11_sender *sender)
{
    if (sender->segment && sender->image) {
        x11_succeeds(sender->connection,
                     xcb_shm_detach_checked(sender->connection, sender->segment));
        munmap(sender->image, sender->room);
    } else {
        free(sender->image);
    }
    sender->image = NULL;
    sender->room = 0;
}

static uint8_t *attach_segment(const struct x11_sender *sender, size_t size)
{
    const int file = memfd_create("vellum-frame", MFD_CLOEXEC);
    if (file < 0)
        return NULL;
    /* Reserving the pages now turns a lack of them into an error instead of a SIGBUS. */
    void *image = posix_fallocate(file, 0, (off_t)size) == 0
                      ? mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, file, 0)
                      : MAP_FAILED;
    if (image == MAP_FAILED) {
        close(file);
        return NULL;
    }
    /* xcb closes the file. */
    if (x11_succeeds(sender->connection,
                     xcb_shm_attach_fd_checked(sender->connection, sender->segment, file, true)))
        return image;
    munmap(image, size);
    return NULL;
}

/* Where memory cannot be shared, pictures go down the connection from then on. */
static bool reserve(struct x11_sender *sender, size_t size)
{
    if (size == sender->room)
        return true;
    free_image(sender);
    if (sender->segment && !(sender->image = attach_segment(sender, size)))
        sender->segment = 0;
    if (!sender->segment)
        sender->image = calloc(1, size);
    sender->room = sender->image ? size : 0;
    return sender->image != NULL;
}

static bool has_shm(xcb_connection_t *connection)
{
    const xcb_query_extension_reply_t *extension = xcb_get_extension_data(connection, &xcb_shm_id);
    return extension && extension->present && x11_is_local(connection);
}

void x11_sender_init(struct x11_sender *sender, xcb_connection_t *connection,
                     const struct x11_drawable *to, bool shares_memory)
{
    *sender = (struct x11_sender){connection, to, .gc = xcb_generate_id(connection)};
    if (shares_memory && has_shm(connection)) {
        sender->segment = xcb_generate_id(connection);
        reserve(sender, TEXEL_BYTES);
        free_image(sender);
    }
}

void x11_sender_finish(struct x11_sender *sender)
{
    free_image(sender);
}

bool x11_sender_take(struct x11_sender *sender, const struct gpu_rows *rows)
{
    const size_t size = x11_format_pitch(&sender->to->format, rows->width) * rows->height;
    if (!reserve(sender, gpu_room_for_frame(size, sender->room)))
        return false;
    x11_pack_image(&sender->to->format, rows, sender->image);
    sender->size = (struct extent){rows->width, rows->height};
    return true;
}

static void ignore_error(const struct x11_sender *sender, xcb_void_cookie_t request)
{
    xcb_discard_reply(sender->connection, request.sequence);
}

static void send_in_bands(const struct x11_sender *sender)
{
    xcb_connection_t *connection = sender->connection;
    const struct extent size = sender->size;
    const size_t pitch = x11_format_pitch(&sender->to->format, size.width);
    const size_t room =
        (size_t)xcb_get_maximum_request_length(connection) * 4 - PUT_IMAGE_HEADER_BYTES;
    const size_t band = room > pitch ? room / pitch : 1;
    for (size_t y = 0; y < size.height; y += band) {
        const size_t rows = band < size.height - y ? band : size.height - y;
        ignore_error(sender,
                     xcb_put_image_checked(connection, XCB_IMAGE_FORMAT_Z_PIXMAP, sender->to->id,
                                           sender->gc, (uint16_t)size.width, (uint16_t)rows, 0,
                                           (int16_t)y, 0, sender->to->format.depth,
                                           (uint32_t)(pitch * rows), sender->image + pitch * y));
    }
}

void x11_sender_send(const struct x11_sender *sender)
{
    xcb_connection_t *connection = sender->connection;
    const struct x11_drawable *to = sender->to;
    const uint16_t width = (uint16_t)sender->size.width, height = (uint16_t)sender->size.height;
    ignore_error(sender, xcb_create_gc_checked(connection, sender->gc, to->id, 0, NULL));
    if (sender->segment)
        ignore_error(sender, xcb_shm_put_image_checked(connection, to->id, sender->gc, width,
                                                       height, 0, 0, width, height, 0, 0,
                                                       to->format.depth, XCB_IMAGE_FORMAT_Z_PIXMAP,
                                                       false, sender->segment, 0));
    else
        send_in_bands(sender);
    ignore_error(sender, xcb_free_gc_checked(connection, sender->gc));
    xcb_flush(connection);
}

static struct gpu_region whole_image(const struct gpu_image *image)
{
    const struct gpu_image_info *info = gpu_image_info(image);
    return (struct gpu_region){.width = info->width, .height = info->height, .depth = 1};
}

bool x11_put_picture(xcb_connection_t *connection, const struct x11_drawable *to,
                     struct gpu_device *device, struct gpu_image *from)
{
    const struct gpu_region region = whole_image(from);
    struct x11_sender sender;
    x11_sender_init(&sender, connection, to, false);

    gpu_lock(device);
    const struct gpu_rows rows = {gpu_image_read(from, GPU_ASPECT_COLOR, &region),
                                  (size_t)region.width * TEXEL_BYTES, region.width, region.height};
    const bool was_read = rows.first && x11_sender_take(&sender, &rows);
    gpu_unlock(device);

    if (was_read)
        x11_sender_send(&sender);
    x11_sender_finish(&sender);
    return was_read;
}

void x11_get_picture(xcb_connection_t *connection, const struct x11_drawable *from,
                     struct gpu_device *device, struct gpu_image *to)
{
    const struct gpu_region region = whole_image(to);
    xcb_generic_error_t *error = NULL;
    xcb_get_image_reply_t *reply = xcb_get_image_reply(
        connection,
        xcb_get_image(connection, XCB_IMAGE_FORMAT_Z_PIXMAP, from->id, 0, 0, (uint16_t)region.width,
                      (uint16_t)region.height, UINT32_MAX),
        &error);
    if (reply && reply->depth == from->format.depth) {
        gpu_lock(device);
        uint8_t *texels = gpu_image_upload(to, GPU_ASPECT_COLOR, &region);
        if (texels)
            x11_unpack_image(&from->format, xcb_get_image_data(reply), region.width, region.height,
                             texels);
        gpu_unlock(device);
    }
    free(reply);
    free(error);
}
