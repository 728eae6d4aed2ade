#include "glsl/tree/session.h"

#include <locale.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "glsl/bounds.h"

/* A block for each allocation lets the address sanitizer see overruns. */
#if defined(__SANITIZE_ADDRESS__) || defined(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
enum { BLOCK_SIZE = 1 };
#else
enum { BLOCK_SIZE = 16 << 10 };
#endif

struct arena {
    struct arena *older;
    size_t used, size;
    alignas(void *) char bytes[];
};

void arena_destroy(struct arena *arena)
{
    while (arena) {
        struct arena *older = arena->older;
        free(arena);
        arena = older;
    }
}

static bool run_until_escape(struct session *session, void (*work)(void *data), void *data)
{
    if (setjmp(session->escape))
        return false;
    work(data);
    return true;
}

bool session_run(struct session *session, void (*work)(void *data), void *data)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        session->out_of_memory = true;
        return false;
    }
    locale_t hosts = uselocale(plain);
    bool succeeded = run_until_escape(session, work, data);
    uselocale(hosts);
    freelocale(plain);

    arena_destroy(session->scratch);
    if (!succeeded) {
        arena_destroy(session->kept);
        session->kept = NULL;
    }
    return succeeded;
}

static void *allocate(struct session *session, struct arena **arena, size_t size)
{
    if (size > GLSL_MAX_MEMORY || session->allocated + size > GLSL_MAX_MEMORY)
        session_fail(session, NULL, "the shader needs more than %d MB to compile",
                     GLSL_MAX_MEMORY >> 20);
    size = (size + sizeof(void *) - 1) & ~(sizeof(void *) - 1);
    session->allocated += size;

    if (!*arena || size > (*arena)->size - (*arena)->used) {
        size_t block_size = size > BLOCK_SIZE ? size : BLOCK_SIZE;
        struct arena *block = calloc(1, sizeof *block + block_size);
        if (!block) {
            session->out_of_memory = true;
            longjmp(session->escape, 1);
        }
        block->older = *arena;
        block->size = block_size;
        *arena = block;
    }
    (*arena)->used += size;
    return (*arena)->bytes + (*arena)->used - size;
}

void *session_scratch(struct session *session, size_t size)
{
    return allocate(session, &session->scratch, size);
}

void *session_keep(struct session *session, size_t size)
{
    return allocate(session, &session->kept, size);
}

const char *session_keep_string(struct session *session, const char *string)
{
    size_t size = strlen(string) + 1;
    return memcpy(session_keep(session, size), string, size);
}

const char *session_format(struct session *session, const char *format, ...)
{
    char usual[256];
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(usual, sizeof usual, format, arguments) + 1;
    va_end(arguments);

    char *string = session_scratch(session, size);
    if (size <= sizeof usual)
        return memcpy(string, usual, size);
    va_start(arguments, format);
    vsnprintf(string, size, format, arguments);
    va_end(arguments);
    return string;
}

enum { MESSAGE_SIZE = 256, LINE_SIZE = MESSAGE_SIZE + 64 };

static void log_message(struct session *session, const struct position *at, const char *severity,
                        const char *format, va_list arguments)
{
    char message[MESSAGE_SIZE];
    vsnprintf(message, sizeof message, format, arguments);
    char *end = session->log + strlen(session->log);
    if (at)
        snprintf(end, LINE_SIZE, "%d:%d: %s: %s\n", at->source, at->line, severity, message);
    else
        snprintf(end, LINE_SIZE, "%s: %s\n", severity, message);
}

void session_fail(struct session *session, const struct position *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    log_message(session, at, "error", format, arguments);
    va_end(arguments);
    longjmp(session->escape, 1);
}

void session_warn(struct session *session, const struct position *at, const char *format, ...)
{
    /* There must always be room for an error. */
    if (strlen(session->log) + 2 * LINE_SIZE > GLSL_LOG_SIZE)
        return;
    va_list arguments;
    va_start(arguments, format);
    log_message(session, at, "warning", format, arguments);
    va_end(arguments);
}

void list_add(struct session *session, struct list *list, void *item)
{
    if (list->count == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 4;
        void **items = session_keep(session, list->capacity * sizeof *items);
        if (list->count)
            memcpy(items, list->items, list->count * sizeof *items);
        list->items = items;
    }
    list->items[list->count++] = item;
}

void rope_add(struct session *session, struct rope *rope, const char *string)
{
    size_t length = strlen(string);
    if (rope->length + length >= rope->capacity) {
        rope->capacity = 2 * (rope->length + length) + 1;
        rope->chars =
            memcpy(session_scratch(session, rope->capacity), rope_string(rope), rope->length);
    }
    memcpy(rope->chars + rope->length, string, length);
    rope->length += length;
}

const char *rope_string(const struct rope *rope)
{
    return rope->chars ? rope->chars : "";
}
