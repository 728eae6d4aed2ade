/* Shows our images in a window, flipped on the way. */
#ifndef VELLUM_VK_SWAPCHAIN_H
#define VELLUM_VK_SWAPCHAIN_H

#include "vk/image.h"

struct gpu_swapchain;

struct gpu_window {
    enum { GPU_WINDOW_XCB, GPU_WINDOW_WAYLAND } system;
    void *connection; /* xcb_connection_t or wl_display */
    uintptr_t handle; /* xcb_window_t or wl_surface */
    bool has_alpha;
};

struct gpu_swapchain *gpu_swapchain_create(struct gpu_device *device,
                                           const struct gpu_window *window);
/* Once this returns, nothing of ours touches the window or its connection. */
void gpu_swapchain_destroy(struct gpu_swapchain *swapchain);

/* Submits, and queues the image (single-sampled colour) as it is now for a presenting thread, so
 * that the caller can start its next frame. Blocks only when frames have piled up. The swapchain
 * follows the window's size. The caller does not hold the lock. */
bool gpu_swapchain_present(struct gpu_swapchain *swapchain, struct gpu_image *image, bool vsync);
/* Waits until the window system has been given every queued frame. True if it is known to have
 * drawn them too. Without the lock. */
bool gpu_swapchain_drain(struct gpu_swapchain *swapchain);

#endif
