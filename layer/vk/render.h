/* Drawing. The caller states everything that a draw needs, and only differences reach Vulkan.
 * The structs are compared and hashed as bytes: zero them before filling them. */
#ifndef VELLUM_VK_RENDER_H
#define VELLUM_VK_RENDER_H

#include "vk/image.h"
#include "vk/shader.h"

enum {
    GPU_MAX_COLORS = 4,
    GPU_MAX_CONSTANTS = 25,
    GPU_MAX_ATTRIBUTES = 32,
    GPU_BUFFER_BINDINGS = 8,   /* bindings 0 to 7: uniform or storage, as the shader declares */
    GPU_TEXTURE_BINDINGS = 19, /* bindings from 8: combined image samplers */
};

/* These enums have Vulkan's values. */
enum gpu_compare {
    GPU_NEVER,
    GPU_LESS,
    GPU_EQUAL,
    GPU_LESS_EQUAL,
    GPU_GREATER,
    GPU_NOT_EQUAL,
    GPU_GREATER_EQUAL,
    GPU_ALWAYS,
};
enum gpu_stencil_op {
    GPU_KEEP,
    GPU_ZERO,
    GPU_REPLACE,
    GPU_INCREMENT,
    GPU_DECREMENT,
    GPU_INVERT,
    GPU_INCREMENT_WRAP,
    GPU_DECREMENT_WRAP,
};
enum gpu_factor {
    GPU_FACTOR_ZERO,
    GPU_FACTOR_ONE,
    GPU_FACTOR_SRC_COLOR,
    GPU_FACTOR_ONE_MINUS_SRC_COLOR,
    GPU_FACTOR_DST_COLOR,
    GPU_FACTOR_ONE_MINUS_DST_COLOR,
    GPU_FACTOR_SRC_ALPHA,
    GPU_FACTOR_ONE_MINUS_SRC_ALPHA,
    GPU_FACTOR_DST_ALPHA,
    GPU_FACTOR_ONE_MINUS_DST_ALPHA,
    GPU_FACTOR_CONSTANT_COLOR,
    GPU_FACTOR_ONE_MINUS_CONSTANT_COLOR,
    GPU_FACTOR_CONSTANT_ALPHA,
    GPU_FACTOR_ONE_MINUS_CONSTANT_ALPHA,
    GPU_FACTOR_SRC_ALPHA_SATURATE,
};
enum gpu_equation { GPU_ADD, GPU_SUBTRACT, GPU_REVERSE_SUBTRACT, GPU_MIN, GPU_MAX };
enum gpu_wrap { GPU_REPEAT, GPU_MIRRORED_REPEAT, GPU_CLAMP_TO_EDGE, GPU_CLAMP_TO_BORDER };
enum gpu_swizzle {
    GPU_SWIZZLE_SAME,
    GPU_SWIZZLE_ZERO,
    GPU_SWIZZLE_ONE,
    GPU_SWIZZLE_R,
    GPU_SWIZZLE_G,
    GPU_SWIZZLE_B,
    GPU_SWIZZLE_A,
};
enum gpu_cull { GPU_CULL_NONE, GPU_CULL_FRONT, GPU_CULL_BACK, GPU_CULL_BOTH };
enum gpu_topology { GPU_POINTS = 0, GPU_LINES = 1, GPU_TRIANGLES = 3 };

struct gpu_rect {
    int32_t x, y;
    uint32_t width, height;
};

struct gpu_attachment {
    struct gpu_image *image; /* or NULL */
    uint32_t level, layer : 31;
    /* Draws and clears give light, which is blended as such and stored as sRGB. The image is sRGB
     * or sRGB-capable. Otherwise nothing is converted, whatever the format. */
    uint32_t encodes_srgb : 1;
};

struct gpu_target {
    struct gpu_attachment colors[GPU_MAX_COLORS], depth_stencil;
    uint32_t width, height;
};

struct gpu_program {
    struct gpu_shader *vertex, *fragment;
    uint64_t varyings, flat_varyings; /* sets of slots */
    uint64_t clip_distances; /* no slot, or that of the output which becomes gl_ClipDistance */
    uint32_t constants[GPU_MAX_CONSTANTS]; /* specialization constants, by id */
    uint8_t topology;                      /* lines are true rectangles with rectangular_lines */
    bool writes_depth;                     /* if not, stores to gl_FragDepth are cut out */
};

enum gpu_component {
    GPU_FLOAT,
    GPU_UINT32, /* read as uvec4 */
    GPU_UNORM8,
    GPU_SNORM8,
    GPU_USCALED8,
    GPU_SSCALED8,
    GPU_UNORM16,
    GPU_SNORM16,
    GPU_USCALED16,
    GPU_SSCALED16,
};

/* Needs no lock. */
bool gpu_attribute_supported(const struct gpu_device *device, enum gpu_component type, int count);

struct gpu_attribute {
    uint8_t slot, type, count, stream;
    uint32_t offset; /* below 2048 */
};

/* Attributes come in order of slot. A stream of stride 0 gives every vertex the same value. */
struct gpu_vertices {
    uint32_t attribute_count, stream_count;
    struct gpu_attribute attributes[GPU_MAX_ATTRIBUTES];
    struct gpu_vertex_stream {
        struct gpu_buffer *buffer;
        uint32_t offset, stride;
    } streams[GPU_MAX_ATTRIBUTES];
    struct gpu_span indices; /* 32 bits each; no buffer for gpu_draw */
};

struct gpu_blend {
    bool enabled, logic_op_enabled, alpha_to_coverage, alpha_to_one;
    uint8_t src_color, dst_color, color_equation, src_alpha, dst_alpha, alpha_equation;
    uint8_t logic_op;   /* Vulkan's order, from clear to set */
    uint8_t write_mask; /* red is bit 0 */
    uint32_t disabled_samples;
};

struct gpu_stencil {
    uint8_t compare, fail, depth_fail, pass, reference, compare_mask, write_mask;
};

/* Window y grows with the row number, and winding is meant as in GL. */
struct gpu_raster {
    struct gpu_rect viewport, scissor; /* the scissor lies within the target */
    uint32_t viewport_growth; /* the viewport is 1 + this many times as large, about its centre */
    float depth_near, depth_far;
    float depth_bias_units, depth_bias_slope;
    float line_width;
    float blend_color[4];
    uint8_t cull, depth_compare;
    bool front_is_clockwise, depth_test, depth_write, stencil_test;
    struct gpu_stencil front, back;
};

struct gpu_sampler {
    bool linear_min, linear_mag, linear_mip, compares;
    uint8_t wrap[3], compare;
    float min_lod, max_lod, lod_bias, anisotropy;
    /* As the shader is to see it. Without custom_border_color it is transparent black, opaque
     * black or opaque white, and the swizzle does not change it. */
    float border[4];
};

/* What a renderable image's colours are taken for. Only sRGB is decoded. */
enum gpu_encoding { GPU_ENCODING_OF_FORMAT, GPU_ENCODING_LINEAR, GPU_ENCODING_SRGB };

/* An image that the target also holds is read as it was before the draw. */
struct gpu_texture {
    struct gpu_image *image;
    uint8_t base_level, level_count;
    uint8_t aspect : 4; /* 0 for colour, or for depth if there is depth */
    uint8_t encoding : 4;
    uint8_t layer; /* 0 for the image's own shape, or 1 + the cube face to see as a 2D image */
    uint8_t swizzle[4];
    struct gpu_sampler sampler;
};

/* A binding that the shader declares and that is left empty gets a harmless stand-in. Uniform
 * blocks are in upload buffers. */
struct gpu_bindings {
    struct gpu_span buffers[GPU_BUFFER_BINDINGS];
    struct gpu_texture textures[GPU_TEXTURE_BINDINGS];
};

/* Counts samples, across render passes and submissions. */
struct gpu_query;

struct gpu_draw_state {
    struct gpu_target target;
    struct gpu_program program;
    struct gpu_blend blend;
    struct gpu_raster raster;
    struct gpu_bindings bindings;
    struct gpu_vertices vertices;
    struct gpu_query *query; /* or NULL */
};

/* Makes the state current for the draws that follow at once. They must be skipped if it fails. */
bool gpu_prepare(struct gpu_device *device, const struct gpu_draw_state *state);
/* The same, and cheaper, if nothing but the raster state has changed since the last draw. */
bool gpu_change_raster(struct gpu_device *device, const struct gpu_draw_state *state);
void gpu_draw(struct gpu_device *device, uint32_t first, uint32_t count);

struct gpu_indexed_draw {
    uint32_t first_index, index_count;
    int32_t vertex_offset;
    uint32_t first_instance, instance_count;
};
void gpu_draw_indexed(struct gpu_device *device, const struct gpu_indexed_draw *draw);

struct gpu_clear {
    unsigned aspects;
    float color[4], depth;
    uint8_t stencil;
};

/* Ignores masks. A clear of the whole target is best: it can be the next pass's load operation. */
bool gpu_clear(struct gpu_device *device, const struct gpu_target *target,
               const struct gpu_rect *area, const struct gpu_clear *values);

/* What has moved through memory apart from drawing, or been spared, since the device was opened. */
struct gpu_traffic {
    uint64_t resolve_commands; /* resolves that were no part of a render pass */
    uint64_t unstored_images;  /* attachments that a render pass did not store */
    uint64_t buffer_bytes_written;
};
struct gpu_traffic gpu_traffic(const struct gpu_device *device);

struct gpu_query *gpu_query_create(struct gpu_device *device);
void gpu_query_destroy(struct gpu_query *query);
/* The samples passed by all draws that named the query. False if not known yet; asking submits.
 * It waits as gpu_wait_unlocked does. */
bool gpu_query_result(struct gpu_query *query, bool wait, uint64_t *samples);

#endif
