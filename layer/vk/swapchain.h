/* Shows our images in a window, flipped on the way: through a Vulkan swapchain, or by reading them
 * back for the window system to send. Nothing here is called with the device's lock. */
#ifndef VELLUM_VK_SWAPCHAIN_H
#define VELLUM_VK_SWAPCHAIN_H

#include "vk/image.h"

struct gpu_swapchain;

/* A GPU_FORMAT_BGRA8 picture in the host's memory, bottom row first. */
struct gpu_rows {
    const uint8_t *first;
    size_t pitch;
    uint32_t width, height;
};

/* How much memory to keep for a frame of `size` bytes, given `room` so far. A window that has grown
 * is being dragged, and will grow again. */
static inline size_t gpu_room_for_frame(size_t size, size_t room)
{
    if (size <= room && room / 4 <= size)
        return room;
    return room > 0 ? size + size / 4 : size;
}

struct gpu_window_hooks {
    /* On the presenting thread, for a frame that was read back: `take` copies the rows, and fails
     * if memory runs out. `send` returns when that copy is in the window. */
    bool (*take)(void *owner, const struct gpu_rows *rows);
    void (*send)(void *owner);
    /* On a thread that has waited long for the presenting one. A Vulkan driver may be waiting for
     * news of a window that is gone, and gives up if its connection ends. */
    void (*unblock)(void *owner);
};

struct gpu_window {
    enum { GPU_WINDOW_XCB, GPU_WINDOW_WAYLAND } system;
    void *connection; /* xcb_connection_t or wl_display; NULL to read every frame back */
    uintptr_t handle; /* xcb_window_t or wl_surface */
    bool has_alpha;
    const struct gpu_window_hooks *hooks; /* NULL if it can take no frame that is read back */
    void *owner;
};

enum gpu_timing {
    GPU_SHOW_AT_REFRESH,
    GPU_SHOW_AT_ONCE,
    GPU_SHOW_FLUSHED,  /* a front buffer, of which a program may show hundreds in one refresh */
    GPU_SHOW_IN_ORDER, /* read back, so that it is in the window by the time that it is drained */
};

struct gpu_swapchain *gpu_swapchain_create(struct gpu_device *device,
                                           const struct gpu_window *window);
/* Once this returns, nothing of ours touches the window or its connection. But it is false in an
 * exiting process, where the Vulkan driver can no longer be told to let go of them. */
bool gpu_swapchain_destroy(struct gpu_swapchain *swapchain);

/* Submits, and queues the image (single-sampled colour) as it is now for a presenting thread, so
 * that the caller can start its next frame. Blocks only when frames have piled up. The swapchain
 * follows the window's size. For one thread at a time. */
bool gpu_swapchain_present(struct gpu_swapchain *swapchain, struct gpu_image *image,
                           enum gpu_timing timing);
/* Whether the device has said that it cannot present to the window. */
bool gpu_swapchain_was_refused(const struct gpu_swapchain *swapchain);
/* Waits until the window system has been given every queued frame. False if the time ran out. Any
 * thread may call it, even while another presents. */
bool gpu_swapchain_drain(struct gpu_swapchain *swapchain, uint64_t timeout_ns);

#endif
