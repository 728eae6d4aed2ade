#include <string.h>

#include "vk/device/device.h"

/* A task joins one of its stage's last few dispatches, if it can. */
enum { DISPATCHES_SEARCHED = 8, FIRST_CAPACITY = 16, GROWTH = 8, TASKS_OFFSET = 16 };

struct dispatch {
    struct gpu_kernel kernel; /* holds a reference to its shader */
    uint32_t buffers;         /* the set of bindings that the shader takes from the kernel */
    uint32_t *header;         /* of the task block */
    uint32_t task_count, capacity, groups;

    const struct vk_pipeline *pipeline;
    VkDescriptorSet set;
    struct vk_descriptors descriptors;
};

static uint32_t buffers_of(const struct gpu_kernel *kernel)
{
    const struct spirv_module *module = &kernel->shader->module;
    return (module->uniform_blocks | module->storage_blocks) & ~(1u << GPU_TASK_BINDING);
}

static bool reads_written_buffer(const struct gpu_device *device, const struct gpu_kernel *kernel)
{
    FOR_EACH_BIT (i, buffers_of(kernel))
        if (kernel->buffers[i].buffer &&
            kernel->buffers[i].buffer->main_write == device->commands.point)
            return true;
    return false;
}

static bool has_kernel(const struct dispatch *dispatch, const struct gpu_kernel *kernel)
{
    if (dispatch->kernel.shader != kernel->shader)
        return false;
    FOR_EACH_BIT (i, dispatch->buffers)
        if (memcmp(&dispatch->kernel.buffers[i], &kernel->buffers[i], sizeof *kernel->buffers) != 0)
            return false;
    return memcmp(dispatch->kernel.constants, kernel->constants, sizeof kernel->constants) == 0;
}

/* The newest dispatch of this kernel, or NULL. */
static struct dispatch *find_dispatch(struct gpu_device *device, const struct gpu_kernel *kernel)
{
    const struct array *all = &device->prepass.stages[kernel->stage];
    for (size_t i = all->count; i > 0 && all->count - i < DISPATCHES_SEARCHED; i--) {
        struct dispatch *dispatch = &ARRAY_AT(all, struct dispatch, i - 1);
        if (has_kernel(dispatch, kernel))
            return dispatch;
    }
    return NULL;
}

/* Fills in all but the set. `tasks` may be empty. */
static bool resolve(struct gpu_device *device, const struct gpu_kernel *kernel,
                    struct gpu_span tasks, struct dispatch *dispatch)
{
    struct vk_pipeline_key key;
    memset(&key, 0, sizeof key);
    key.program.vertex = kernel->shader;
    memcpy(key.program.constants, kernel->constants, sizeof key.program.constants);

    struct gpu_bindings bindings;
    memcpy(bindings.buffers, kernel->buffers, sizeof bindings.buffers);
    bindings.buffers[GPU_TASK_BINDING] = tasks;
    if (kernel->shader->module.textures)
        memcpy(bindings.textures, kernel->textures, sizeof bindings.textures);

    *dispatch =
        (struct dispatch){*kernel, buffers_of(kernel), .pipeline = vk_pipeline_for(device, &key)};
    dispatch->descriptors.unsent = UINT32_MAX;
    return dispatch->pipeline &&
           vk_bindings_resolve(device, &dispatch->descriptors, dispatch->pipeline, &bindings, NULL);
}

static void note_buffers(struct gpu_device *device, const struct dispatch *dispatch)
{
    FOR_EACH_BIT (i, dispatch->buffers) {
        const struct gpu_span *span = &dispatch->kernel.buffers[i];
        if (!span->buffer)
            continue;
        if (dispatch->kernel.shader->module.written_blocks >> i & 1)
            vk_buffer_access(span->buffer, true, span->offset + span->size);
        vk_buffer_use(span->buffer, device->commands.point);
    }
}

static struct dispatch *start_dispatch(struct gpu_device *device, const struct gpu_kernel *kernel,
                                       size_t task_size, size_t capacity)
{
    struct array *all = &device->prepass.stages[kernel->stage];
    const size_t most = (GPU_BLOCK_SIZE / 4 - TASKS_OFFSET) / task_size;
    capacity = capacity < most ? capacity : most;
    struct gpu_span tasks;
    uint32_t *header = gpu_stream(device, TASKS_OFFSET + capacity * task_size, &tasks);
    if (!header || !array_reserve(all, sizeof(struct dispatch), 1))
        return NULL;

    struct dispatch *dispatch = &ARRAY_AT(all, struct dispatch, all->count);
    if (!resolve(device, kernel, tasks, dispatch) ||
        !vk_descriptors_make_set(device, dispatch->pipeline->layout, &dispatch->descriptors,
                                 &dispatch->set))
        return NULL;
    dispatch->header = header;
    dispatch->capacity = (uint32_t)capacity;
    gpu_shader_ref(kernel->shader);
    vk_buffer_use(tasks.buffer, device->commands.point);
    note_buffers(device, dispatch);
    device->commands.weight += COMMAND_WEIGHT;
    all->count++;
    return dispatch;
}

/* Textures change under the same name, so it is their views that must be equal. Leaves `found` at a
 * dispatch that samples the same, or NULL. */
static bool match_textures(struct gpu_device *device, const struct gpu_kernel *kernel,
                           struct dispatch **found)
{
    struct dispatch trial;
    if (!resolve(device, kernel, (struct gpu_span){0}, &trial))
        return false;
    if (trial.descriptors.follows_main) {
        *found = NULL;
        return gpu_submit(device) && vk_commands_begin(device);
    }
    if (*found && memcmp((*found)->descriptors.images, trial.descriptors.images,
                         sizeof trial.descriptors.images) != 0)
        *found = NULL;
    return true;
}

bool gpu_prepass_add(struct gpu_device *device, const struct gpu_kernel *kernel, const void *task,
                     size_t task_size, uint32_t groups)
{
    if (groups > GPU_MOST_GROUPS || (reads_written_buffer(device, kernel) && !gpu_submit(device)) ||
        !vk_samplers_make_room(device) || !vk_commands_begin(device))
        return false;
    struct dispatch *dispatch = find_dispatch(device, kernel);
    if (kernel->shader->module.textures && !match_textures(device, kernel, &dispatch))
        return false;
    if (!dispatch || dispatch->groups + groups > GPU_MOST_GROUPS)
        dispatch = start_dispatch(device, kernel, task_size, FIRST_CAPACITY);
    else if (dispatch->task_count == dispatch->capacity)
        dispatch = start_dispatch(device, kernel, task_size, (size_t)GROWTH * dispatch->capacity);
    if (!dispatch)
        return false;

    char *room = (char *)dispatch->header + TASKS_OFFSET + dispatch->task_count++ * task_size;
    memcpy(room, &dispatch->groups, sizeof groups);
    memcpy(room + sizeof groups, (const char *)task + sizeof groups, task_size - sizeof groups);
    dispatch->groups += groups;
    return true;
}

static void record_dispatch(struct gpu_device *device, VkCommandBuffer commands,
                            struct dispatch *dispatch)
{
    *dispatch->header = dispatch->task_count;
    device->vk.CmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE,
                               dispatch->pipeline->handle);
    vk_descriptors_bind(device, commands, VK_PIPELINE_BIND_POINT_COMPUTE,
                        dispatch->pipeline->layout, &dispatch->descriptors, dispatch->set);
    device->vk.CmdDispatch(commands, dispatch->groups, 1, 1);
    device->counters.dispatches++;
    device->counters.work_groups[dispatch->kernel.stage] += dispatch->groups;
    gpu_shader_unref(dispatch->kernel.shader);
}

void vk_prepass_close(struct gpu_device *device)
{
    for (struct array *stage = device->prepass.stages;
         stage < device->prepass.stages + GPU_PREPASS_STAGES; stage++) {
        if (!stage->count)
            continue;
        const VkCommandBuffer commands = vk_prologue_for_dispatches(device);
        ARRAY_FOR_EACH (struct dispatch, dispatch, stage)
            record_dispatch(device, commands, dispatch);
        stage->count = 0;
    }
}
