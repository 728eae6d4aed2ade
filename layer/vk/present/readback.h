/* Shows frames by reading them back, for a window that the device cannot present to or presents to
 * slowly. The program goes on while earlier frames are drawn and sent, so the device never idles.
 */
#ifndef VELLUM_VK_PRESENT_READBACK_H
#define VELLUM_VK_PRESENT_READBACK_H

#include "vk/present/presenter.h"

/* One that is being shown, one that is being drawn, and one to submit. */
enum { READBACK_FRAMES = 3 };

struct vk_readback {
    struct gpu_device *device;
    struct vk_presenter *presenter;

    struct vk_readback_frame {
        struct gpu_image *pinned; /* or NULL, if the picture was copied to the buffer */
        struct gpu_buffer *buffer;
        VkExtent2D extent;
        uint64_t point, recalls;
        _Atomic(bool) is_queued, has_successor;
    } frames[READBACK_FRAMES];
    uint32_t newest;
    _Atomic(uint64_t) next_frame_ns;
};

/* Submits, and queues the picture for the presenter. Without the lock. */
bool vk_readback_present(struct vk_readback *readback, struct gpu_image *picture);
/* Has the next frame shown as soon as it is drawn. Needs no lock. */
void vk_readback_hasten(struct vk_readback *readback);
/* With the lock. The presenter is idle. */
void vk_readback_finish(struct vk_readback *readback);

#endif
