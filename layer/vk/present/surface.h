/* A window's Vulkan surface, and the swapchains that it has. Nothing here needs the device's lock,
 * unless it says so. */
#ifndef VELLUM_VK_PRESENT_SURFACE_H
#define VELLUM_VK_PRESENT_SURFACE_H

#include "vk/device/device.h"
#include "vk/swapchain.h"

enum { MAX_SWAPCHAIN_IMAGES = 16 };

struct vk_swapchain {
    VkSwapchainKHR handle; /* null while there is none */
    uint32_t image_count;
    VkImage images[MAX_SWAPCHAIN_IMAGES];
    /* An image's is free again once that image has been acquired again. */
    VkSemaphore rendered[MAX_SWAPCHAIN_IMAGES];
};

struct vk_surface {
    struct gpu_device *device;
    struct gpu_window window;
    VkSurfaceKHR handle;
    bool is_refused;       /* the device cannot present to it */
    bool always_has_vsync; /* it offers no mode but FIFO */

    struct vk_swapchain current, retired;
    VkFormat format;
    VkExtent2D extent;
};

/* Retires the swapchain, and makes another. `size` counts only where the window takes its size from
 * the swapchain. Success with no swapchain means that the window has no area. */
VkResult vk_surface_rebuild(struct vk_surface *surface, VkExtent2D size, bool vsync);
/* The device has finished a submission that came after the retired swapchain's last present. */
void vk_surface_drop_retired(struct vk_surface *surface);
/* Waits for the queue, and destroys every handle. The surface can be rebuilt afterwards. */
void vk_surface_finish(struct vk_surface *surface);

/* The queue has been taken for this, and is released. */
VkResult vk_surface_present(const struct vk_surface *surface, uint32_t index);
/* Records the copy of a settled picture to one of the surface's images. Needs the lock. */
void vk_record_flip(const struct vk_surface *surface, uint32_t index, struct gpu_image *picture);

#endif
