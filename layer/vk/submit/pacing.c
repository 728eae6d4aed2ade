/* Keeps a CPU device busy while a program builds a frame, if it would otherwise idle. */
#include "vk/device/device.h"

/* Waking the device's threads for less work than this would cost more than it gains. */
enum { LEAST_NS_BETWEEN_PARTS = 400000 };

void vk_pacing_end_frame(struct gpu_device *device)
{
    struct vk_commands *commands = &device->commands;
    commands->wants_parts =
        vk_has_quirk(device, QUIRK_SPLITS_AWAITED_FRAMES) && commands->frame_was_awaited;
    commands->frame_was_awaited = false;
}

bool gpu_wants_parts(const struct gpu_device *device)
{
    return device->commands.wants_parts;
}

void gpu_offer_part(struct gpu_device *device)
{
    struct vk_commands *commands = &device->commands;
    const bool has_new_pipeline = vk_has_quirk(device, QUIRK_COMPILES_AT_FIRST_DRAW) &&
                                  device->pipelines.newest_point == commands->point;
    if (!(commands->wants_parts || has_new_pipeline) || vk_now_ns() < commands->next_part_ns ||
        !gpu_point_reached(device, commands->point - 1))
        return;
    gpu_submit(device);
    commands->next_part_ns = vk_now_ns() + LEAST_NS_BETWEEN_PARTS;
}
