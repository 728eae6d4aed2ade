/* A presenter pins an image to read its rows. A submission that uses it waits until it is unpinned.
 */
#ifndef VELLUM_VK_PRESENT_PIN_H
#define VELLUM_VK_PRESENT_PIN_H

#include <pthread.h>

#include "vk/image.h"

struct vk_storage;

struct vk_pins {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    _Atomic(unsigned) needed;  /* how many pinned storages the open submission uses */
    _Atomic(uint64_t) recalls; /* how often all presenters have been told to hurry */
};

/* Submits, and pins the image from the recorded point on. Its storage has rows. */
bool vk_pin_begin(struct gpu_image *image);
/* Notes that the open submission uses the storage. */
void vk_pin_claim(struct vk_storage *storage);
/* Comes before a submission goes to the queue. */
void vk_pins_await(struct gpu_device *device);

/* These need no lock. The presenter still holds a reference to the image. */
void vk_pin_end(struct gpu_image *image);
void vk_pins_recall(struct gpu_device *device);
/* Waits until the deadline, until there have been more than so many recalls, or until the pinned
 * image, if there is one, is needed. */
void vk_pins_linger(struct gpu_device *device, const struct gpu_image *pinned, uint64_t recalls,
                    uint64_t deadline_ns);

#endif
