#include <stdlib.h>
#include <string.h>

#include "vk/device/device.h"

/* The least maxMemoryAllocationSize. It also lets spans count in 32 bits. */
enum { LARGEST_BUFFER = 1 << 30 };

static void destroy_buffer(struct gpu_device *device, struct vk_object *object)
{
    struct gpu_buffer *buffer = (struct gpu_buffer *)object;
    VK_DESTROY(device, Buffer, buffer->handle);
    vk_memory_free(device, &buffer->allocation);
    free(buffer);
}

static bool create_handle(struct gpu_device *device, struct gpu_buffer *buffer)
{
    const VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        /* Shaders read whole words. */
        .size = buffer->size / 4 * 4 + (buffer->size % 4 || !buffer->size ? 4 : 0),
        .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT |
                 VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                 VK_BUFFER_USAGE_INDEX_BUFFER_BIT | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT,
    };
    if (!VK_CREATE(device, CreateBuffer, &info, &buffer->handle))
        return false;
    VkMemoryRequirements needs;
    device->vk.GetBufferMemoryRequirements(device->handle, buffer->handle, &needs);
    return vk_memory_allocate(device, &needs, buffer->memory, false, &buffer->allocation) &&
           VK_TRY(device, BindBufferMemory, buffer->handle, buffer->allocation.memory,
                  buffer->allocation.offset);
}

struct gpu_buffer *gpu_buffer_create(struct gpu_device *device, size_t size, enum gpu_memory memory)
{
    if (size > LARGEST_BUFFER || !vk_device_works(device))
        return NULL;
    struct gpu_buffer *buffer = malloc(sizeof *buffer);
    if (!buffer)
        return NULL;
    *buffer = (struct gpu_buffer){.object.destroy = destroy_buffer,
                                  .device = device,
                                  .size = size,
                                  .references = 1,
                                  .memory = memory};
    if (!create_handle(device, buffer)) {
        destroy_buffer(device, &buffer->object);
        return NULL;
    }
    return buffer;
}

struct gpu_buffer *gpu_buffer_ref(struct gpu_buffer *buffer)
{
    if (buffer)
        buffer->references++;
    return buffer;
}

void gpu_buffer_unref(struct gpu_buffer *buffer)
{
    if (!buffer || --buffer->references > 0)
        return;
    if (buffer->is_block)
        vk_pool_put(&buffer->device->ring.blocks, &buffer->object);
    else
        vk_retire(buffer->device, &buffer->object, buffer->size);
}

size_t gpu_buffer_size(const struct gpu_buffer *buffer)
{
    return buffer->size;
}

void *gpu_buffer_mapping(const struct gpu_buffer *buffer)
{
    return buffer->allocation.mapping;
}

const void *gpu_buffer_read(struct gpu_buffer *buffer)
{
    if (!gpu_wait(buffer->device, buffer->object.last_use, UINT64_MAX) ||
        !vk_memory_invalidate(buffer->device, &buffer->allocation))
        return NULL;
    return buffer->allocation.mapping;
}

bool vk_buffer_writable_early(const struct gpu_buffer *buffer, size_t offset)
{
    return buffer->main_use != buffer->device->commands.point || offset >= buffer->main_end;
}

void vk_buffer_access(struct gpu_buffer *buffer, bool early, size_t write_end)
{
    struct vk_commands *commands = &buffer->device->commands;
    if (write_end > buffer->written_end)
        buffer->written_end = write_end;
    if (buffer->object.last_use < commands->point)
        buffer->object.last_use = commands->point;
    if (!early)
        vk_buffer_use(buffer, commands->point);
    if (!early && write_end > 0)
        buffer->main_write = commands->point;
    commands->open->host_reads |= write_end > 0 && buffer->memory != GPU_MEMORY_DEVICE;
}

static bool host_may_write(struct gpu_buffer *buffer, size_t offset)
{
    if (!buffer->allocation.mapping || buffer->memory == GPU_MEMORY_READBACK)
        return false;
    return (buffer->memory == GPU_MEMORY_DEVICE && offset >= buffer->written_end) ||
           gpu_point_reached(buffer->device, buffer->object.last_use);
}

static bool copy_on_device(struct gpu_buffer *buffer, size_t offset, size_t size, const void *data,
                           bool is_unread)
{
    struct gpu_device *device = buffer->device;
    struct gpu_span staging;
    void *room = vk_commands_begin(device) ? gpu_stream(device, size, &staging) : NULL;
    if (!room)
        return false;
    memcpy(room, data, size);

    const bool early = vk_buffer_writable_early(buffer, offset) ||
                       (is_unread && buffer->main_write != device->commands.point);
    if (!early)
        vk_barriers_add_buffers(&device->main_barriers);
    const VkCommandBuffer commands =
        early ? vk_prologue_for_buffer_copy(buffer, offset, size) : vk_main_commands(device);
    const VkBufferCopy copy = {staging.offset, offset, size};
    device->vk.CmdCopyBuffer(commands, staging.buffer->handle, buffer->handle, 1, &copy);
    if (!early)
        vk_barriers_add_buffers(&device->main_barriers);
    vk_buffer_access(buffer, early, offset + size);
    return true;
}

static bool write_bytes(struct gpu_buffer *buffer, size_t offset, size_t size, const void *data,
                        bool is_unread)
{
    if (offset > buffer->size || size > buffer->size - offset || !vk_device_works(buffer->device))
        return false;
    if (size == 0)
        return true;
    buffer->device->commands.traffic.buffer_bytes_written += size;
    if (!host_may_write(buffer, offset))
        return copy_on_device(buffer, offset, size, data, is_unread);
    memcpy(buffer->allocation.mapping + offset, data, size);
    if (offset + size > buffer->written_end)
        buffer->written_end = offset + size;
    return true;
}

bool gpu_buffer_write(struct gpu_buffer *buffer, size_t offset, size_t size, const void *data)
{
    return write_bytes(buffer, offset, size, data, false);
}

bool gpu_buffer_write_unused(struct gpu_buffer *buffer, size_t offset, size_t size,
                             const void *data)
{
    return write_bytes(buffer, offset, size, data, true);
}

bool gpu_buffer_is_in_use(const struct gpu_buffer *buffer)
{
    return buffer->object.last_use >= buffer->device->commands.point;
}

struct gpu_buffer *gpu_buffer_create_filled(struct gpu_device *device, size_t size,
                                            const void *data)
{
    struct gpu_buffer *buffer = gpu_buffer_create(device, size, GPU_MEMORY_DEVICE);
    if (!buffer || gpu_buffer_write(buffer, 0, size, data))
        return buffer;
    gpu_buffer_unref(buffer);
    return NULL;
}
