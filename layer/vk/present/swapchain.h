/* A window's Vulkan swapchain, and the thread that presents to it. */
#ifndef VELLUM_VK_PRESENT_SWAPCHAIN_H
#define VELLUM_VK_PRESENT_SWAPCHAIN_H

#include "vk/present/shm.h"

enum { MAX_SWAPCHAIN_IMAGES = 16, FRAMES_IN_FLIGHT = 2 };

/* A surface, and the images that it has at present. Nothing here needs the device's lock. */
struct vk_surface {
    struct gpu_device *device;
    struct gpu_window window;
    VkSurfaceKHR handle;

    VkSwapchainKHR swapchain; /* null while there is none */
    VkFormat format;
    VkExtent2D extent;
    uint32_t image_count;
    VkImage images[MAX_SWAPCHAIN_IMAGES];
    /* An image's is free again once that image has been acquired again. */
    VkSemaphore rendered[MAX_SWAPCHAIN_IMAGES];
};

/* Replaces the swapchain. `size` counts only where the window takes its size from the swapchain.
 * Success with no swapchain means that the window has no area. */
VkResult vk_surface_rebuild(struct vk_surface *surface, VkExtent2D size, bool vsync);
/* Waits for the queue, and destroys every handle. The surface can be rebuilt afterwards. */
void vk_surface_finish(struct vk_surface *surface);

/* Records the copy of a settled picture to one of the surface's images. Needs the lock. */
void vk_record_flip(const struct vk_surface *surface, uint32_t index, struct gpu_image *picture);

/* A CPU device's present blocks until the frame is rendered and sent. */
struct vk_presenter {
    const struct vk_surface *surface;
    struct vk_shm *shm; /* if not NULL, it takes the surface's place */
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    bool is_running, should_stop;
    uint32_t indices[SHM_FRAMES], count; /* of the frames to show; the first is being shown */
    VkResult result;
};

void vk_presenter_init(struct vk_presenter *presenter, const struct vk_surface *surface);
void vk_presenter_finish(struct vk_presenter *presenter);
/* The presenter has room for the frame. If no thread can be started, the caller's does the work. */
void vk_presenter_start(struct vk_presenter *presenter, uint32_t index);
/* Waits until it has no more than so many frames left. Returns the last failure since the last
 * call, or success. */
VkResult vk_presenter_wait(struct vk_presenter *presenter, uint32_t left);

#endif
