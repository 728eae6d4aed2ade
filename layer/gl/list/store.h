/* A list's meshes share one device buffer, so that a batch goes on from one to the next. */
#ifndef VELLUM_GL_LIST_STORE_H
#define VELLUM_GL_LIST_STORE_H

#include "vk/buffer.h"

struct list_mesh;

struct gl_list_store {
    struct list_mesh *first, *last;
    struct gpu_buffer *buffer; /* or NULL */
    bool is_refused;           /* the device has had no room for it */
};

void gl_list_store_add(struct gl_list_store *store, struct list_mesh *mesh);
/* These need the lock. The first makes the buffer if there is none, and may return NULL. */
struct gpu_buffer *gl_list_store_buffer(struct gl_list_store *store, struct gpu_device *device);
void gl_list_store_finish(struct gl_list_store *store);

#endif
