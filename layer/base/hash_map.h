/* A map from keys, compared as bytes, to pointers that are not NULL. A zeroed map is empty. */
#ifndef VELLUM_BASE_HASH_MAP_H
#define VELLUM_BASE_HASH_MAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct hash_map {
    struct hash_slot *slots;
    size_t capacity, count;
};

uint64_t hash_bytes(const void *bytes, size_t size);

/* NULL if the key is absent. */
void *hash_map_find(const struct hash_map *map, const void *key, size_t key_size);
/* Copies the key, or replaces its value. False, with nothing changed, if memory runs out. */
bool hash_map_insert(struct hash_map *map, const void *key, size_t key_size, void *value);
/* Removes the entries for which `drop` is true. It may free the value that it drops, and may be
 * asked twice about one that it keeps. */
void hash_map_remove_if(struct hash_map *map, bool (*drop)(void *value, void *data), void *data);
/* Each value in turn, then NULL. Start with a cursor of 0, and do not change the map meanwhile. */
void *hash_map_next(const struct hash_map *map, size_t *cursor);
/* Passes each value to `destroy`, which may be NULL, and leaves the map empty and fit for use. */
void hash_map_finish(struct hash_map *map, void (*destroy)(void *value));

#endif
