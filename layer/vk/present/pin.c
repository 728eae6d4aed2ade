/* Lets a presenter read a CPU device's picture in place. A copy would need a barrier in the middle
 * of a submission, at which lavapipe stops binning until its rasterizer has caught up. */
#include "base/reentry.h"
#include "vk/device/device.h"

bool vk_pin_begin(struct gpu_image *image)
{
    struct gpu_device *device = image->device;
    if (!vk_commands_begin(device) || !vk_image_settle(image, 0, 1))
        return false;
    vk_storage_use(image->storage, 0, 1, ACCESS_HOST_READ);
    if (!gpu_submit(device))
        return false;
    image->storage->pins++;
    return true;
}

void vk_pin_claim(struct vk_storage *storage)
{
    struct vk_pins *pins = &storage->device->pins;
    if (storage->pins == 0 || vk_device_is_abandoned(storage->device))
        return;
    leaf_lock(&pins->lock);
    if (storage->pins > 0 && !storage->is_needed_back) {
        storage->is_needed_back = true;
        pins->needed++;
    }
    leaf_unlock(&pins->lock);
    pthread_cond_broadcast(&pins->changed);
}

void vk_pin_end(struct gpu_image *image)
{
    struct vk_pins *pins = &image->device->pins;
    struct vk_storage *storage = image->storage;
    leaf_lock(&pins->lock);
    if (--storage->pins == 0 && storage->is_needed_back) {
        storage->is_needed_back = false;
        pins->needed--;
    }
    leaf_unlock(&pins->lock);
    pthread_cond_broadcast(&pins->changed);
}

void vk_pins_recall(struct gpu_device *device)
{
    leaf_lock(&device->pins.lock);
    device->pins.recalls++;
    leaf_unlock(&device->pins.lock);
    pthread_cond_broadcast(&device->pins.changed);
}

void vk_pins_linger(struct gpu_device *device, const struct gpu_image *pinned, uint64_t recalls,
                    uint64_t deadline_ns)
{
    struct vk_pins *pins = &device->pins;
    leaf_lock(&pins->lock);
    while (pins->recalls == recalls && !(pinned && pinned->storage->is_needed_back) &&
           vk_wait_until(&pins->changed, &pins->lock, deadline_ns))
        continue;
    leaf_unlock(&pins->lock);
}

void vk_pins_await(struct gpu_device *device)
{
    struct vk_pins *pins = &device->pins;
    if (pins->needed == 0)
        return;
    leaf_lock(&pins->lock);
    while (pins->needed > 0)
        pthread_cond_wait(&pins->changed, &pins->lock);
    leaf_unlock(&pins->lock);
}
