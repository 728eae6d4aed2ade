#include "gl/vertex/buffer_cache.h"

#include <stdlib.h>

#include "base/hash_map.h"

struct buffer_cache {
    uint64_t version;
    bool used;
    size_t bytes, largest;   /* of all entries, and of one */
    struct hash_map entries; /* of struct gl_converted */
};

struct conversion {
    uint64_t offset;
    uint32_t type, count;  /* of elements, or of an array's components */
    uint32_t mode, stride; /* an array has a stride, and its mode tells if it is normalized */
};

static void destroy_entry(void *value)
{
    gpu_buffer_unref(((struct gl_converted *)value)->buffer);
    free(value);
}

static void empty_cache(struct buffer_cache *cache)
{
    hash_map_finish(&cache->entries, destroy_entry);
    cache->bytes = cache->largest = 0;
}

static void destroy_cache(void *cache)
{
    empty_cache(cache);
    free(cache);
}

static struct buffer_cache *cache_of(struct gl_buffer *buffer)
{
    if (!buffer->cache) {
        buffer->cache = calloc(1, sizeof(struct buffer_cache));
        buffer->destroy_cache = buffer->cache ? destroy_cache : NULL;
    }
    struct buffer_cache *cache = buffer->cache;
    if (cache && cache->version != buffer->version) {
        empty_cache(cache);
        cache->version = buffer->version;
        cache->used = false;
    }
    return cache;
}

/* This is also when a cache is emptied that has outgrown its buffer, as it does if a program draws
 * ever different ranges: no draw holds an entry now. */
bool gl_buffer_is_settled(struct gl_buffer *buffer)
{
    enum { MOST_GROWTH = 32, SLACK = 1 << 20 };
    struct buffer_cache *cache = cache_of(buffer);
    if (!cache)
        return false;
    if (cache->bytes > MOST_GROWTH * buffer->size + 2 * cache->largest + SLACK)
        empty_cache(cache);
    bool used = cache->used;
    cache->used = true;
    return used;
}

const struct gl_converted *gl_converted_find(struct gl_buffer *buffer, const void *key,
                                             size_t key_size)
{
    struct buffer_cache *cache = cache_of(buffer);
    return cache ? hash_map_find(&cache->entries, key, key_size) : NULL;
}

const struct gl_converted *gl_converted_keep(struct gl_context *ctx, struct gl_buffer *buffer,
                                             const void *key, size_t key_size,
                                             struct gl_converted entry, const void *bytes,
                                             size_t size)
{
    enum { ENTRY_OVERHEAD = 512 };
    struct buffer_cache *cache = cache_of(buffer);
    struct gl_converted *kept = cache ? malloc(sizeof *kept) : NULL;
    entry.buffer = kept ? gpu_buffer_create(ctx->device, size, GPU_MEMORY_DEVICE) : NULL;
    if (!entry.buffer || !gpu_buffer_write(entry.buffer, 0, size, bytes) ||
        !hash_map_insert(&cache->entries, key, key_size, kept)) {
        gpu_buffer_unref(entry.buffer);
        free(kept);
        return NULL;
    }
    cache->bytes += size + ENTRY_OVERHEAD;
    cache->largest = size > cache->largest ? size : cache->largest;
    *kept = entry;
    return kept;
}

const struct gl_converted *gl_converted_elements(struct gl_context *ctx, struct gl_buffer *buffer,
                                                 const struct gl_array_draw *draw)
{
    struct conversion key = {(uint64_t)((const uint8_t *)draw->elements - buffer->data),
                             draw->element_type, draw->count, draw->mode, 0};
    const struct gl_converted *found = gl_converted_find(buffer, &key, sizeof key);
    if (found)
        return found;

    struct gl_converted entry = {.count = (uint32_t)draw_index_count(draw->mode, draw->count)};
    uint32_t *indices =
        gl_load_elements(ctx, draw, &entry.range) ? malloc(entry.count * sizeof *indices) : NULL;
    if (!indices)
        return NULL;
    draw_write_indices(
        indices, &(struct draw_primitive){draw->mode, 0, draw->count, ctx->vertex.elements.items},
        0);
    found = gl_converted_keep(ctx, buffer, &key, sizeof key, entry, indices,
                              entry.count * sizeof *indices);
    free(indices);
    return found;
}

const struct gl_converted *gl_converted_array(struct gl_context *ctx, const struct gl_array *array)
{
    struct conversion key = {(uintptr_t)array->pointer, array->type, array->size, array->normalized,
                             (uint32_t)array->stride};
    const struct gl_converted *found = gl_converted_find(array->buffer, &key, sizeof key);
    if (found)
        return found;

    size_t count = gl_array_length(array);
    vec4 *values = count <= MAX_GATHERED_VALUES ? malloc(count * sizeof *values) : NULL;
    if (!values)
        return NULL;
    gl_fetch_array(array, 0, NULL, (uint32_t)count, values, 1);
    found = gl_converted_keep(ctx, array->buffer, &key, sizeof key, (struct gl_converted){0},
                              values, count * sizeof *values);
    free(values);
    return found;
}
