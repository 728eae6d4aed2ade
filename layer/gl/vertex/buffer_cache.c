#include "gl/vertex/buffer_cache.h"

#include <stdlib.h>

#include "base/hash_map.h"

enum { ENTRY_OVERHEAD = 128, LARGEST_SLAB = 4 << 20, LEAST_WINDOW = 1 << 10 };

struct buffer_cache {
    uint64_t version;
    bool used;
    size_t bytes, largest;    /* of all entries, and of one */
    struct hash_map elements; /* of struct gl_known_elements */
    struct hash_map arrays;   /* of struct gpu_buffer */
    struct gpu_buffer *slab;  /* where the next indices go */
    size_t slab_used;
};

struct elements_key {
    uint32_t offset, type, count, mode;
};

/* Arrays that differ only in where they start share a conversion. */
struct array_key {
    uint32_t offset, stride, count;
    uint32_t type, size, normalized;
};

static void destroy_elements(void *value)
{
    gpu_buffer_unref(((struct gl_known_elements *)value)->indices);
    free(value);
}

static void destroy_array(void *value)
{
    gpu_buffer_unref(value);
}

static void empty_cache(struct buffer_cache *cache)
{
    hash_map_finish(&cache->elements, destroy_elements);
    hash_map_finish(&cache->arrays, destroy_array);
    gpu_buffer_unref(cache->slab);
    cache->slab = NULL;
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

static void count_bytes(struct buffer_cache *cache, size_t size)
{
    cache->bytes += size;
    cache->largest = size > cache->largest ? size : cache->largest;
}

static struct gl_known_elements *survey(struct gl_buffer *buffer, const struct gl_array_draw *draw)
{
    struct buffer_cache *cache = cache_of(buffer);
    struct elements_key key = {(uint32_t)((const uint8_t *)draw->elements - buffer->data),
                               draw->element_type, draw->count, draw->mode};
    struct gl_known_elements *known =
        cache ? hash_map_find(&cache->elements, &key, sizeof key) : NULL;
    if (known || !cache || !(known = calloc(1, sizeof *known)))
        return known;
    if (!gl_load_elements(draw, &known->range) ||
        !hash_map_insert(&cache->elements, &key, sizeof key, known)) {
        free(known);
        return NULL;
    }
    count_bytes(cache, ENTRY_OVERHEAD);
    return known;
}

const struct gl_known_elements *gl_surveyed_elements(struct gl_buffer *buffer,
                                                     const struct gl_array_draw *draw)
{
    return survey(buffer, draw);
}

/* A slab starts with room for all the buffer's elements as they are. */
static bool keep_indices(struct gl_buffer *buffer, const struct gl_array_draw *draw,
                         const uint32_t *indices, size_t size, struct gl_known_elements *known)
{
    struct buffer_cache *cache = buffer->cache;
    if (!cache->slab || size > gpu_buffer_size(cache->slab) - cache->slab_used) {
        uint64_t usual =
            (uint64_t)(buffer->size / gl_element_size(draw->element_type)) * sizeof *indices;
        usual = usual < LARGEST_SLAB ? usual : LARGEST_SLAB;
        gpu_buffer_unref(cache->slab);
        cache->slab = gpu_buffer_create(draw->ctx->device, size > usual ? size : (size_t)usual,
                                        GPU_MEMORY_DEVICE);
        cache->slab_used = 0;
    }
    if (!cache->slab || !gpu_buffer_write(cache->slab, cache->slab_used, size, indices))
        return false;
    known->indices = gpu_buffer_ref(cache->slab);
    known->first_index = (uint32_t)(cache->slab_used / sizeof *indices);
    cache->slab_used += size;
    count_bytes(cache, size);
    return true;
}

const struct gl_known_elements *gl_converted_elements(struct gl_buffer *buffer,
                                                      const struct gl_array_draw *draw)
{
    struct gl_known_elements *known = survey(buffer, draw);
    if (!known || known->indices)
        return known;
    size_t size = draw_index_count(draw->mode, draw->count) * sizeof(uint32_t);
    uint32_t *indices = gl_load_elements(draw, &known->range) ? malloc(size) : NULL;
    if (!indices)
        return NULL;
    draw_write_indices(indices, &(struct draw_primitive){draw->mode, 0, draw->count, 0},
                       draw->ctx->vertex.elements.items, 0);
    bool kept = keep_indices(buffer, draw, indices, size, known);
    free(indices);
    return kept ? known : NULL;
}

static struct gpu_buffer *convert_array(struct gl_context *ctx, struct buffer_cache *cache,
                                        struct gl_array array, const struct array_key *key)
{
    size_t size = key->count * sizeof(vec4);
    vec4 *values = key->count <= MAX_GATHERED_VALUES ? malloc(size) : NULL;
    if (!values)
        return NULL;
    array.pointer = (const void *)(uintptr_t)key->offset;
    gl_fetch_array(&array, 0, NULL, key->count, values, 1);
    struct gpu_buffer *converted = gpu_buffer_create_filled(ctx->device, size, values);
    free(values);
    if (!converted || !hash_map_insert(&cache->arrays, key, sizeof *key, converted)) {
        gpu_buffer_unref(converted);
        return NULL;
    }
    count_bytes(cache, size + ENTRY_OVERHEAD);
    return converted;
}

/* The elements lie within a window of twice a power of two, which starts at a multiple of that
 * power. So whatever offsets a program draws from, windows of one size convert each element twice.
 */
struct gpu_vertex_stream gl_converted_array(struct gl_context *ctx, const struct gl_array *array,
                                            uint32_t count)
{
    uint32_t offset = (uint32_t)(uintptr_t)array->pointer, stride = (uint32_t)array->stride,
             half = LEAST_WINDOW;
    while (half < count)
        half *= 2;
    uint32_t skipped = offset / stride % half;
    size_t available = skipped + gl_array_length(array);
    struct array_key key = {offset - skipped * stride,
                            stride,
                            available < 2 * half ? (uint32_t)available : 2 * half,
                            array->type,
                            array->size,
                            array->normalized};

    struct buffer_cache *cache = cache_of(array->buffer);
    struct gpu_buffer *converted = cache ? hash_map_find(&cache->arrays, &key, sizeof key) : NULL;
    if (cache && !converted)
        converted = convert_array(ctx, cache, *array, &key);
    return (struct gpu_vertex_stream){converted, skipped * sizeof(vec4), sizeof(vec4)};
}
