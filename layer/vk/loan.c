/* Lets a presenter read a CPU device's picture in place. A copy would need a barrier in the middle
 * of a submission, at which lavapipe stops binning until its rasterizer has caught up. */
#include "vk/private/device.h"

bool vk_loan_begin(struct gpu_image *image)
{
    struct gpu_device *device = image->device;
    if (!vk_commands_begin(device) || !vk_image_settle(image, 0, 1))
        return false;
    vk_storage_use(image->storage, 0, 1, ACCESS_HOST_READ);
    if (!gpu_submit(device))
        return false;
    image->storage->loans++;
    return true;
}

void vk_loan_claim(struct vk_storage *storage)
{
    struct vk_loans *loans = &storage->device->loans;
    if (storage->loans == 0)
        return;
    pthread_mutex_lock(&loans->lock);
    if (storage->loans > 0 && !storage->is_needed_back) {
        storage->is_needed_back = true;
        loans->needed++;
    }
    pthread_mutex_unlock(&loans->lock);
    pthread_cond_broadcast(&loans->changed);
}

void vk_loan_end(struct gpu_image *image)
{
    struct vk_loans *loans = &image->device->loans;
    struct vk_storage *storage = image->storage;
    pthread_mutex_lock(&loans->lock);
    if (--storage->loans == 0 && storage->is_needed_back) {
        storage->is_needed_back = false;
        loans->needed--;
    }
    pthread_mutex_unlock(&loans->lock);
    pthread_cond_broadcast(&loans->changed);
}

void vk_loans_recall(struct gpu_device *device)
{
    pthread_mutex_lock(&device->loans.lock);
    device->loans.recalls++;
    pthread_mutex_unlock(&device->loans.lock);
    pthread_cond_broadcast(&device->loans.changed);
}

void vk_loans_linger(struct gpu_device *device, const struct gpu_image *borrowed, uint64_t recalls,
                     uint64_t deadline_ns)
{
    struct vk_loans *loans = &device->loans;
    pthread_mutex_lock(&loans->lock);
    while (loans->recalls == recalls && !(borrowed && borrowed->storage->is_needed_back) &&
           vk_wait_until(&loans->changed, &loans->lock, deadline_ns))
        continue;
    pthread_mutex_unlock(&loans->lock);
}

void vk_loans_await(struct gpu_device *device)
{
    struct vk_loans *loans = &device->loans;
    if (loans->needed == 0)
        return;
    pthread_mutex_lock(&loans->lock);
    while (loans->needed > 0)
        pthread_cond_wait(&loans->changed, &loans->lock);
    pthread_mutex_unlock(&loans->lock);
}
