/* The draw layer: state and vertices in, as few Vulkan draws as possible out.
 *
 * A draw context belongs to one thread at a time, and takes the device's lock only to record. */
#ifndef VELLUM_DRAW_DRAW_H
#define VELLUM_DRAW_DRAW_H

#include <string.h>

#include "draw/assemble.h"
#include "draw/mask.h"

struct draw_context;

struct draw_context *draw_context_create(struct gpu_device *device);
/* Drops the open batch. */
void draw_context_destroy(struct draw_context *draw);

/* The object part may be written freely. The others change only through the calls below, which
 * end the open batch first if the value is new and the batch depends on it. */
struct draw_state *draw_state(struct draw_context *draw);

void draw_change(struct draw_context *draw, void *member, const void *value, size_t size);
#define DRAW_SET(draw, member, value)                                    \
    do {                                                                 \
        _Static_assert(sizeof(member) == sizeof(value), "sizes differ"); \
        if (memcmp(&(member), &(value), sizeof(member)) != 0)            \
            draw_change(draw, &(member), &(value), sizeof(member));      \
    } while (0)

/* These hold references, and their caller holds the lock. */
void draw_set_target(struct draw_context *draw, const struct gpu_target *target);
void draw_set_texture(struct draw_context *draw, unsigned slot, const struct draw_texture *texture);
/* `member` is either stage of the state. The uniforms are copied. */
void draw_set_stage(struct draw_context *draw, struct draw_stage *member,
                    const struct draw_stage *stage);

/* Records the open batch. */
void draw_flush(struct draw_context *draw);
/* Whether something was left undrawn for want of memory since the last call. */
bool draw_take_failure(struct draw_context *draw);

/* Vertices on the CPU. An attribute that the layout lacks has its current value. */
struct draw_vertices {
    const vec4 *data;
    uint32_t count;
    const struct draw_layout *layout;
    const vec4 *current;
};

/* Draws primitives of one class. */
void draw_primitives(struct draw_context *draw, const struct draw_vertices *vertices,
                     const struct draw_primitive *primitives, size_t primitive_count);

/* A primitive whose state changes midway is transformed piece by piece, and then drawn. */
void draw_transform_piece(struct draw_context *draw, const struct draw_vertices *vertices);
void draw_pieces(struct draw_context *draw, enum draw_mode mode);

/* Transforms one vertex. False if it is clipped. */
bool draw_locate(struct draw_context *draw, const struct draw_vertices *vertex,
                 struct draw_window_vertex *out);

/* Geometry that lives in device buffers. */
struct draw_mesh {
    enum draw_class class;
    /* With the attributes that the state needs, but for those that have their current value. */
    const struct gpu_vertices *vertices;
    const vec4 *current;
    uint32_t first_index, index_count;
    int32_t vertex_offset;
    /* If there is no index buffer: a primitive whose indices are to be made now. */
    const struct draw_primitive *primitive;
};

/* Whether the state lets the device draw points or polygons with no help from the CPU. */
bool draw_accepts_meshes(const struct draw_context *draw, enum draw_class class);
/* Whether so few vertices are better merged into a batch than given a draw of their own. */
bool draw_prefers_merging(const struct draw_context *draw, enum draw_class class,
                          uint32_t vertex_count);
/* The caller holds the lock. */
void draw_mesh(struct draw_context *draw, const struct draw_mesh *mesh);

/* Lines whose ends are in a device buffer, of at most max_storage_range bytes. */
struct draw_segments {
    struct gpu_buffer *ends;
    const struct draw_layout *layout;
    const vec4 *current;
    uint32_t first, count;
    bool is_strip; /* segment n starts at vertex n, and not at 2n */
};

/* Whether the state lets the device set up lines. `in_strips` is also true of loops. */
bool draw_accepts_segments(const struct draw_context *draw, bool in_strips);
/* False if they are left for the CPU to draw. The caller holds the lock. */
bool draw_segments(struct draw_context *draw, const struct draw_segments *segments);

/* The indices of a primitive without elements, in a buffer that the context keeps. The caller holds
 * the lock. */
struct gpu_span draw_mode_indices(struct draw_context *draw, enum draw_mode mode, uint32_t count);

/* The fragments of bitmaps and pixel rectangles take their data from `raster`. */
void draw_bitmap(struct draw_context *draw, const struct draw_window_vertex *raster,
                 const struct draw_mask *mask, float x, float y);

struct draw_pixels {
    const struct gpu_texture *texture;
    struct gpu_rect source;
    bool is_depth;
    float x, y, zoom_x, zoom_y;
};
void draw_pixel_rect(struct draw_context *draw, const struct draw_window_vertex *raster,
                     const struct draw_pixels *pixels);

#endif
