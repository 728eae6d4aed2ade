/* The prepass: compute work that runs before all of a submission's draws, whenever it was asked
 * for. It therefore ends no render pass, and has one barrier for each stage and not for each draw.
 */
#ifndef VELLUM_VK_PREPASS_H
#define VELLUM_VK_PREPASS_H

#include "vk/render.h"

enum { GPU_TASK_BINDING = 1, GPU_MOST_GROUPS = 65535 };

/* A stage sees what the stages before it wrote. Within a stage there is no order. */
struct gpu_kernel {
    struct gpu_shader *shader;
    uint32_t stage;
    uint32_t constants[GPU_MAX_CONSTANTS];
    struct gpu_span buffers[GPU_BUFFER_BINDINGS];
    const struct gpu_texture *textures; /* GPU_TEXTURE_BINDINGS of them, if the shader samples */
};

/* Has the kernel run a task with so many work groups. Tasks of equal kernels share a dispatch.
 *
 * The storage block at GPU_TASK_BINDING has the number of tasks in a uvec4, and then the tasks. The
 * first word of each is replaced by the number of its first work group. A kernel must not write
 * what the submission's earlier draws read. If it reads what they wrote, they are submitted first.
 */
bool gpu_prepass_add(struct gpu_device *device, const struct gpu_kernel *kernel, const void *task,
                     size_t task_size, uint32_t groups);

/* Scratch memory is one device buffer that carries results from the prepass to draws. Its first
 * bytes are never handed out, and keep their contents while the buffer is of the largest size. */
enum { GPU_SCRATCH_RESERVED = 256, GPU_LARGEST_SCRATCH = 160 << 20 };

/* The most that can be taken at once. */
static inline size_t gpu_scratch_limit(const struct gpu_caps *caps)
{
    const size_t range = caps->max_storage_range & ~(size_t)(GPU_SCRATCH_RESERVED - 1);
    return (range < GPU_LARGEST_SCRATCH ? range : (size_t)GPU_LARGEST_SCRATCH) -
           GPU_SCRATCH_RESERVED;
}

/* Room that is aligned for any use. Submits if the open submission has taken all there is. The span
 * holds no reference. */
bool gpu_scratch_take(struct gpu_device *device, size_t size, struct gpu_span *span);
/* Comes after the last draw that reads the room, and before any more is taken. */
void gpu_scratch_release(struct gpu_device *device);

#endif
