/* Work that waits for the geometry pass. shaders/geometry/tasks.h describes its kernels.
 *
 * Addresses count from the start of each kind of room, until the tasks are recorded. */
#ifndef VELLUM_DRAW_RECORD_PASS_TASKS_H
#define VELLUM_DRAW_RECORD_PASS_TASKS_H

#include "base/array.h"
#include "draw/geometry.h"
#include "draw/record/block.h"
#include "vk/prepass.h"

/* So many fill the work groups that every device allows in a dispatch. */
enum { MOST_IN_A_TASK = GPU_MOST_GROUPS * GROUP_SIZE };

struct pending_fetch {
    struct gpu_buffer *source, *elements; /* references, but for the tasks' own stream */
    uint32_t first_byte, end_byte;        /* what it may read of the source */
    struct fetch_task task;
};

struct pending_covers {
    struct cover_task task;
    uint32_t item_count;
    uint32_t carry; /* CARRY_IN and CARRY_OUT */
    bool is_fill;   /* for the fill kernel */
};

struct pass_tasks {
    struct array fetches, shades, covers;
    struct array table;         /* of vec4: uniforms and constant attributes */
    struct array primitives;    /* of struct draw_primitive */
    struct mapped_block stream; /* vertices and elements that came from host memory */

    uint32_t shaded_key;       /* KEY_SHADED */
    uint32_t needed_slots;     /* the attributes that shading reads */
    uint32_t stride;           /* of vertices, before and after shading */
    uint32_t vertex_room;      /* in scratch memory: vertices, elements and primitives */
    uint64_t cover_room;       /* at most: covers, and what making them takes */
    struct gpu_shader *kernel; /* a reference to a program's, or NULL */
    bool has_fills;
    struct line_uniforms lines;
};

/* A vertex is shaded in place, so it takes the larger of its sizes before and after. */
uint32_t shaded_stride(const struct draw_state *state, uint32_t shaded_key);

/* This keeps their table within one of the recorder's blocks. */
static inline bool tasks_are_full(const struct pass_tasks *tasks)
{
    return tasks->table.count + tasks->primitives.count >= GPU_BLOCK_SIZE / 2 / sizeof(vec4);
}

/* Sets the layout of vertices and the kernel, for tasks that are empty. */
void tasks_begin(struct pass_tasks *tasks, struct gpu_device *device,
                 const struct draw_state *state, uint32_t shaded_key);
/* These need the lock. */
void tasks_empty(struct pass_tasks *tasks);
void tasks_finish(struct pass_tasks *tasks);

/* The room that this takes in the stream. Tasks must be recorded before the stream is renewed. */
static inline size_t stream_size(const struct draw_vertices *vertices, size_t element_count)
{
    return ((size_t)vertices->count * vertices->layout->size + element_count / 4 + 1) *
           sizeof(vec4);
}

/* These copy to the stream, which has room. Of the vertices' attributes, only `slots` are kept. */
void tasks_stream_vertices(struct pass_tasks *tasks, const struct draw_vertices *vertices,
                           uint32_t slots, struct draw_arrays *arrays);
struct draw_array tasks_stream_elements(struct pass_tasks *tasks, const uint32_t *elements,
                                        uint32_t count);

/* These take room in scratch memory. If there is an array of elements, `first` is a position in
 * that. They need the lock, unless all buffers are the stream. */
bool tasks_fetch_vertices(struct pass_tasks *tasks, const struct draw_arrays *arrays,
                          const struct draw_array *elements, uint32_t first, uint32_t count);
bool tasks_fetch_elements(struct pass_tasks *tasks, const struct draw_array *elements,
                          uint32_t count);
bool tasks_fetch_primitives(struct pass_tasks *tasks, const struct draw_array *primitives,
                            uint32_t first, uint32_t count);

/* Runs the vertex stage on the vertices from `address` to the end of the room taken so far. */
bool tasks_shade(struct pass_tasks *tasks, struct draw_state *state, uint32_t address,
                 uint32_t stored_slots, const vec4 *current);

#endif
