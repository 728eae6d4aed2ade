/* The one place where GL's bottom-up rows become the window system's top-down ones. */
#include "vk/present/surface.h"

static const VkImageSubresourceLayers top_level = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};

struct flip {
    struct gpu_device *device;
    VkImage from, to;
    int32_t width, height; /* of the part that both images have, at their top left */
    int32_t top;           /* the picture's height */
};

static void change_access(const struct flip *flip, enum vk_access from, enum vk_access to)
{
    struct gpu_device *device = flip->device;
    vk_pass_end(device);
    vk_barriers_add(device, &device->main_barriers, device->commands.open->main,
                    &(struct vk_transition){flip->to, VK_IMAGE_ASPECT_COLOR_BIT, 0, from, to});
}

static void clear_to_black(const struct flip *flip)
{
    const VkImageSubresourceRange range = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
    flip->device->vk.CmdClearColorImage(vk_main_commands(flip->device), flip->to,
                                        vk_access_layout(ACCESS_COPY_TO), &(VkClearColorValue){0},
                                        1, &range);
    change_access(flip, ACCESS_COPY_TO, ACCESS_COPY_TO);
}

static void copy_rows(const struct flip *flip)
{
    VkImageCopy rows[128];
    for (int32_t y = 0; y < flip->height;) {
        uint32_t count = 0;
        for (; count < COUNT_OF(rows) && y < flip->height; count++, y++)
            rows[count] = (VkImageCopy){
                top_level, {0, flip->top - 1 - y, 0}, top_level, {0, y, 0}, {flip->width, 1, 1}};
        flip->device->vk.CmdCopyImage(vk_main_commands(flip->device), flip->from,
                                      vk_access_layout(ACCESS_COPY_FROM), flip->to,
                                      vk_access_layout(ACCESS_COPY_TO), count, rows);
    }
}

static void blit(const struct flip *flip)
{
    const VkImageBlit region = {top_level,
                                {{0, flip->top, 0}, {flip->width, flip->top - flip->height, 1}},
                                top_level,
                                {{0, 0, 0}, {flip->width, flip->height, 1}}};
    flip->device->vk.CmdBlitImage(vk_main_commands(flip->device), flip->from,
                                  vk_access_layout(ACCESS_COPY_FROM), flip->to,
                                  vk_access_layout(ACCESS_COPY_TO), 1, &region, VK_FILTER_NEAREST);
}

void vk_record_flip(const struct vk_surface *surface, uint32_t index, struct gpu_image *picture)
{
    const VkExtent2D window = surface->extent, size = {picture->info.width, picture->info.height};
    const struct flip flip = {
        .device = surface->device,
        .from = picture->storage->handle,
        .to = surface->current.images[index],
        .width = (int32_t)(size.width < window.width ? size.width : window.width),
        .height = (int32_t)(size.height < window.height ? size.height : window.height),
        .top = (int32_t)size.height,
    };
    vk_storage_use(picture->storage, 0, 1, ACCESS_COPY_FROM);
    change_access(&flip, ACCESS_ACQUIRE, ACCESS_COPY_TO);
    if (size.width < window.width || size.height < window.height)
        clear_to_black(&flip);
    /* A blit would encode the pixels for an sRGB image a second time. */
    if (picture->info.format == GPU_FORMAT_BGRA8 && surface->format == VK_FORMAT_B8G8R8A8_SRGB)
        copy_rows(&flip);
    else
        blit(&flip);
    change_access(&flip, ACCESS_COPY_TO, ACCESS_PRESENT);
}
