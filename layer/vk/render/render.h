/* The render pass, and what is bound within it. */
#ifndef VELLUM_VK_RENDER_RENDER_H
#define VELLUM_VK_RENDER_RENDER_H

#include "vk/pipeline/pipeline.h"
#include "vk/submit/commands.h"

/* Vulkan wants to know at a pass's beginning what to resolve and store at its end. A pass for which
 * that matters is recorded into a secondary command buffer, and begun only when it ends. */
struct vk_pass {
    bool is_open;
    bool is_secondary;
    bool is_sealed; /* its end has been decided, so no more draws may join it */
    VkCommandBuffer commands;
    struct gpu_target target;
    struct vk_pass_formats formats;
    VkRenderingAttachmentInfo colors[GPU_MAX_COLORS], depth, stencil;
    VkPipeline first_pipeline; /* or null */
    struct gpu_query *query;   /* the one that is counting */
};

/* Ends any other pass first. `first` is the pipeline of its first draw, or NULL. */
bool vk_pass_begin(struct gpu_device *device, const struct gpu_target *target,
                   const struct vk_pipeline *first);
/* Does nothing if none is open. */
void vk_pass_end(struct gpu_device *device);
bool vk_pass_is_for(const struct vk_pass *pass, const struct gpu_target *target);
/* Has the open pass do what gpu_image_copy would, or returns false if it cannot. */
bool vk_pass_add_resolve(struct gpu_image *to, const struct gpu_region *to_region,
                         const struct gpu_image *from, const struct gpu_region *from_region);
/* Carries out the image's deferred clear. */
bool vk_pass_apply_clear(struct gpu_image *image);
struct vk_pass_formats vk_target_formats(const struct gpu_target *target);
/* The set of the image's levels that are attached. */
uint32_t vk_target_levels(const struct gpu_target *target, const struct gpu_image *image);

/* Within a pass: stops counting, and starts again for the query unless it is NULL. */
bool vk_query_switch(struct gpu_device *device, struct gpu_query *query);
/* Records the reset of the slots that the open submission has used. */
void vk_queries_reset(struct gpu_device *device, const struct vk_submission *submission);
/* Adds the counts of a finished submission to their queries. */
void vk_queries_collect(struct gpu_device *device, struct vk_submission *submission);

/* Bindings as the caller stated them, and as Vulkan is given them. */
struct vk_descriptors {
    struct gpu_texture textures[GPU_TEXTURE_BINDINGS];
    VkDescriptorImageInfo images[GPU_TEXTURE_BINDINGS];
    VkDescriptorBufferInfo buffers[GPU_BUFFER_BINDINGS];
    uint32_t resolved; /* the set of bindings whose `images` still answer to their `textures` */
    uint32_t unsent;   /* the set of bindings that the command buffer does not have yet */
    bool follows_main; /* a texture that has been resolved is not ready for the prepass */
    struct vk_passed_uniforms {
        uint32_t vectors[GPU_UNIFORM_VARYINGS][4];
        struct gpu_span span; /* holds them during the submission with this point */
        uint64_t point;
    } passed;
};

/* Brings the descriptors up to date and announces the images' accesses, which may end the render
 * pass. A dispatch has no target. */
bool vk_bindings_resolve(struct gpu_device *device, struct vk_descriptors *descriptors,
                         const struct vk_pipeline *pipeline, const struct gpu_bindings *bindings,
                         const struct gpu_target *target);

/* The two halves of vk_descriptors_send. Only the first can fail. A device that takes pushed
 * descriptors gets a null set. */
bool vk_descriptors_make_set(struct gpu_device *device, const struct vk_layout *layout,
                             const struct vk_descriptors *descriptors, VkDescriptorSet *set);
void vk_descriptors_bind(struct gpu_device *device, VkCommandBuffer commands,
                         VkPipelineBindPoint bind_point, const struct vk_layout *layout,
                         struct vk_descriptors *descriptors, VkDescriptorSet set);
bool vk_descriptors_send(struct gpu_device *device, VkCommandBuffer commands,
                         VkPipelineBindPoint bind_point, const struct vk_layout *layout,
                         struct vk_descriptors *descriptors);
void vk_descriptor_pools_reset(struct gpu_device *device, struct vk_submission *submission);

/* What empty bindings are given. Each is made when it is first needed. */
struct vk_stand_ins {
    struct gpu_buffer *buffer;
    struct gpu_image *images[SPIRV_SAMPLER_UINT + 1];
};

VkSampler vk_sampler_for(struct gpu_device *device, const struct gpu_texture *texture);
/* If the cache of samplers is nearly full, waits for the device and empties it. */
bool vk_samplers_make_room(struct gpu_device *device);

/* What the open pass has been told. A new pass starts afresh. */
struct vk_bound {
    bool is_valid;
    VkCommandBuffer commands;
    struct vk_pipeline_key key;
    const struct vk_pipeline *pipeline; /* for the key, or NULL */
    VkPipeline pipeline_handle;
    const struct vk_layout *layout;
    struct vk_descriptors descriptors;
    struct gpu_blend blend;
    struct gpu_raster raster;
    struct vk_tests tests;
    struct vk_vertex_input input;
    VkBuffer streams[GPU_MAX_ATTRIBUTES];
    VkDeviceSize stream_offsets[GPU_MAX_ATTRIBUTES];
    VkBuffer indices;
    uint32_t index_offset;
};

/* Called when the image is about to be freed, or has been given other storage. */
void vk_render_forget_image(const struct gpu_image *image);

struct vk_tests vk_tests_of(const struct gpu_raster *raster, const struct vk_pass_formats *formats);

/* These record what differs from the bound state, or everything if that is not valid. */
void vk_send_raster(struct gpu_device *device, const struct gpu_raster *raster);
void vk_send_blend(struct gpu_device *device, const struct gpu_blend *blend);
bool vk_send_vertices(struct gpu_device *device, const struct gpu_vertices *vertices,
                      const struct vk_vertex_input *input);

/* Picks the attributes that the shader reads. False if they pass the device's limits. */
bool vk_vertex_input_gather(const struct gpu_device *device, const struct gpu_vertices *vertices,
                            const struct gpu_shader *shader, struct vk_vertex_input *input);

#endif
