/* The pipelines that exist, by key, and the driver's own cache of them on disk. */
#include <stdlib.h>
#include <string.h>

#include "base/assertion.h"
#include "base/disk_cache.h"
#include "vk/device/device.h"

enum {
    MAX_PIPELINES = 4096,
    MAX_LARGE_PIPELINES = 1024,
    QUIET_SUBMISSIONS = 500,
};

static void destroy_pipeline(struct gpu_device *device, struct vk_object *object)
{
    VK_DESTROY(device, Pipeline, ((struct vk_pipeline *)object)->handle);
    free(object);
}

static void retire_pipeline(struct gpu_device *device, struct vk_pipeline *pipeline)
{
    enum { TYPICAL_SIZE = 128 << 10 };
    if (device->bound.pipeline == pipeline)
        device->bound.pipeline = NULL;
    vk_retire(device, &pipeline->object, TYPICAL_SIZE);
}

static bool retire_if_made_from(void *value, void *data)
{
    struct vk_pipeline *pipeline = value;
    const struct gpu_shader *shader = data;
    if (pipeline->shaders[0] != shader && pipeline->shaders[1] != shader)
        return false;
    retire_pipeline(shader->device, pipeline);
    return true;
}

void vk_pipelines_forget_shader(struct gpu_shader *shader)
{
    hash_map_remove_if(&shader->device->pipelines.by_key, retire_if_made_from, shader);
}

struct eviction {
    struct gpu_device *device;
    uint64_t point;
};

static bool retire_if_older(void *value, void *data)
{
    struct vk_pipeline *pipeline = value;
    const struct eviction *eviction = data;
    if (pipeline->object.last_use > eviction->point)
        return false;
    retire_pipeline(eviction->device, pipeline);
    return true;
}

/* Those whose last use is no later than the average go. */
static void evict_old_pipelines(struct gpu_device *device)
{
    struct hash_map *map = &device->pipelines.by_key;
    uint64_t sum = 0;
    size_t cursor = 0;
    for (const struct vk_pipeline *pipeline; (pipeline = hash_map_next(map, &cursor));)
        sum += pipeline->object.last_use;
    hash_map_remove_if(map, retire_if_older, &(struct eviction){device, sum / map->count});
}

/* Needs no lock. */
static struct vk_pipeline *compile(struct gpu_device *device, VkPipelineCache cache,
                                   const struct vk_pipeline_key *key)
{
    struct vk_pipeline *pipeline = malloc(sizeof *pipeline);
    if (!pipeline)
        return NULL;
    *pipeline = (struct vk_pipeline){.object.destroy = destroy_pipeline,
                                     .shaders = {key->program.vertex, key->program.fragment}};
    if (vk_pipeline_compile(device, cache, key, pipeline))
        return pipeline;
    free(pipeline);
    return NULL;
}

static struct vk_pipeline *find(struct gpu_device *device, const struct vk_pipeline_key *key)
{
    return hash_map_find(&device->pipelines.by_key, key, vk_pipeline_key_size(device));
}

/* Takes the pipeline, which may be NULL. Another thread may have made the same one first. */
static struct vk_pipeline *add(struct gpu_device *device, const struct vk_pipeline_key *key,
                               struct vk_pipeline *pipeline)
{
    struct vk_pipelines *pipelines = &device->pipelines;
    if (!pipeline)
        return NULL;
    if (pipelines->by_key.count >=
        (vk_has_quirk(device, QUIRK_HAS_LARGE_PIPELINES) ? MAX_LARGE_PIPELINES : MAX_PIPELINES))
        evict_old_pipelines(device);
    if (find(device, key) ||
        !hash_map_insert(&pipelines->by_key, key, vk_pipeline_key_size(device), pipeline)) {
        retire_pipeline(device, pipeline);
        return find(device, key);
    }
    key->program.vertex->has_pipelines = true;
    if (key->program.fragment)
        key->program.fragment->has_pipelines = true;
    pipeline->object.last_use = pipelines->newest_point = device->commands.point;
    device->counters.pipelines++;
    return pipeline;
}

const struct vk_pipeline *vk_pipeline_for(struct gpu_device *device,
                                          const struct vk_pipeline_key *key)
{
    struct vk_pipelines *pipelines = &device->pipelines;
    struct vk_pipeline *pipeline = find(device, key);
    if (!pipeline && pipelines->may_defer) {
        memcpy(&pipelines->deferred, key, vk_pipeline_key_size(device));
        pipelines->has_deferred = true;
        return NULL;
    }
    if (!pipeline)
        pipeline = add(device, key, compile(device, vk_pipeline_cache(device), key));
    if (pipeline)
        pipeline->object.last_use = device->commands.point;
    return pipeline;
}

void gpu_defer_compiling(struct gpu_device *device)
{
    ASSERT(!device->pipelines.may_defer && !device->pipelines.has_deferred);
    device->pipelines.may_defer = true;
}

void gpu_stop_deferring(struct gpu_device *device)
{
    device->pipelines.may_defer = false;
}

/* An exiting process waits for the threads that are inside Vulkan. */
static struct vk_pipeline *compile_unlocked(struct gpu_device *device,
                                            const struct vk_pipeline_key *key)
{
    const VkPipelineCache cache = vk_pipeline_cache(device);
    struct gpu_suspension outer_holds;
    device->queue.waiters++;
    gpu_unlock(device);
    gpu_lock_suspend(device, &outer_holds);
    struct vk_pipeline *pipeline = compile(device, cache, key);
    device->queue.waiters--;
    gpu_lock_resume(device, &outer_holds);
    gpu_lock(device);
    return pipeline;
}

bool gpu_compile_deferred(struct gpu_device *device)
{
    struct vk_pipelines *pipelines = &device->pipelines;
    const bool has_work = pipelines->has_deferred && vk_device_works(device);
    pipelines->may_defer = pipelines->has_deferred = false;
    if (!has_work)
        return false;
    struct vk_pipeline_key key;
    memcpy(&key, &pipelines->deferred, sizeof key);
    gpu_shader_ref(key.program.vertex);
    gpu_shader_ref(key.program.fragment);
    const bool is_added = add(device, &key, compile_unlocked(device, &key));
    gpu_shader_unref(key.program.vertex);
    gpu_shader_unref(key.program.fragment);
    return is_added;
}

size_t vk_pipeline_key_size(const struct gpu_device *device)
{
    return vk_has(device, FEATURE_DYNAMIC_VERTEX_INPUT) ? offsetof(struct vk_pipeline_key, input)
                                                        : sizeof(struct vk_pipeline_key);
}

struct disk_key {
    char kind[16];
    uint32_t vendor, device, driver_version;
    uint8_t uuid[VK_UUID_SIZE];
};

static struct disk_key disk_key_of(const struct gpu_device *device)
{
    const VkPhysicalDeviceProperties *properties = &device->adapter.properties;
    struct disk_key key = {
        "pipelines", properties->vendorID, properties->deviceID, properties->driverVersion, {0}};
    memcpy(key.uuid, properties->pipelineCacheUUID, sizeof key.uuid);
    return key;
}

VkPipelineCache vk_pipeline_cache(struct gpu_device *device)
{
    struct vk_pipelines *pipelines = &device->pipelines;
    if (pipelines->cache)
        return pipelines->cache;
    const struct disk_key key = disk_key_of(device);
    VkPipelineCacheCreateInfo info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO};
    void *blob = disk_cache_load(&key, sizeof key, &info.initialDataSize);
    info.pInitialData = blob;
    if (VK_CREATE(device, CreatePipelineCache, &info, &pipelines->cache))
        pipelines->stored_size = info.initialDataSize;
    free(blob);
    return pipelines->cache;
}

void vk_pipeline_cache_save(struct gpu_device *device)
{
    struct vk_pipelines *pipelines = &device->pipelines;
    size_t size = 0;
    pipelines->newest_point = 0;
    if (!pipelines->cache || !VK_TRY(device, GetPipelineCacheData, pipelines->cache, &size, NULL) ||
        size == pipelines->stored_size)
        return;

    /* Vulkan cannot trim a cache, so one that has outgrown its file starts again empty. */
    const struct disk_key key = disk_key_of(device);
    const bool fits = size <= DISK_CACHE_MAX_BLOB;
    void *blob = malloc(fits ? size : 1);
    if (blob && (!fits || VK_TRY(device, GetPipelineCacheData, pipelines->cache, &size, blob))) {
        disk_cache_store(&key, sizeof key, blob, fits ? size : 0);
        pipelines->stored_size = size;
    }
    free(blob);
}

void vk_pipeline_cache_save_when_quiet(struct gpu_device *device)
{
    const uint64_t newest = device->pipelines.newest_point;
    if (newest && device->commands.point - newest > QUIET_SUBMISSIONS && vk_device_works(device))
        vk_pipeline_cache_save(device);
}
