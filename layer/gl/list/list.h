/* Display lists: chains of nodes, each a function and its payload. */
#ifndef VELLUM_GL_LIST_LIST_H
#define VELLUM_GL_LIST_LIST_H

#include "gl/api_types.h"

enum { MAX_LIST_NESTING = 64 };

struct gl_list;

struct gl_list_state {
    GLenum mode; /* 0, GL_COMPILE or GL_COMPILE_AND_EXECUTE; 0 while a recorded command runs */
    GLuint name; /* of the open list, or 0 */
    struct gl_list *open;
    uint32_t depth;          /* of the lists being replayed */
    uint32_t calls_too_deep; /* since the program's own call */
};

/* Both run with the device's lock held. Other contexts that share the list may call them. */
typedef void gl_replay_function(struct gl_context *ctx, void *payload);
typedef void gl_payload_destructor(void *payload);

/* Appends a node to the open list, after the geometry gathered so far. Returns its payload: `size`
 * zeroed bytes, aligned for any type, that never move. `destroy` may be NULL. Returns NULL, with
 * GL_OUT_OF_MEMORY, if there is no room. Needs no lock. */
void *gl_list_append(struct gl_context *ctx, gl_replay_function *replay, size_t size,
                     gl_payload_destructor *destroy);
/* The same, but leaves the gathered geometry open. */
void *gl_list_append_geometry(struct gl_context *ctx, gl_replay_function *replay, size_t size,
                              gl_payload_destructor *destroy);
/* Where the open list keeps its meshes. */
struct gl_list_store *gl_open_list_store(struct gl_context *ctx);
/* Appends a node that raises an error when it is replayed. `cause` is a string constant. */
void gl_list_append_error(struct gl_context *ctx, GLenum error, const char *cause);

/* The bytes that glCallLists takes for each name. 0 for an unknown type. */
int gl_list_name_size(GLenum type);

void gl_lists_init(struct gl_context *ctx);
void gl_lists_finish(struct gl_context *ctx);

#endif
