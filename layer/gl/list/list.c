/* Section 5.4. */
#include "gl/list/list.h"

#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/list/store.h"

enum {
    FIRST_CHUNK_SIZE = 256,
    LAST_CHUNK_SIZE = 64 << 10,
    /* A list that calls itself twice would make 2^64 calls before the nesting limit ended it.
     * After this many calls past the limit, the lists being replayed call no more. */
    MAX_CALLS_TOO_DEEP = 16,
};

struct node {
    gl_replay_function *replay;
    struct node *next;
    gl_payload_destructor *destroy;
    max_align_t payload[];
};

/* Nodes are packed into chunks, so that replay walks memory in order. */
struct chunk {
    struct chunk *previous;
    size_t size, used;
    max_align_t bytes[];
};

struct gl_list {
    uint32_t references; /* its name's, and those of replays */
    struct node *first, **end;
    struct chunk *chunk;
    struct gl_list_store store;
};

static void release_list(struct gl_context *ctx, void *object)
{
    (void)ctx;
    struct gl_list *list = object;
    if (!list || --list->references > 0)
        return;
    for (struct node *node = list->first; node; node = node->next)
        if (node->destroy)
            node->destroy(node->payload);
    gl_list_store_finish(&list->store);
    while (list->chunk) {
        struct chunk *chunk = list->chunk;
        list->chunk = chunk->previous;
        free(chunk);
    }
    free(list);
}

void gl_lists_init(struct gl_context *ctx)
{
    ctx->shared->lists.release = release_list;
}

static struct gl_list *close_list(struct gl_context *ctx)
{
    if (ctx->vertex.list_geometry_open)
        gl_close_list_geometry(ctx);
    struct gl_list *list = ctx->list.open;
    ctx->list.open = NULL;
    ctx->list.mode = 0;
    ctx->list.name = 0;
    return list;
}

void gl_lists_finish(struct gl_context *ctx)
{
    release_list(ctx, close_list(ctx));
}

static struct node *allocate_node(struct gl_list *list, size_t payload_size)
{
    if (payload_size > PTRDIFF_MAX / 16)
        return NULL;
    const size_t alignment = _Alignof(max_align_t);
    size_t size = (sizeof(struct node) + payload_size + alignment - 1) & ~(alignment - 1);
    struct chunk *chunk = list->chunk;
    if (!chunk || size > chunk->size - chunk->used) {
        size_t room = chunk ? 2 * chunk->size : FIRST_CHUNK_SIZE;
        room = room < LAST_CHUNK_SIZE ? room : LAST_CHUNK_SIZE;
        room = room > size ? room : size;
        chunk = calloc(1, sizeof *chunk + room);
        if (!chunk)
            return NULL;
        chunk->previous = list->chunk;
        chunk->size = room;
        list->chunk = chunk;
    }
    chunk->used += size;
    return (struct node *)((char *)chunk->bytes + chunk->used - size);
}

void *gl_list_append_geometry(struct gl_context *ctx, gl_replay_function *replay, size_t size,
                              gl_payload_destructor *destroy)
{
    struct gl_list *list = ctx->list.open;
    struct node *node = allocate_node(list, size);
    if (!node) {
        gl_out_of_memory(ctx);
        return NULL;
    }
    node->replay = replay;
    node->destroy = destroy;
    *list->end = node;
    list->end = &node->next;
    return node->payload;
}

void *gl_list_append(struct gl_context *ctx, gl_replay_function *replay, size_t size,
                     gl_payload_destructor *destroy)
{
    if (ctx->vertex.list_geometry_open)
        gl_close_list_geometry(ctx);
    return gl_list_append_geometry(ctx, replay, size, destroy);
}

struct gl_list_store *gl_open_list_store(struct gl_context *ctx)
{
    return &ctx->list.open->store;
}

struct saved_error {
    GLenum error;
    const char *command, *cause;
};

static void replay_error(struct gl_context *ctx, void *payload)
{
    const struct saved_error *saved = payload;
    ctx->command = saved->command;
    gl_error(ctx, saved->error, "%s", saved->cause);
}

void gl_list_append_error(struct gl_context *ctx, GLenum error, const char *cause)
{
    struct saved_error *saved = gl_list_append(ctx, replay_error, sizeof *saved, NULL);
    if (saved)
        *saved = (struct saved_error){error, ctx->command, cause};
}

void gl_new_list(struct gl_context *ctx, GLuint name, GLenum mode)
{
    if (name == 0) {
        gl_error(ctx, GL_INVALID_VALUE, "list cannot be 0");
    } else if (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE) {
        gl_bad_enum(ctx, "mode", mode);
    } else if (ctx->list.open) {
        gl_error(ctx, GL_INVALID_OPERATION, "list %u is still open", ctx->list.name);
    } else {
        struct gl_list *list = malloc(sizeof *list);
        if (!list) {
            gl_out_of_memory(ctx);
            return;
        }
        *list = (struct gl_list){.references = 1, .end = &list->first};
        ctx->list.open = list;
        ctx->list.name = name;
        ctx->list.mode = mode;
    }
}

void gl_end_list(struct gl_context *ctx)
{
    /* The mode is also 0 for a debug callback, while a recorded command runs. */
    if (ctx->list.mode == 0) {
        gl_error(ctx, GL_INVALID_OPERATION, "no list is open");
        return;
    }
    GLuint name = ctx->list.name;
    struct gl_list *list = close_list(ctx), *old = gl_names_lookup(&ctx->shared->lists, name);
    if (gl_names_insert(&ctx->shared->lists, name, list)) {
        release_list(ctx, old);
    } else {
        release_list(ctx, list);
        gl_out_of_memory(ctx);
    }
}

void gl_call_list(struct gl_context *ctx, GLuint name)
{
    struct gl_list_state *state = &ctx->list;
    struct gl_list *list = gl_names_lookup(&ctx->shared->lists, name);
    if (!list)
        return;
    if (state->depth == 0) {
        state->calls_too_deep = 0;
    } else if (state->calls_too_deep == MAX_CALLS_TOO_DEEP) {
        return;
    } else if (state->depth == MAX_LIST_NESTING) {
        state->calls_too_deep++;
        return;
    }
    list->references++;
    state->depth++;
    for (struct node *node = list->first; node; node = node->next)
        node->replay(ctx, node->payload);
    state->depth--;
    release_list(ctx, list);
}

int gl_list_name_size(GLenum type)
{
    /* From GL_BYTE to GL_4_BYTES. */
    static const uint8_t sizes[] = {1, 1, 2, 2, 4, 4, 4, 2, 3, 4};
    return type - GL_BYTE < sizeof sizes ? sizes[type - GL_BYTE] : 0;
}

static GLuint read_offset(GLenum type, const uint8_t *bytes)
{
    union {
        GLshort s;
        GLushort us;
        GLuint ui;
        GLfloat f;
    } value = {.ui = 0};
    switch (type) {
    case GL_BYTE:
        return (GLuint)(GLbyte)*bytes;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
        memcpy(&value, bytes, sizeof value.s);
        return type == GL_SHORT ? (GLuint)value.s : value.us;
    case GL_INT:
    case GL_UNSIGNED_INT:
    case GL_FLOAT:
        memcpy(&value, bytes, sizeof value.ui);
        return type == GL_FLOAT ? (GLuint)gl_round(truncf(value.f)) : value.ui;
    default:
        for (int i = 0; i < gl_list_name_size(type); i++)
            value.ui = value.ui << 8 | bytes[i];
        return value.ui;
    }
}

void gl_call_lists(struct gl_context *ctx, GLsizei n, GLenum type, const void *lists)
{
    size_t size = gl_list_name_size(type);
    if (size == 0) {
        gl_bad_enum(ctx, "type", type);
        return;
    }
    if (!gl_not_negative(ctx, "n", n) || !lists)
        return;
    GLuint base = ctx->state.list_base;
    for (GLsizei i = 0; i < n; i++)
        gl_call_list(ctx, base + read_offset(type, (const uint8_t *)lists + i * size));
}

void gl_list_base(struct gl_context *ctx, GLuint base)
{
    ctx->state.list_base = base;
}

/* A reserved name counts as an empty list. */
GLuint gl_gen_lists(struct gl_context *ctx, GLsizei range)
{
    if (!gl_not_negative(ctx, "range", range) || range == 0)
        return 0;
    GLuint first = gl_names_reserve(&ctx->shared->lists, range);
    if (!first)
        gl_out_of_memory(ctx);
    return first;
}

GLboolean gl_is_list(struct gl_context *ctx, GLuint list)
{
    return gl_names_find(&ctx->shared->lists, list) != NULL;
}

void gl_delete_lists(struct gl_context *ctx, GLuint list, GLsizei range)
{
    if (gl_not_negative(ctx, "range", range))
        gl_names_delete_range(ctx, &ctx->shared->lists, list, range);
}
