/* From the caller's buffers and textures to descriptors. */
#include <string.h>

#include "vk/device/device.h"

/* Some devices copy a uniform block's whole range for each draw. */
enum { STAND_IN_SIZE = 16384, STAND_IN_RANGE = 64 };

static struct gpu_buffer *stand_in_buffer(struct gpu_device *device)
{
    struct gpu_buffer **buffer = &device->stand_ins.buffer;
    if (!*buffer && (*buffer = gpu_buffer_create(device, STAND_IN_SIZE, GPU_MEMORY_UPLOAD)))
        memset(gpu_buffer_mapping(*buffer), 0, STAND_IN_SIZE);
    return *buffer;
}

static enum spirv_sampler declared_sampler(const struct vk_pipeline *pipeline, uint32_t binding)
{
    const struct spirv_module *first = &pipeline->shaders[0]->module;
    return (first->textures >> binding & 1 ? first : &pipeline->shaders[1]->module)
        ->samplers[binding];
}

/* It reads as (0, 0, 0, 1), like GL's incomplete texture. */
static bool make_stand_in(struct gpu_device *device, enum spirv_sampler kind,
                          struct gpu_texture *texture)
{
    static const struct gpu_image_info infos[] = {
        [SPIRV_SAMPLER_2D] = {GPU_FORMAT_R8, GPU_SHAPE_2D, .width = 1, .height = 1},
        [SPIRV_SAMPLER_3D] = {GPU_FORMAT_R8, GPU_SHAPE_3D, .width = 1, .height = 1},
        [SPIRV_SAMPLER_CUBE] = {GPU_FORMAT_R8, GPU_SHAPE_CUBE, .width = 1, .height = 1},
        [SPIRV_SAMPLER_SHADOW] = {GPU_FORMAT_D16, GPU_SHAPE_2D, .width = 1, .height = 1},
        [SPIRV_SAMPLER_UINT] = {GPU_FORMAT_R8_UINT, GPU_SHAPE_2D, .width = 1, .height = 1},
    };
    struct gpu_image **image = &device->stand_ins.images[kind];
    if (!*image)
        *image = gpu_image_create(device, &infos[kind]);
    *texture = (struct gpu_texture){
        .image = *image, .level_count = 1, .sampler.compares = kind == SPIRV_SAMPLER_SHADOW};
    return *image != NULL;
}

static struct vk_view_key view_key_of(const struct gpu_texture *texture)
{
    const struct gpu_image_info *info = &texture->image->info;
    const uint32_t base =
        texture->base_level < info->levels ? texture->base_level : info->levels - 1;
    const uint32_t most = info->levels - base, aspects = gpu_format_aspects(info->format);
    struct vk_view_key key = {
        .base_level = (uint8_t)base,
        .level_count = texture->level_count && texture->level_count < most ? texture->level_count
                                                                           : (uint8_t)most,
        .aspects = texture->aspect ? texture->aspect : aspects & ~GPU_ASPECT_STENCIL,
        .format = texture->encoding == GPU_ENCODING_OF_FORMAT
                      ? info->format
                      : vk_encoded_format(info->format, texture->encoding == GPU_ENCODING_SRGB),
        .layer = texture->layer,
    };
    memcpy(key.swizzle, texture->swizzle, sizeof key.swizzle);
    return key;
}

static bool is_attached(const struct gpu_texture *texture, const struct gpu_target *target)
{
    const uint32_t levels = target ? vk_target_levels(target, texture->image) : 0;
    if (!levels)
        return false;
    const struct vk_view_key key = view_key_of(texture);
    return levels & vk_level_set(key.base_level, key.level_count);
}

/* Gives the textures their contents. This changes layouts, so it comes before any is resolved.
 * Finds those that are to be read from a snapshot. */
static bool settle_textures(const struct gpu_bindings *bindings, uint32_t set,
                            const struct gpu_target *target, uint32_t *attached)
{
    FOR_EACH_BIT (binding, set) {
        const struct gpu_texture *texture = &bindings->textures[binding - GPU_BUFFER_BINDINGS];
        if (!texture->image)
            continue;
        const struct vk_view_key key = view_key_of(texture);
        if (!vk_image_settle(texture->image, key.base_level, key.level_count))
            return false;
        if (!is_attached(texture, target))
            continue;
        *attached |= 1u << binding;
        if (!vk_image_take_snapshot(texture->image, key.base_level, key.level_count))
            return false;
    }
    return true;
}

static bool resolve_texture(struct gpu_device *device, const struct gpu_texture *texture,
                            struct vk_storage *storage, bool *follows_main,
                            VkDescriptorImageInfo *info)
{
    const struct vk_view_key key = view_key_of(texture);
    if (storage->device != device || !vk_storage_define(storage, key.base_level, key.level_count))
        return false;
    vk_storage_use(storage, key.base_level, key.level_count, ACCESS_SAMPLE);
    *follows_main |= !vk_storage_is_only_sampled(storage, key.base_level, key.level_count);
    *info = (VkDescriptorImageInfo){vk_sampler_for(device, texture), vk_storage_view(storage, &key),
                                    vk_access_layout(ACCESS_SAMPLE)};
    return info->sampler && info->imageView;
}

static uint32_t changed_textures(const struct vk_descriptors *descriptors,
                                 const struct gpu_bindings *bindings, uint32_t set)
{
    uint32_t changed = set & ~descriptors->resolved;
    FOR_EACH_BIT (binding, set & descriptors->resolved) {
        const struct gpu_texture *now = &bindings->textures[binding - GPU_BUFFER_BINDINGS];
        const struct gpu_texture *before = &descriptors->textures[binding - GPU_BUFFER_BINDINGS];
        if (now->image != before->image || (now->image && memcmp(now, before, sizeof *now) != 0))
            changed |= 1u << binding;
    }
    return changed;
}

static bool resolve_textures(struct gpu_device *device, struct vk_descriptors *descriptors,
                             const struct vk_pipeline *pipeline,
                             const struct gpu_bindings *bindings, const struct gpu_target *target)
{
    const uint32_t all = pipeline->layout->textures;
    uint32_t changed = changed_textures(descriptors, bindings, all), attached = 0;
    if (!settle_textures(bindings, changed, target, &attached))
        return false;
    if (!device->pass.is_open)
        changed = all;

    FOR_EACH_BIT (binding, changed) {
        const uint32_t i = binding - GPU_BUFFER_BINDINGS, bit = 1u << binding;
        struct gpu_texture texture = descriptors->textures[i] = bindings->textures[i];
        VkDescriptorImageInfo info, *old = &descriptors->images[i];
        descriptors->resolved &= ~bit;
        if (!texture.image && !make_stand_in(device, declared_sampler(pipeline, binding), &texture))
            return false;
        const struct gpu_image *image = attached & bit ? texture.image->snapshot : texture.image;
        if (!resolve_texture(device, &texture, image->storage, &descriptors->follows_main, &info))
            return false;
        if (info.imageView != old->imageView || info.sampler != old->sampler)
            descriptors->unsent |= bit;
        *old = info;
        descriptors->resolved |= bit & ~attached;
    }
    return true;
}

/* Gathers the vectors that the vertex stage passes on. The host has written their blocks. */
static bool gather_passed_uniforms(struct gpu_device *device, struct vk_passed_uniforms *passed,
                                   const struct spirv_uniform_varyings *uniform_varyings,
                                   const struct gpu_bindings *bindings)
{
    uint32_t vectors[GPU_UNIFORM_VARYINGS][4] = {0};
    const size_t size = uniform_varyings->count * sizeof *vectors;
    for (uint32_t i = 0; i < uniform_varyings->count; i++) {
        const struct gpu_span *span = &bindings->buffers[uniform_varyings->vectors[i].binding];
        const size_t offset = uniform_varyings->vectors[i].index * sizeof *vectors;
        if (span->buffer && offset + sizeof *vectors <= span->size)
            memcpy(vectors[i], (char *)gpu_buffer_mapping(span->buffer) + span->offset + offset,
                   sizeof *vectors);
    }
    if (passed->point == device->commands.point && passed->span.size == size &&
        memcmp(passed->vectors, vectors, size) == 0)
        return true;
    void *room = gpu_stream(device, size, &passed->span);
    passed->point = room ? device->commands.point : 0;
    if (room)
        memcpy(room, memcpy(passed->vectors, vectors, size), size);
    return room != NULL;
}

static bool resolve_buffers(struct gpu_device *device, struct vk_descriptors *descriptors,
                            const struct vk_pipeline *pipeline, const struct gpu_bindings *bindings)
{
    const struct vk_layout *layout = pipeline->layout;
    const bool passes_uniforms = pipeline->uniform_varyings.count > 0;
    if (passes_uniforms && !gather_passed_uniforms(device, &descriptors->passed,
                                                   &pipeline->uniform_varyings, bindings))
        return false;
    FOR_EACH_BIT (i, layout->buffers) {
        struct gpu_span span = passes_uniforms && i == GPU_UNIFORM_VARYING_BINDING
                                   ? descriptors->passed.span
                                   : bindings->buffers[i];
        if (!span.buffer || span.size == 0)
            span = (struct gpu_span){stand_in_buffer(device), 0, STAND_IN_RANGE};
        if (!span.buffer)
            return false;
        const uint32_t limit = layout->storage_buffers >> i & 1 ? device->caps.max_storage_range
                                                                : device->caps.max_uniform_range;
        const VkDescriptorBufferInfo info = {span.buffer->handle, span.offset,
                                             span.size < limit ? span.size : limit};
        if (memcmp(&info, &descriptors->buffers[i], sizeof info) != 0) {
            descriptors->buffers[i] = info;
            descriptors->unsent |= 1u << i;
        }
    }
    return true;
}

bool vk_bindings_resolve(struct gpu_device *device, struct vk_descriptors *descriptors,
                         const struct vk_pipeline *pipeline, const struct gpu_bindings *bindings,
                         const struct gpu_target *target)
{
    return resolve_textures(device, descriptors, pipeline, bindings, target) &&
           resolve_buffers(device, descriptors, pipeline, bindings);
}
