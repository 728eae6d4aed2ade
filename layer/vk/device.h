/* The Vulkan device, and the one command stream that every context records into.
 *
 * The headers in this folder name no Vulkan type; those in its rooms are private. Unless a function
 * says otherwise its caller holds the device's lock. A function that returns false or NULL has run
 * out of memory or lost the device, and has changed nothing. */
#ifndef VELLUM_VK_DEVICE_H
#define VELLUM_VK_DEVICE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/options.h"
#include "vk/lock.h"

/* Optional features are false where the device lacks them or VELLUM_DISABLE hides them. */
struct gpu_caps {
    char name[256];
    uint32_t vendor_id, device_id;
    uint64_t memory_size;
    bool is_cpu; /* to tell programs; the driver itself goes by quirks */
    bool unified_memory;
    uint32_t quirks;

    uint32_t max_image_2d, max_image_3d, max_image_cube, max_target_size, max_viewport_size;
    uint32_t max_vertex_attributes, max_vertex_stride, max_varyings, max_uniform_range;
    uint32_t max_storage_range, sub_pixel_bits;
    uint32_t sample_counts; /* a set of powers of two that colour, depth and stencil all allow */
    float max_line_width;   /* 1 without wideLines */
    float line_width_step;
    float max_point_size; /* 1 without largePoints */
    float max_anisotropy; /* 1 without samplerAnisotropy */
    float max_lod_bias;

    bool rectangular_lines, logic_op, alpha_to_one, custom_border_color, precise_occlusion;
    bool non_seamless_cube_maps, clip_distances;
};

static inline bool gpu_has_quirk(const struct gpu_caps *caps, enum quirk quirk)
{
    return caps->quirks >> quirk & 1;
}

enum { GPU_PREPASS_STAGES = 4 };

/* Work done since the device was opened. */
struct gpu_counters {
    uint64_t draws, render_passes, submissions, host_waits, pipelines, streamed_bytes;
    uint64_t dispatches, work_groups[GPU_PREPASS_STAGES];
    uint64_t scratch_bytes; /* held at present */
};

/* The process's device, opened at the first call. Needs no lock. Without a usable device it says
 * why on stderr, once, and returns NULL. */
struct gpu_device *gpu_device_get(void);

/* Whether there is a device to open. This loads the Vulkan drivers but starts none, so the process
 * may still fork. Needs no lock, and prints nothing. */
bool gpu_device_exists(void);
/* Whether the caller is a Vulkan driver that we are loading or opening, as NVIDIA's calls EGL. For
 * that caller there is no device. */
bool gpu_device_is_calling(void);
/* What its sample_counts will be, on the same terms. Without a device, those that all have. */
uint32_t gpu_device_sample_counts(void);

/* Needs no lock. */
const struct gpu_caps *gpu_caps(const struct gpu_device *device);
struct gpu_counters gpu_counters(const struct gpu_device *device);

/* One timeline orders all work. This is the point at which what is recorded so far is done. */
uint64_t gpu_recorded_point(const struct gpu_device *device);
bool gpu_point_reached(struct gpu_device *device, uint64_t point);
/* Submits first if need be. False if the time ran out or the device is lost. */
bool gpu_wait(struct gpu_device *device, uint64_t point, uint64_t timeout_ns);
/* The same, but other contexts go on meanwhile, unless the caller has taken the lock twice. So the
 * caller must keep no pointer to what they share. */
bool gpu_wait_unlocked(struct gpu_device *device, uint64_t point, uint64_t timeout_ns);
/* Hands what is recorded to the device, and waits only if too much is in flight. The stream also
 * submits by itself when it has grown large, so memory stays bounded without a swap. */
bool gpu_submit(struct gpu_device *device);

/* Whether this frame is to be submitted in parts: see QUIRK_SPLITS_AWAITED_FRAMES. Needs no lock.
 */
bool gpu_wants_parts(const struct gpu_device *device);
/* Submits if the device has nothing to do, and would gain from starting on what is recorded. */
void gpu_offer_part(struct gpu_device *device);

#endif
