#include "vk/present/shm.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>
#include <xcb/shm.h>

enum { PIXEL_BYTES = 4 };
/* Showing a frame takes time from drawing, and a screen shows few more than 120 a second. */
enum { LEAST_NS_BETWEEN_FRAMES = 1000000000 / 120 };

struct vk_shm {
    struct gpu_device *device;
    xcb_connection_t *connection;
    xcb_window_t window;
    xcb_gcontext_t gc;
    uint8_t depth;

    xcb_shm_seg_t segment;
    uint8_t *pixels; /* NULL if no segment is attached */
    size_t size;

    struct shm_frame {
        struct gpu_image *pinned; /* or NULL, if the picture was copied to the buffer */
        struct gpu_buffer *buffer;
        VkExtent2D extent;
        uint64_t point, recalls;
        _Atomic(bool) has_successor;
    } frames[SHM_FRAMES];
    uint64_t next_frame_ns;
};

static bool succeeds(const struct vk_shm *shm, xcb_void_cookie_t request)
{
    xcb_generic_error_t *error = xcb_request_check(shm->connection, request);
    free(error);
    return !error && !xcb_connection_has_error(shm->connection);
}

static void detach(struct vk_shm *shm)
{
    if (!shm->pixels)
        return;
    succeeds(shm, xcb_shm_detach_checked(shm->connection, shm->segment));
    munmap(shm->pixels, shm->size);
    shm->pixels = NULL;
    shm->size = 0;
}

static bool attach(struct vk_shm *shm, size_t size)
{
    detach(shm);
    int file = memfd_create("vellum-frame", MFD_CLOEXEC);
    if (file < 0)
        return false;
    /* Reserving the pages now turns a lack of them into an error instead of a SIGBUS. */
    void *pixels =
        posix_fallocate(file, 0, (off_t)size) == 0
            ? mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, file, 0)
            : MAP_FAILED;
    if (pixels == MAP_FAILED) {
        close(file);
        return false;
    }
    /* xcb closes the file. */
    if (!succeeds(shm, xcb_shm_attach_fd_checked(shm->connection, shm->segment, file, true))) {
        munmap(pixels, size);
        return false;
    }
    shm->pixels = pixels;
    shm->size = size;
    return true;
}

/* Passing a file down any other kind of socket would break the connection. */
static bool server_takes_files(xcb_connection_t *connection)
{
    int domain = 0;
    socklen_t size = sizeof domain;
    const xcb_query_extension_reply_t *extension = xcb_get_extension_data(connection, &xcb_shm_id);
    return extension && extension->present &&
           getsockopt(xcb_get_file_descriptor(connection), SOL_SOCKET, SO_DOMAIN, &domain, &size) ==
               0 &&
           domain == AF_UNIX;
}

static bool server_takes_bgra(xcb_connection_t *connection, uint8_t depth)
{
    const xcb_setup_t *setup = xcb_get_setup(connection);
    const xcb_format_t *formats = xcb_setup_pixmap_formats(setup);
    for (int i = 0; i < xcb_setup_pixmap_formats_length(setup); i++) {
        if (formats[i].depth == depth)
            return formats[i].bits_per_pixel == 8 * PIXEL_BYTES &&
                   formats[i].scanline_pad <= 8 * PIXEL_BYTES &&
                   setup->image_byte_order == XCB_IMAGE_ORDER_LSB_FIRST;
    }
    return false;
}

struct vk_shm *vk_shm_create(struct gpu_device *device, const struct gpu_window *window)
{
    const uint8_t depth = window->has_alpha ? 32 : 24;
    if (!vk_has_quirk(device, QUIRK_PREFERS_SHM_PRESENT) || !vk_has(device, FEATURE_SHM_PRESENT) ||
        window->system != GPU_WINDOW_XCB || !server_takes_files(window->connection) ||
        !server_takes_bgra(window->connection, depth))
        return NULL;
    struct vk_shm *shm = malloc(sizeof *shm);
    if (!shm)
        return NULL;
    *shm = (struct vk_shm){device,
                           window->connection,
                           (xcb_window_t)window->handle,
                           xcb_generate_id(window->connection),
                           depth,
                           .segment = xcb_generate_id(window->connection)};
    if (attach(shm, PIXEL_BYTES) &&
        succeeds(shm, xcb_create_gc_checked(shm->connection, shm->gc, shm->window, 0, NULL)))
        return shm;
    detach(shm);
    free(shm);
    return NULL;
}

void vk_shm_destroy(struct vk_shm *shm)
{
    if (!shm)
        return;
    detach(shm);
    succeeds(shm, xcb_free_gc_checked(shm->connection, shm->gc));
    for (size_t i = 0; i < COUNT_OF(shm->frames); i++) {
        gpu_image_unref(shm->frames[i].pinned);
        gpu_buffer_unref(shm->frames[i].buffer);
    }
    free(shm);
}

/* Leaves some room to grow, for a window that is being dragged larger. */
static size_t room_for(size_t size, size_t room)
{
    if (size <= room && room / 4 <= size)
        return room;
    return room > PIXEL_BYTES ? size + size / 4 : size;
}

static bool submit_copy(struct gpu_device *device, struct shm_frame *frame,
                        struct gpu_image *picture)
{
    const struct gpu_region whole = vk_whole_level(&picture->info, 0);
    const size_t room = frame->buffer ? frame->buffer->size : 0;
    const size_t size = room_for((size_t)whole.width * whole.height * PIXEL_BYTES, room);
    if (size != room) {
        gpu_buffer_unref(frame->buffer);
        frame->buffer = gpu_buffer_create(device, size, GPU_MEMORY_READBACK);
    }
    const bool copied =
        frame->buffer && vk_image_copy_out(picture, GPU_ASPECT_COLOR, &whole, frame->buffer);
    return gpu_submit(device) && copied;
}

bool vk_shm_submit(struct vk_shm *shm, uint32_t index, struct gpu_image *picture)
{
    struct shm_frame *frame = &shm->frames[index];
    frame->has_successor = false;
    gpu_image_unref(frame->pinned);
    frame->pinned = picture->storage->rows.first ? gpu_image_ref(picture) : NULL;
    const bool submitted =
        frame->pinned ? vk_pin_begin(picture) : submit_copy(shm->device, frame, picture);
    frame->extent = (VkExtent2D){picture->info.width, picture->info.height};
    frame->point = gpu_recorded_point(shm->device);
    shm->frames[(index + SHM_FRAMES - 1) % SHM_FRAMES].has_successor = submitted;
    vk_pins_recall(shm->device);
    frame->recalls = shm->device->pins.recalls;
    return submitted;
}

/* Copies the frame to the segment, top row first. */
static VkResult take_frame(struct vk_shm *shm, const struct shm_frame *frame)
{
    const size_t pitch = (size_t)frame->extent.width * PIXEL_BYTES, height = frame->extent.height;
    const size_t size = room_for(pitch * height, shm->size);
    if (size != shm->size && !attach(shm, size))
        return VK_ERROR_OUT_OF_HOST_MEMORY;

    const struct vk_storage *storage = frame->pinned ? frame->pinned->storage : NULL;
    const struct vk_allocation *memory =
        storage ? &storage->allocation : &frame->buffer->allocation;
    const struct vk_rows rows = storage ? storage->rows : (struct vk_rows){memory->mapping, pitch};
    if (!vk_memory_invalidate(shm->device, memory))
        return VK_ERROR_DEVICE_LOST;
    for (size_t y = 0; y < height; y++)
        memcpy(shm->pixels + y * pitch, rows.first + (height - 1 - y) * rows.pitch, pitch);
    return VK_SUCCESS;
}

/* As in a mailbox: a frame that is early waits for its time, and gives way to the next. */
static VkResult await_turn(struct vk_shm *shm, const struct shm_frame *frame)
{
    if (!vk_queue_wait(shm->device, frame->point, UINT64_MAX))
        return VK_ERROR_DEVICE_LOST;
    if (vk_now_ns() < shm->next_frame_ns)
        vk_pins_linger(shm->device, frame->pinned, frame->recalls, shm->next_frame_ns);
    const uint64_t now = vk_now_ns();
    if (now < shm->next_frame_ns && frame->has_successor)
        return VK_NOT_READY;
    shm->next_frame_ns = now + LEAST_NS_BETWEEN_FRAMES;
    return VK_SUCCESS;
}

void vk_shm_hasten(struct vk_shm *shm)
{
    shm->next_frame_ns = 0;
}

VkResult vk_shm_show(struct vk_shm *shm, uint32_t index)
{
    const struct shm_frame *frame = &shm->frames[index];
    VkResult taken = await_turn(shm, frame);
    if (taken == VK_SUCCESS)
        taken = take_frame(shm, frame);
    if (frame->pinned)
        vk_pin_end(frame->pinned);
    if (taken != VK_SUCCESS)
        return taken == VK_NOT_READY ? VK_SUCCESS : taken;
    const uint16_t width = (uint16_t)frame->extent.width, height = (uint16_t)frame->extent.height;
    return succeeds(shm,
                    xcb_shm_put_image_checked(shm->connection, shm->window, shm->gc, width, height,
                                              0, 0, width, height, 0, 0, shm->depth,
                                              XCB_IMAGE_FORMAT_Z_PIXMAP, false, shm->segment, 0))
               ? VK_SUCCESS
               : VK_ERROR_SURFACE_LOST_KHR;
}
