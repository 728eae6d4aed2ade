/* Vulkan images, with their memory and views. */
#include <stdlib.h>
#include <string.h>

#include "vk/device/device.h"

enum { MAX_VIEWS = 48 };

struct vk_view {
    struct vk_object object;
    struct vk_view *next;
    struct vk_view_key key;
    VkImageView handle;
};

static void destroy_view(struct gpu_device *device, struct vk_object *object)
{
    VK_DESTROY(device, ImageView, ((struct vk_view *)object)->handle);
    free(object);
}

static void destroy_storage(struct gpu_device *device, struct vk_object *object)
{
    struct vk_storage *storage = (struct vk_storage *)object;
    for (struct vk_view *view = storage->views, *next; view; view = next) {
        next = view->next;
        destroy_view(device, &view->object);
    }
    VK_DESTROY(device, Image, storage->handle);
    vk_memory_free(device, &storage->allocation);
    free(storage);
}

static VkImageCreateInfo describe(const struct gpu_device *device,
                                  const struct gpu_image_info *info)
{
    const struct vk_shape *shape = &vk_shapes[info->shape];
    VkImageCreateInfo image = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .flags = shape->flags,
        .imageType = shape->type,
        .format = vk_format(info->format),
        .extent = {info->width, info->height, info->depth},
        .mipLevels = info->levels,
        .arrayLayers = shape->layers,
        .samples = info->samples,
        .usage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
    };
    if (gpu_format_supports(device, info->format, GPU_USE_SAMPLE))
        image.usage |= VK_IMAGE_USAGE_SAMPLED_BIT;
    if (info->renderable) {
        image.usage |= gpu_format_aspects(info->format) == GPU_ASPECT_COLOR
                           ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
                           : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
        image.flags |= shape->renderable_flags;
        if (info->srgb_capable || vk_encoded_format(info->format, false) != info->format)
            image.flags |= VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    }
    return image;
}

static bool is_possible(const struct gpu_device *device, const VkImageCreateInfo *image)
{
    VkImageFormatProperties limits;
    return vkGetPhysicalDeviceImageFormatProperties(device->adapter.handle, image->format,
                                                    image->imageType, image->tiling, image->usage,
                                                    image->flags, &limits) == VK_SUCCESS &&
           image->extent.width <= limits.maxExtent.width &&
           image->extent.height <= limits.maxExtent.height &&
           image->extent.depth <= limits.maxExtent.depth &&
           image->mipLevels <= limits.maxMipLevels && image->samples & limits.sampleCounts;
}

/* A CPU device draws to a linear image as fast as to any, if it allows the same uses. */
static bool is_read_in_place(const struct gpu_device *device, const struct gpu_image_info *wanted,
                             const VkImageCreateInfo *linear)
{
    if (!wanted->presentable || !vk_has_quirk(device, QUIRK_PREFERS_SHM_PRESENT) ||
        !vk_has(device, FEATURE_SHM_PRESENT))
        return false;
    VkFormatProperties format;
    vkGetPhysicalDeviceFormatProperties(device->adapter.handle, linear->format, &format);
    return format.linearTilingFeatures == format.optimalTilingFeatures &&
           is_possible(device, linear);
}

static struct vk_rows find_rows(struct gpu_device *device, const struct vk_storage *storage)
{
    const VkImageSubresource level = {.aspectMask = storage->aspects};
    VkSubresourceLayout layout;
    device->vk.GetImageSubresourceLayout(device->handle, storage->handle, &level, &layout);
    return (struct vk_rows){storage->allocation.mapping + layout.offset, layout.rowPitch};
}

static bool create_handle(struct gpu_device *device, struct vk_storage *storage)
{
    VkImageCreateInfo info = describe(device, &storage->info);
    /* Without a list of its formats, a GPU may leave a mutable image uncompressed. */
    const VkFormat formats[] = {vk_format(vk_encoded_format(storage->info.format, false)),
                                vk_format(vk_encoded_format(storage->info.format, true))};
    const VkImageFormatListCreateInfo list = {.sType =
                                                  VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO,
                                              .viewFormatCount = COUNT_OF(formats),
                                              .pViewFormats = formats};
    if (info.flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT &&
        device->adapter.properties.apiVersion >= VK_API_VERSION_1_2)
        info.pNext = &list;
    info.tiling = VK_IMAGE_TILING_LINEAR;
    const bool is_linear = is_read_in_place(device, &storage->info, &info);
    if (!is_linear)
        info.tiling = VK_IMAGE_TILING_OPTIMAL;
    if (!is_possible(device, &info) || !VK_CREATE(device, CreateImage, &info, &storage->handle))
        return false;

    VkMemoryRequirements needs;
    device->vk.GetImageMemoryRequirements(device->handle, storage->handle, &needs);
    if (!vk_memory_allocate(device, &needs, is_linear ? GPU_MEMORY_READBACK : GPU_MEMORY_DEVICE,
                            !is_linear, &storage->allocation) ||
        !VK_TRY(device, BindImageMemory, storage->handle, storage->allocation.memory,
                storage->allocation.offset))
        return false;
    if (is_linear)
        storage->rows = find_rows(device, storage);
    return true;
}

struct vk_storage *vk_storage_create(struct gpu_device *device, const struct gpu_image_info *info)
{
    struct vk_storage *storage = malloc(sizeof *storage);
    if (!storage)
        return NULL;
    *storage = (struct vk_storage){.object.destroy = destroy_storage,
                                   .device = device,
                                   .info = *info,
                                   .aspects = gpu_format_aspects(info->format)};
    if (!create_handle(device, storage)) {
        destroy_storage(device, &storage->object);
        return NULL;
    }
    return storage;
}

static bool storage_fits(const struct vk_object *object, const void *wish)
{
    const struct gpu_image_info *a = &((const struct vk_storage *)object)->info, *b = wish;
    return a->format == b->format && a->shape == b->shape && a->width == b->width &&
           a->height == b->height && a->depth == b->depth && a->levels == b->levels &&
           a->samples == b->samples && a->renderable == b->renderable &&
           a->presentable == b->presentable && a->srgb_capable == b->srgb_capable;
}

struct vk_storage *vk_storage_take_spare(struct gpu_device *device,
                                         const struct gpu_image_info *info)
{
    struct vk_pool *spares = &device->spare_storage;
    struct vk_object *spare = vk_pool_take(spares, device->commands.completed, storage_fits, info);
    if (!spare)
        spare = vk_pool_take(spares, vk_commands_poll(device), storage_fits, info);
    if (!spare)
        return vk_storage_create(device, info);
    struct vk_storage *storage = (struct vk_storage *)spare;
    storage->defined = 0;
    return storage;
}

static struct vk_view *create_view(struct vk_storage *storage, const struct vk_view_key *key)
{
    const struct vk_shape *shape = &vk_shapes[key->layer ? GPU_SHAPE_2D : storage->info.shape];
    const VkImageViewCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = storage->handle,
        .viewType = shape->view_type,
        .format = vk_format(key->format),
        .components = {key->swizzle[0], key->swizzle[1], key->swizzle[2], key->swizzle[3]},
        .subresourceRange = {key->aspects, key->base_level, key->level_count,
                             key->layer ? key->layer - 1 : 0, shape->layers},
    };
    struct vk_view *view = malloc(sizeof *view);
    if (!view)
        return NULL;
    *view = (struct vk_view){.object.destroy = destroy_view, .key = *key};
    if (!VK_CREATE(storage->device, CreateImageView, &info, &view->handle)) {
        free(view);
        return NULL;
    }
    return view;
}

/* Unlinks and returns the view with this key. If the list is full without it, the last view goes.
 */
static struct vk_view *unlink_view(struct vk_storage *storage, const struct vk_view_key *key)
{
    int count = 0;
    for (struct vk_view **link = &storage->views; *link; link = &(*link)->next) {
        struct vk_view *view = *link;
        if (memcmp(&view->key, key, sizeof *key) == 0) {
            *link = view->next;
            return view;
        }
        if (++count == MAX_VIEWS) {
            *link = view->next;
            vk_retire(storage->device, &view->object, sizeof *view);
            break;
        }
    }
    return NULL;
}

VkImageView vk_storage_view(struct vk_storage *storage, const struct vk_view_key *key)
{
    struct vk_view *view = unlink_view(storage, key);
    if (!view && !(view = create_view(storage, key)))
        return VK_NULL_HANDLE;
    view->next = storage->views;
    storage->views = view;
    view->object.last_use = storage->object.last_use = storage->device->commands.point;
    return view->handle;
}

/* Vulkan cannot clear a compressed image. */
static bool upload_zeros(struct vk_storage *storage, uint32_t level)
{
    const struct gpu_region region = vk_whole_level(&storage->info, level);
    const size_t size = vk_region_size(storage->info.format, GPU_ASPECT_COLOR, &region);
    struct gpu_span span;
    void *zeros = gpu_stream(storage->device, size, &span);
    if (!zeros)
        return false;
    memset(zeros, 0, size);
    vk_prologue_upload(&(struct vk_upload){
        storage, span.buffer->handle,
        vk_region_copy(&storage->info, &region, GPU_ASPECT_COLOR, span.offset)});
    return true;
}

void vk_storage_record_clear(const struct vk_storage *storage, VkCommandBuffer commands,
                             uint32_t level, VkClearValue value)
{
    const struct vk_functions *vk = &storage->device->vk;
    const VkImageLayout layout = vk_access_layout(ACCESS_COPY_TO);
    const VkImageSubresourceRange range = {storage->aspects, level, 1, 0,
                                           VK_REMAINING_ARRAY_LAYERS};
    if (storage->aspects == GPU_ASPECT_COLOR)
        vk->CmdClearColorImage(commands, storage->handle, layout, &value.color, 1, &range);
    else
        vk->CmdClearDepthStencilImage(commands, storage->handle, layout, &value.depthStencil, 1,
                                      &range);
}

static void clear_to_zero(struct vk_storage *storage, uint32_t level)
{
    vk_storage_use_early(storage, level, 1, ACCESS_COPY_TO);
    vk_storage_record_clear(storage, vk_prologue_commands(storage->device), level,
                            (VkClearValue){0});
}

bool vk_storage_define(struct vk_storage *storage, uint32_t first_level, uint32_t level_count)
{
    FOR_EACH_BIT (level, vk_level_set(first_level, level_count) & ~storage->defined) {
        if (!vk_format_is_compressed(storage->info.format))
            clear_to_zero(storage, level);
        else if (!upload_zeros(storage, level))
            return false;
        storage->defined |= 1u << level;
    }
    return true;
}
