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
    pthread_mutex_lock(&device->loans.lock);
    device->loans.count++;
    image->storage->loans++;
    pthread_mutex_unlock(&device->loans.lock);
    return true;
}

void vk_loan_end(struct gpu_image *image)
{
    struct vk_loans *loans = &image->device->loans;
    pthread_mutex_lock(&loans->lock);
    loans->count--;
    image->storage->loans--;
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

void vk_loans_linger(struct gpu_device *device, uint64_t recalls, uint64_t deadline_ns)
{
    struct vk_loans *loans = &device->loans;
    pthread_mutex_lock(&loans->lock);
    while (loans->recalls == recalls && vk_wait_until(&loans->changed, &loans->lock, deadline_ns))
        continue;
    pthread_mutex_unlock(&loans->lock);
}

void vk_loans_await(struct gpu_device *device)
{
    struct vk_loans *loans = &device->loans;
    if (!loans->are_needed)
        return;
    loans->are_needed = false;
    vk_loans_recall(device);
    pthread_mutex_lock(&loans->lock);
    while (loans->count > 0)
        pthread_cond_wait(&loans->changed, &loans->lock);
    pthread_mutex_unlock(&loans->lock);
}
