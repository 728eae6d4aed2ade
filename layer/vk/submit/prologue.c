/* Tracks each image's accesses, and moves what it can ahead of the main command buffer. */
#include "vk/device/device.h"

static bool needs_barrier(enum vk_access from, enum vk_access to)
{
    return from != to || vk_access_writes(to);
}

static struct vk_transition transition_of(const struct vk_storage *storage, uint32_t level,
                                          enum vk_access from, enum vk_access to)
{
    return (struct vk_transition){storage->handle, storage->aspects, level, from, to};
}

static void change_early_access(struct vk_storage *storage, uint32_t level, enum vk_access access)
{
    struct gpu_device *device = storage->device;
    struct vk_level *state = &storage->levels[level];
    if (needs_barrier(state->early, access)) {
        const struct vk_transition change = transition_of(storage, level, state->early, access);
        vk_barriers_add(device, &device->prologue.barriers, device->commands.open->prologue,
                        &change);
        device->commands.open->has_prologue = true;
    }
    state->early = access;
}

static void note_use(struct vk_storage *storage, enum vk_access access)
{
    if (vk_access_writes(access))
        storage->version = ++storage->device->prologue.image_writes;
    storage->object.last_use = storage->device->commands.point;
    vk_pin_claim(storage);
}

void vk_storage_use(struct vk_storage *storage, uint32_t first_level, uint32_t level_count,
                    enum vk_access access)
{
    struct gpu_device *device = storage->device;
    if (!storage->is_listed) {
        storage->is_listed = true;
        storage->next_used = device->prologue.used;
        device->prologue.used = storage;
    }
    note_use(storage, access);
    if (vk_access_writes(access))
        storage->written_by_main |= vk_level_set(first_level, level_count);

    for (uint32_t level = first_level; level < first_level + level_count; level++) {
        struct vk_level *state = &storage->levels[level];
        if (state->first == ACCESS_NONE) {
            state->first = access;
        } else if (needs_barrier(state->last, access)) {
            const struct vk_transition change = transition_of(storage, level, state->last, access);
            vk_pass_end(device);
            vk_barriers_add(device, &device->main_barriers, device->commands.open->main, &change);
        }
        state->last = access;
    }
}

bool vk_storage_is_only_sampled(const struct vk_storage *storage, uint32_t first_level,
                                uint32_t level_count)
{
    for (uint32_t level = first_level; level < first_level + level_count; level++)
        if (storage->levels[level].first != ACCESS_SAMPLE)
            return false;
    return !(storage->written_by_main & vk_level_set(first_level, level_count));
}

void vk_storage_use_early(struct vk_storage *storage, uint32_t first_level, uint32_t level_count,
                          enum vk_access access)
{
    if (storage->awaiting_upload & vk_level_set(first_level, level_count))
        vk_prologue_commands(storage->device);
    note_use(storage, access);
    for (uint32_t level = first_level; level < first_level + level_count; level++)
        change_early_access(storage, level, access);
}

static void record_waiting(struct gpu_device *device)
{
    struct vk_prologue *prologue = &device->prologue;
    const VkCommandBuffer commands = device->commands.open->prologue;
    vk_barriers_record(device, &prologue->barriers, commands);
    for (uint32_t i = 0; i < prologue->upload_count; i++) {
        const struct vk_upload *upload = &prologue->uploads[i];
        device->vk.CmdCopyBufferToImage(commands, upload->source, upload->storage->handle,
                                        VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &upload->copy);
        upload->storage->awaiting_upload = 0;
    }
    prologue->upload_count = 0;
}

VkCommandBuffer vk_prologue_commands(struct gpu_device *device)
{
    record_waiting(device);
    device->commands.open->has_prologue = true;
    return device->commands.open->prologue;
}

static bool intervals_meet(int64_t a, int64_t a_length, int64_t b, int64_t b_length)
{
    return a < b + b_length && b < a + a_length;
}

static bool copies_overlap(const VkBufferImageCopy *a, const VkBufferImageCopy *b)
{
    const VkImageSubresourceLayers *p = &a->imageSubresource, *q = &b->imageSubresource;
    return p->mipLevel == q->mipLevel &&
           intervals_meet(p->baseArrayLayer, p->layerCount, q->baseArrayLayer, q->layerCount) &&
           intervals_meet(a->imageOffset.x, a->imageExtent.width, b->imageOffset.x,
                          b->imageExtent.width) &&
           intervals_meet(a->imageOffset.y, a->imageExtent.height, b->imageOffset.y,
                          b->imageExtent.height) &&
           intervals_meet(a->imageOffset.z, a->imageExtent.depth, b->imageOffset.z,
                          b->imageExtent.depth);
}

static bool overlaps_waiting(const struct vk_prologue *prologue, const struct vk_upload *upload)
{
    /* Synchronization validation takes neighbouring compressed blocks for the same ones. */
    if (vk_format_is_compressed(upload->storage->info.format))
        return true;
    for (uint32_t i = 0; i < prologue->upload_count; i++)
        if (prologue->uploads[i].storage == upload->storage &&
            copies_overlap(&prologue->uploads[i].copy, &upload->copy))
            return true;
    return false;
}

void vk_prologue_upload(const struct vk_upload *upload)
{
    struct vk_storage *storage = upload->storage;
    struct vk_prologue *prologue = &storage->device->prologue;
    const uint32_t level = upload->copy.imageSubresource.mipLevel;

    if (prologue->upload_count == COUNT_OF(prologue->uploads))
        record_waiting(storage->device);
    if (!(storage->awaiting_upload >> level & 1) || overlaps_waiting(prologue, upload))
        vk_storage_use_early(storage, level, 1, ACCESS_COPY_TO);
    storage->awaiting_upload |= 1u << level;
    prologue->uploads[prologue->upload_count++] = *upload;
}

static void order_buffers(struct vk_prologue *prologue)
{
    vk_barriers_add_buffers(&prologue->barriers);
    prologue->buffer_barriers++;
    prologue->writes_buffers = true;
}

VkCommandBuffer vk_prologue_for_buffer_copy(struct gpu_buffer *buffer, size_t offset, size_t size)
{
    struct vk_prologue *prologue = &buffer->device->prologue;
    const size_t end = offset + size;
    if (!prologue->writes_buffers || (buffer->early_barrier == prologue->buffer_barriers &&
                                      offset < buffer->early_end && end > buffer->early_start))
        order_buffers(prologue);

    const bool is_first = buffer->early_barrier != prologue->buffer_barriers;
    buffer->early_barrier = prologue->buffer_barriers;
    if (is_first || offset < buffer->early_start)
        buffer->early_start = offset;
    if (is_first || end > buffer->early_end)
        buffer->early_end = end;
    return vk_prologue_commands(buffer->device);
}

VkCommandBuffer vk_prologue_for_dispatches(struct gpu_device *device)
{
    order_buffers(&device->prologue);
    return vk_prologue_commands(device);
}

static void hand_over(struct vk_storage *storage)
{
    for (uint32_t level = 0; level < storage->info.levels; level++) {
        struct vk_level *state = &storage->levels[level];
        if (state->first == ACCESS_NONE)
            continue;
        change_early_access(storage, level, state->first);
        *state = (struct vk_level){.early = state->last};
    }
    storage->written_by_main = 0;
    storage->is_listed = false;
}

void vk_prologue_close(struct gpu_device *device)
{
    struct vk_prologue *prologue = &device->prologue;
    record_waiting(device);
    for (struct vk_storage *storage = prologue->used; storage; storage = storage->next_used)
        hand_over(storage);
    prologue->used = NULL;
    vk_prepass_close(device);
    if (prologue->writes_buffers)
        order_buffers(prologue);
    prologue->writes_buffers = false;
    record_waiting(device);
}
