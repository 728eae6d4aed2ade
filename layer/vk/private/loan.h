/* A presenter borrows an image to read its rows. A submission that uses it waits until it is back.
 */
#ifndef VELLUM_VK_PRIVATE_LOAN_H
#define VELLUM_VK_PRIVATE_LOAN_H

#include <pthread.h>

#include "vk/image.h"

struct vk_storage;

struct vk_loans {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    _Atomic(unsigned) needed;  /* how many storages on loan the open submission uses */
    _Atomic(uint64_t) recalls; /* how often all borrowers have been told to hurry */
};

/* Submits, and lends the image from the recorded point on. Its storage has rows. */
bool vk_loan_begin(struct gpu_image *image);
/* Notes that the open submission uses the storage. */
void vk_loan_claim(struct vk_storage *storage);
/* Comes before a submission goes to the queue. */
void vk_loans_await(struct gpu_device *device);

/* These need no lock. The borrower still holds a reference to the image. */
void vk_loan_end(struct gpu_image *image);
void vk_loans_recall(struct gpu_device *device);
/* Waits until the deadline, until there have been more than so many recalls, or until the borrowed
 * image, if there is one, is needed. */
void vk_loans_linger(struct gpu_device *device, const struct gpu_image *borrowed, uint64_t recalls,
                     uint64_t deadline_ns);

#endif
