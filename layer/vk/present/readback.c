#include "vk/present/readback.h"

enum { PIXEL_BYTES = 4 };
/* Showing a frame takes time from drawing, and a screen shows few more than 120 a second. */
enum { LEAST_NS_BETWEEN_FRAMES = 1000000000 / 120 };

void vk_readback_finish(struct vk_readback *readback)
{
    for (size_t i = 0; i < COUNT_OF(readback->frames); i++) {
        gpu_image_unref(readback->frames[i].pinned);
        gpu_buffer_unref(readback->frames[i].buffer);
    }
}

static bool submit_copy(struct gpu_device *device, struct vk_readback_frame *frame,
                        struct gpu_image *picture)
{
    const struct gpu_region whole = vk_whole_level(&picture->info, 0);
    const size_t room = frame->buffer ? frame->buffer->size : 0;
    const size_t size = gpu_room_for_frame((size_t)whole.width * whole.height * PIXEL_BYTES, room);
    if (size != room) {
        gpu_buffer_unref(frame->buffer);
        frame->buffer = gpu_buffer_create(device, size, GPU_MEMORY_READBACK);
    }
    const bool copied =
        frame->buffer && vk_image_copy_out(picture, GPU_ASPECT_COLOR, &whole, frame->buffer);
    return gpu_submit(device) && copied;
}

static bool submit(struct gpu_device *device, struct vk_readback_frame *frame,
                   struct gpu_image *picture)
{
    gpu_lock(device);
    gpu_image_unref(frame->pinned);
    frame->pinned = picture->storage->rows.first ? gpu_image_ref(picture) : NULL;
    const bool submitted =
        frame->pinned ? vk_pin_begin(picture) : submit_copy(device, frame, picture);
    frame->extent = (VkExtent2D){picture->info.width, picture->info.height};
    frame->point = gpu_recorded_point(device);
    gpu_unlock(device);
    return submitted;
}

/* As in a mailbox: a frame that is early waits for its time, and gives way to the next. */
static VkResult await_turn(struct vk_readback *readback, const struct vk_readback_frame *frame)
{
    if (!vk_queue_wait(readback->device, frame->point, UINT64_MAX))
        return VK_ERROR_DEVICE_LOST;
    const uint64_t turn = readback->next_frame_ns;
    if (vk_now_ns() < turn)
        vk_pins_linger(readback->device, frame->pinned, frame->recalls, turn);
    const uint64_t now = vk_now_ns();
    if (now < turn && frame->has_successor)
        return VK_NOT_READY;
    readback->next_frame_ns = now + LEAST_NS_BETWEEN_FRAMES;
    return VK_SUCCESS;
}

static VkResult hand_over(const struct vk_readback *readback, const struct vk_readback_frame *frame)
{
    const struct gpu_window *window = readback->presenter->window;
    const struct vk_storage *storage = frame->pinned ? frame->pinned->storage : NULL;
    const struct vk_allocation *memory =
        storage ? &storage->allocation : &frame->buffer->allocation;
    const struct gpu_rows rows = {
        .first = (const uint8_t *)(storage ? storage->rows.first : memory->mapping),
        .pitch = storage ? storage->rows.pitch : (size_t)frame->extent.width * PIXEL_BYTES,
        .width = frame->extent.width,
        .height = frame->extent.height,
    };
    if (!vk_memory_invalidate(readback->device, memory))
        return VK_ERROR_DEVICE_LOST;
    return window->hooks->take(window->owner, &rows) ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
}

static void release(struct vk_readback_frame *frame)
{
    if (frame->pinned)
        vk_pin_end(frame->pinned);
    frame->is_queued = false;
}

static VkResult show(void *subject, uint32_t index)
{
    struct vk_readback *readback = subject;
    const struct gpu_window *window = readback->presenter->window;
    struct vk_readback_frame *frame = &readback->frames[index];
    VkResult result = await_turn(readback, frame);
    if (result == VK_SUCCESS)
        result = hand_over(readback, frame);
    release(frame);
    if (result == VK_SUCCESS)
        window->hooks->send(window->owner);
    return result == VK_NOT_READY ? VK_SUCCESS : result;
}

/* The program waits for the device, but not for a slow connection: while one frame is on its way,
 * each newer one takes the place of the one that was waiting. */
static void make_room(struct vk_readback *readback, uint32_t waiting)
{
    struct vk_readback_frame *frame = &readback->frames[waiting];
    while (!vk_presenter_wait(readback->presenter, READBACK_FRAMES - 1, LEAST_NS_BETWEEN_FRAMES))
        if (vk_queue_wait(readback->device, frame->point, 0) &&
            vk_presenter_cancel(readback->presenter, (struct vk_job){show, readback, waiting}))
            release(frame);
}

bool vk_readback_present(struct vk_readback *readback, struct gpu_image *picture)
{
    const uint32_t previous = readback->newest;
    uint32_t index = (previous + 1) % READBACK_FRAMES;
    while (readback->frames[index].is_queued)
        index = (index + 1) % READBACK_FRAMES;
    struct vk_readback_frame *frame = &readback->frames[index];
    if (!submit(readback->device, frame, picture))
        return false;

    readback->newest = index;
    readback->frames[previous].has_successor = true;
    vk_pins_recall(readback->device);
    frame->recalls = readback->device->pins.recalls;
    frame->has_successor = false;
    frame->is_queued = true;
    vk_presenter_start(readback->presenter, (struct vk_job){show, readback, index});
    make_room(readback, previous);
    return true;
}

void vk_readback_hasten(struct vk_readback *readback)
{
    readback->next_frame_ns = 0;
}
