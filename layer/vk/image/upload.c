/* Texels on their way to an image. They go in the prologue if the draws recorded so far have not
 * used the level. If they have only sampled a small image, it is renamed: they keep the old
 * storage, and the upload goes to another. */
#include "vk/device/device.h"

/* A 256 KB level with its mipmaps. */
enum { LARGEST_RENAMED = 384 << 10 };

static bool can_rename(const struct vk_storage *storage)
{
    return !storage->written_by_main && !storage->rows.first &&
           storage->allocation.size <= LARGEST_RENAMED;
}

static void copy_levels_early(struct vk_storage *to, struct vk_storage *from, uint32_t levels)
{
    struct gpu_device *device = to->device;
    VkImageCopy copies[MAX_LEVELS];
    uint32_t count = 0;
    FOR_EACH_BIT (level, levels) {
        const struct gpu_region whole = vk_whole_level(&to->info, level);
        const VkBufferImageCopy box = vk_region_copy(&to->info, &whole, to->aspects, 0);
        copies[count++] = (VkImageCopy){.srcSubresource = box.imageSubresource,
                                        .dstSubresource = box.imageSubresource,
                                        .extent = box.imageExtent};
        vk_storage_use_early(from, level, 1, ACCESS_COPY_FROM);
        vk_storage_use_early(to, level, 1, ACCESS_COPY_TO);
    }
    if (count > 0)
        device->vk.CmdCopyImage(vk_prologue_commands(device), from->handle,
                                vk_access_layout(ACCESS_COPY_FROM), to->handle,
                                vk_access_layout(ACCESS_COPY_TO), count, copies);
    to->defined = levels;
}

/* Carries over every level but those that the caller is about to replace. */
static bool rename_storage(struct gpu_image *image, uint32_t replaced_levels)
{
    struct gpu_device *device = image->device;
    struct vk_storage *old = image->storage, *fresh = vk_storage_take_spare(device, &image->info);
    if (!fresh)
        return false;
    copy_levels_early(fresh, old, old->defined & ~replaced_levels);
    image->storage = fresh;
    vk_pool_put(&device->spare_storage, &old->object);
    device->commands.weight += old->allocation.size;
    vk_render_forget_image(image);
    return true;
}

static void record_upload(struct vk_storage *storage, const struct gpu_span *staging,
                          const VkBufferImageCopy *copy, bool early)
{
    struct gpu_device *device = storage->device;
    if (early) {
        vk_prologue_upload(&(struct vk_upload){storage, staging->buffer->handle, *copy});
    } else {
        vk_storage_use(storage, copy->imageSubresource.mipLevel, 1, ACCESS_COPY_TO);
        device->vk.CmdCopyBufferToImage(vk_main_commands(device), staging->buffer->handle,
                                        storage->handle, vk_access_layout(ACCESS_COPY_TO), 1, copy);
    }
    storage->defined |= 1u << copy->imageSubresource.mipLevel;
    device->commands.weight += COMMAND_WEIGHT;
}

static void *upload(struct gpu_image *image, enum gpu_aspect aspect,
                    const struct gpu_region *region, bool is_unread)
{
    struct gpu_device *device = image->device;
    const struct gpu_image_info *info = &image->info;
    const uint32_t level = region->level;
    if (!vk_region_is_valid(info, region) || !vk_commands_begin(device) ||
        !vk_image_settle(image, level, 0))
        return NULL;
    if (level == 0 && !is_unread)
        vk_host_copy_create(image);
    else if (level > 0)
        vk_host_copy_drop(image);

    const struct vk_storage *storage = image->storage;
    const bool is_early = is_unread ? !(storage->written_by_main >> level & 1)
                                    : storage->levels[level].first == ACCESS_NONE;
    const bool renames = !is_early && can_rename(storage);
    const bool from_host_copy = image->host_copy && (renames || !(storage->defined & 1));
    const struct gpu_region sent = from_host_copy ? vk_whole_level(info, 0) : *region;
    const bool is_whole = vk_region_is_whole(info, &sent, aspect);

    struct gpu_span staging;
    void *texels = gpu_stream(device, vk_region_size(info->format, aspect, &sent), &staging);
    if (!texels || (!is_whole && !vk_storage_define(image->storage, level, 1)))
        return NULL;
    const bool renamed = renames && rename_storage(image, is_whole ? 1u << level : 0);
    const VkBufferImageCopy copy = vk_region_copy(info, &sent, aspect, staging.offset);
    record_upload(image->storage, &staging, &copy, is_early || renamed);
    return image->host_copy ? vk_host_copy_update(image, region, texels, from_host_copy) : texels;
}

void *gpu_image_upload(struct gpu_image *image, enum gpu_aspect aspect,
                       const struct gpu_region *region)
{
    image->stencil_was_used |= aspect == GPU_ASPECT_STENCIL;
    return upload(image, aspect, region, false);
}

void *gpu_image_upload_unused(struct gpu_image *image, const struct gpu_region *region)
{
    return upload(image, GPU_ASPECT_COLOR, region, true);
}
