/* Reading images, and copying between them. */
#include "vk/device/device.h"
#include "vk/memory/ranges.h"

/* A readback buffer larger than this is not kept for a read that needs a small part of it. */
enum { MODEST_READBACK = 16 << 20 };

static struct gpu_buffer *readback_buffer(struct gpu_device *device, size_t size)
{
    const size_t held = device->readback ? device->readback->size : 0;
    if (held < size || (held > MODEST_READBACK && held / 4 > size)) {
        gpu_buffer_unref(device->readback);
        device->readback = gpu_buffer_create(device, vk_align(size, 1 << 16), GPU_MEMORY_READBACK);
    }
    return device->readback;
}

bool vk_image_copy_out(struct gpu_image *image, enum gpu_aspect aspect,
                       const struct gpu_region *region, struct gpu_buffer *buffer)
{
    struct gpu_device *device = image->device;
    if (!vk_commands_begin(device) || !vk_image_settle(image, region->level, 1))
        return false;
    const VkBufferImageCopy copy = vk_region_copy(&image->info, region, aspect, 0);
    vk_storage_use(image->storage, region->level, 1, ACCESS_COPY_FROM);
    device->vk.CmdCopyImageToBuffer(vk_main_commands(device), image->storage->handle,
                                    vk_access_layout(ACCESS_COPY_FROM), buffer->handle, 1, &copy);
    vk_buffer_access(buffer, false, vk_region_size(image->info.format, aspect, region));
    return true;
}

const void *gpu_image_read(struct gpu_image *image, enum gpu_aspect aspect,
                           const struct gpu_region *region)
{
    if (!vk_region_is_valid(&image->info, region))
        return NULL;
    struct gpu_buffer *buffer =
        readback_buffer(image->device, vk_region_size(image->info.format, aspect, region));
    return buffer && vk_image_copy_out(image, aspect, region, buffer) ? gpu_buffer_read(buffer)
                                                                      : NULL;
}

struct transfer {
    VkCommandBuffer commands;
    struct transfer_end {
        VkImage image;
        VkImageLayout layout;
        VkBufferImageCopy box;
    } from, to;
};

static struct transfer_end describe_end(const struct gpu_image *image,
                                        const struct gpu_region *region, unsigned aspects,
                                        enum vk_access access)
{
    return (struct transfer_end){image->storage->handle, vk_access_layout(access),
                                 vk_region_copy(&image->info, region, aspects, 0)};
}

static bool begin_transfer(struct transfer *transfer, struct gpu_image *to,
                           const struct gpu_region *to_region, struct gpu_image *from,
                           const struct gpu_region *from_region, unsigned aspects)
{
    aspects &= from->storage->aspects & to->storage->aspects;
    if (!aspects || to->device != from->device || !vk_region_is_valid(&to->info, to_region) ||
        !vk_region_is_valid(&from->info, from_region) ||
        !vk_image_settle(from, from_region->level, 1) ||
        !vk_image_settle(to, to_region->level, !vk_region_is_whole(&to->info, to_region, aspects)))
        return false;
    vk_host_copy_drop(to);

    const bool within = to == from && to_region->level == from_region->level;
    const enum vk_access read = within ? ACCESS_COPY_WITHIN : ACCESS_COPY_FROM;
    const enum vk_access write = within ? ACCESS_COPY_WITHIN : ACCESS_COPY_TO;
    if (!within)
        vk_storage_use(from->storage, from_region->level, 1, read);
    vk_storage_use(to->storage, to_region->level, 1, write);
    to->storage->defined |= 1u << to_region->level;
    to->device->commands.weight += COMMAND_WEIGHT;
    *transfer = (struct transfer){vk_main_commands(to->device),
                                  describe_end(from, from_region, aspects, read),
                                  describe_end(to, to_region, aspects, write)};
    return true;
}

static bool copy_region(struct gpu_image *to, const struct gpu_region *to_region,
                        struct gpu_image *from, const struct gpu_region *from_region,
                        unsigned aspects)
{
    const struct vk_functions *vk = &to->device->vk;
    struct transfer t;
    if (!begin_transfer(&t, to, to_region, from, from_region, aspects))
        return false;
    const VkExtent3D extent =
        (vk_shapes[to->info.shape].has_slices ? t.to : t.from).box.imageExtent;

    if (from->info.samples == to->info.samples) {
        const VkImageCopy copy = {t.from.box.imageSubresource, t.from.box.imageOffset,
                                  t.to.box.imageSubresource, t.to.box.imageOffset, extent};
        vk->CmdCopyImage(t.commands, t.from.image, t.from.layout, t.to.image, t.to.layout, 1,
                         &copy);
    } else {
        const VkImageResolve resolve = {t.from.box.imageSubresource, t.from.box.imageOffset,
                                        t.to.box.imageSubresource, t.to.box.imageOffset, extent};
        vk->CmdResolveImage(t.commands, t.from.image, t.from.layout, t.to.image, t.to.layout, 1,
                            &resolve);
        to->device->commands.traffic.resolve_commands++;
    }
    return true;
}

bool gpu_image_copy(struct gpu_image *to, const struct gpu_region *to_region,
                    struct gpu_image *from, const struct gpu_region *from_region, unsigned aspects)
{
    to->stencil_was_used |= (aspects & GPU_ASPECT_STENCIL) != 0;
    const bool resolves = to->info.samples == 1 && from->storage->aspects == GPU_ASPECT_COLOR;
    if (resolves && vk_pass_add_resolve(to, to_region, from, from_region))
        return true;
    return (from->info.samples == to->info.samples || resolves) && vk_commands_begin(to->device) &&
           copy_region(to, to_region, from, from_region, aspects);
}

static VkOffset3D far_corner(const VkBufferImageCopy *box)
{
    return (VkOffset3D){box->imageOffset.x + (int32_t)box->imageExtent.width,
                        box->imageOffset.y + (int32_t)box->imageExtent.height,
                        box->imageOffset.z + (int32_t)box->imageExtent.depth};
}

bool gpu_image_blit(struct gpu_image *to, const struct gpu_region *to_region,
                    struct gpu_image *from, const struct gpu_region *from_region, unsigned aspects,
                    bool linear)
{
    struct gpu_device *device = to->device;
    struct transfer t;
    to->stencil_was_used |= (aspects & GPU_ASPECT_STENCIL) != 0;
    if (!vk_commands_begin(device) ||
        !begin_transfer(&t, to, to_region, from, from_region, aspects))
        return false;
    const VkImageBlit blit = {t.from.box.imageSubresource,
                              {t.from.box.imageOffset, far_corner(&t.from.box)},
                              t.to.box.imageSubresource,
                              {t.to.box.imageOffset, far_corner(&t.to.box)}};
    const bool filters = linear && from->storage->aspects == GPU_ASPECT_COLOR &&
                         gpu_format_supports(device, from->info.format, GPU_USE_FILTER);
    device->vk.CmdBlitImage(t.commands, t.from.image, t.from.layout, t.to.image, t.to.layout, 1,
                            &blit, filters ? VK_FILTER_LINEAR : VK_FILTER_NEAREST);
    return true;
}

bool vk_image_take_snapshot(struct gpu_image *image, uint32_t first_level, uint32_t level_count)
{
    if (!image->snapshot && !(image->snapshot = gpu_image_create(image->device, &image->info)))
        return false;
    for (uint32_t level = first_level; level < first_level + level_count; level++) {
        const struct gpu_region whole = vk_whole_level(&image->info, level);
        if (!copy_region(image->snapshot, &whole, image, &whole, image->storage->aspects))
            return false;
    }
    return true;
}
