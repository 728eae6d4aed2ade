/* Blobs by key, under XDG_CACHE_HOME/vellum. Writes are atomic, reads are checksummed, and the
 * blobs used longest ago go when the folder grows too large. A damaged, missing or read-only cache
 * only misses. Any thread may call these. */
#ifndef VELLUM_BASE_DISK_CACHE_H
#define VELLUM_BASE_DISK_CACHE_H

#include <stddef.h>

enum { DISK_CACHE_MAX_BLOB = 16 << 20, DISK_CACHE_MAX_TOTAL = 64 << 20 };

/* The key, of any size, holds all that the blob depends on. Returns memory to free(), or NULL. */
void *disk_cache_load(const void *key, size_t key_size, size_t *blob_size);
void disk_cache_store(const void *key, size_t key_size, const void *blob, size_t blob_size);

#endif
