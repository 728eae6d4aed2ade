/* Open addressing with linear probing, at most half full. */
#include "base/hash_map.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

enum { INLINE_KEY_SIZE = 8 };

struct hash_slot {
    void *value; /* NULL in an empty slot */
    uint32_t hash, key_size;
    union {
        char bytes[INLINE_KEY_SIZE];
        char *copy;
    } key;
};

uint64_t hash_bytes(const void *bytes, size_t size)
{
    return XXH3_64bits(bytes, size);
}

static const void *slot_key(const struct hash_slot *slot)
{
    return slot->key_size <= INLINE_KEY_SIZE ? slot->key.bytes : slot->key.copy;
}

static void free_key(struct hash_slot *slot)
{
    if (slot->key_size > INLINE_KEY_SIZE)
        free(slot->key.copy);
}

/* The slot that holds the key, or else the empty one where it would go. */
static struct hash_slot *probe(const struct hash_map *map, uint32_t hash, const void *key,
                               size_t key_size)
{
    for (size_t i = hash;; i++) {
        struct hash_slot *slot = &map->slots[i & (map->capacity - 1)];
        if (!slot->value || (slot->hash == hash && slot->key_size == key_size &&
                             memcmp(slot_key(slot), key, key_size) == 0))
            return slot;
    }
}

static struct hash_slot *find_slot(const struct hash_map *map, const void *key, size_t key_size)
{
    if (map->count == 0)
        return NULL;
    struct hash_slot *slot = probe(map, (uint32_t)hash_bytes(key, key_size), key, key_size);
    return slot->value ? slot : NULL;
}

void *hash_map_find(const struct hash_map *map, const void *key, size_t key_size)
{
    const struct hash_slot *slot = find_slot(map, key, key_size);
    return slot ? slot->value : NULL;
}

static bool grow(struct hash_map *map)
{
    struct hash_map grown = {.capacity = map->capacity ? map->capacity * 2 : 16,
                             .count = map->count};
    grown.slots = calloc(grown.capacity, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < map->capacity; i++) {
        const struct hash_slot *slot = &map->slots[i];
        if (slot->value)
            *probe(&grown, slot->hash, slot_key(slot), slot->key_size) = *slot;
    }
    free(map->slots);
    *map = grown;
    return true;
}

bool hash_map_insert(struct hash_map *map, const void *key, size_t key_size, void *value)
{
    if (key_size > UINT32_MAX || (map->count * 2 >= map->capacity && !grow(map)))
        return false;
    const uint32_t hash = (uint32_t)hash_bytes(key, key_size);
    struct hash_slot *slot = probe(map, hash, key, key_size);
    if (!slot->value) {
        char *copy = slot->key.bytes;
        if (key_size > INLINE_KEY_SIZE)
            copy = slot->key.copy = malloc(key_size);
        if (!copy)
            return false;
        memcpy(copy, key, key_size);
        slot->hash = hash;
        slot->key_size = (uint32_t)key_size;
        map->count++;
    }
    slot->value = value;
    return true;
}

/* Later slots of the run move back, so that no probe meets a gap before its key. */
static void empty_slot(struct hash_map *map, size_t hole)
{
    const size_t mask = map->capacity - 1;
    free_key(&map->slots[hole]);
    for (size_t i = (hole + 1) & mask; map->slots[i].value; i = (i + 1) & mask) {
        if (((i - map->slots[i].hash) & mask) >= ((i - hole) & mask)) {
            map->slots[hole] = map->slots[i];
            hole = i;
        }
    }
    map->slots[hole].value = NULL;
    map->count--;
}

void hash_map_remove_if(struct hash_map *map, bool (*drop)(void *value, void *data), void *data)
{
    for (size_t i = 0; i < map->capacity; i++)
        while (map->slots[i].value && drop(map->slots[i].value, data))
            empty_slot(map, i);
}

void *hash_map_next(const struct hash_map *map, size_t *cursor)
{
    while (*cursor < map->capacity) {
        void *value = map->slots[(*cursor)++].value;
        if (value)
            return value;
    }
    return NULL;
}

void hash_map_finish(struct hash_map *map, void (*destroy)(void *value))
{
    for (size_t i = 0; i < map->capacity; i++) {
        struct hash_slot *slot = &map->slots[i];
        if (!slot->value)
            continue;
        free_key(slot);
        if (destroy)
            destroy(slot->value);
    }
    free(map->slots);
    *map = (struct hash_map){0};
}
