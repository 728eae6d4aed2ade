/* Shows a CPU device's frames through MIT-SHM. Its swapchain would send each frame down the X
 * socket, with the queue held meanwhile, which can take longer than drawing it. */
#ifndef VELLUM_VK_PRESENT_SHM_H
#define VELLUM_VK_PRESENT_SHM_H

#include "vk/device/device.h"
#include "vk/swapchain.h"

/* One that is being shown, one that is being drawn, and one to submit. */
enum { SHM_FRAMES = 3 };

struct vk_shm;

/* NULL if a swapchain is the better way, or the only one. Needs no lock. */
struct vk_shm *vk_shm_create(struct gpu_device *device, const struct gpu_window *window);
/* With the lock. No frame is being shown. */
void vk_shm_destroy(struct vk_shm *shm);

/* Submits, and makes the picture the next of the frames in turn, which must have been shown. If
 * this succeeds the frame must be shown. With the lock. */
bool vk_shm_submit(struct vk_shm *shm, uint32_t frame, struct gpu_image *picture);
/* Waits for the frame, and returns when the server has it or the next frame has replaced it.
 * Without the lock. */
VkResult vk_shm_show(struct vk_shm *shm, uint32_t frame);

/* Has the next frame shown as soon as it is drawn. No frame is being shown. */
void vk_shm_hasten(struct vk_shm *shm);

#endif
