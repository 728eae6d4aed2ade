#include "base/disk_cache.h"

#include <dirent.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/array.h"

enum { NAME_LENGTH = 32, NAME_ROOM = 48, TRIM_INTERVAL = DISK_CACHE_MAX_TOTAL / 16 };

/* A file is this, then the blob. The checksum is seeded by the key, which ties the two together. */
struct file_header {
    uint64_t blob_size, checksum;
};

struct location {
    char folder[PATH_MAX], file[PATH_MAX + NAME_ROOM];
    uint64_t seed;
};

struct listed_file {
    char name[NAME_ROOM];
    time_t used;
    uint64_t size;
};

static bool locate(struct location *where, const void *key, size_t key_size)
{
    const char *base = secure_getenv("XDG_CACHE_HOME"), *within = "vellum";
    if (!base || base[0] != '/') {
        base = secure_getenv("HOME");
        within = ".cache/vellum";
    }
    if (!base || base[0] != '/' ||
        snprintf(where->folder, sizeof where->folder, "%s/%s", base, within) >= PATH_MAX)
        return false;

    const uint64_t version = XXH3_64bits(VELLUM_VERSION, sizeof VELLUM_VERSION);
    const XXH128_hash_t name = XXH3_128bits_withSeed(key, key_size, version);
    snprintf(where->file, sizeof where->file, "%s/%016" PRIx64 "%016" PRIx64, where->folder,
             name.high64, name.low64);
    where->seed = name.low64;
    return true;
}

static void *read_blob(int fd, uint64_t seed, size_t *blob_size)
{
    struct stat status;
    struct file_header header;
    if (fstat(fd, &status) != 0 || !S_ISREG(status.st_mode) ||
        read(fd, &header, sizeof header) != sizeof header ||
        header.blob_size > DISK_CACHE_MAX_BLOB ||
        (uint64_t)status.st_size != sizeof header + header.blob_size)
        return NULL;

    void *blob = malloc(header.blob_size + 1);
    if (!blob || read(fd, blob, header.blob_size) != (ssize_t)header.blob_size ||
        XXH3_64bits_withSeed(blob, header.blob_size, seed) != header.checksum) {
        free(blob);
        return NULL;
    }
    *blob_size = header.blob_size;
    return blob;
}

void *disk_cache_load(const void *key, size_t key_size, size_t *blob_size)
{
    struct location where;
    if (!locate(&where, key, key_size))
        return NULL;
    const int fd = open(where.file, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (fd < 0)
        return NULL;
    void *blob = read_blob(fd, where.seed, blob_size);
    if (blob)
        futimens(fd, NULL);
    close(fd);
    return blob;
}

static void make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    mkdir(path, 0700);
}

/* Lists our own files, those of interrupted writes among them, and returns their total size. */
static uint64_t list_files(DIR *folder, struct array *files)
{
    uint64_t total = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        struct stat status;
        const size_t length = strlen(entry->d_name);
        if (strspn(entry->d_name, "0123456789abcdef") != NAME_LENGTH || length >= NAME_ROOM ||
            fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0)
            continue;
        struct listed_file *file = ARRAY_PUSH(files, struct listed_file);
        if (!file)
            break;
        memcpy(file->name, entry->d_name, length + 1);
        file->used = status.st_mtime;
        file->size = (uint64_t)status.st_blocks * 512;
        total += file->size;
    }
    return total;
}

static int compare_use(const void *left, const void *right)
{
    const struct listed_file *a = left, *b = right;
    return (a->used > b->used) - (a->used < b->used);
}

static void trim(const char *path)
{
    DIR *folder = opendir(path);
    if (!folder)
        return;
    struct array files = {0};
    uint64_t total = list_files(folder, &files);
    if (total > DISK_CACHE_MAX_TOTAL - TRIM_INTERVAL) {
        qsort(files.items, files.count, sizeof(struct listed_file), compare_use);
        for (size_t i = 0; i < files.count && total > DISK_CACHE_MAX_TOTAL / 2; i++) {
            const struct listed_file *file = &ARRAY_AT(&files, struct listed_file, i);
            unlinkat(dirfd(folder), file->name, 0);
            total -= file->size;
        }
    }
    array_finish(&files);
    closedir(folder);
}

/* Listing the folder is slow, so the chance that a write does it grows with the blob's size. */
static bool is_time_to_trim(const struct file_header *header)
{
    return header->checksum % TRIM_INTERVAL < 4 * (header->blob_size + 4096);
}

void disk_cache_store(const void *key, size_t key_size, const void *blob, size_t blob_size)
{
    struct location where;
    if (blob_size > DISK_CACHE_MAX_BLOB || !locate(&where, key, key_size))
        return;
    if (access(where.folder, F_OK) != 0)
        make_folders(where.folder);
    char temporary[sizeof where.file + 8];
    snprintf(temporary, sizeof temporary, "%s.XXXXXX", where.file);
    const int fd = mkostemp(temporary, O_CLOEXEC);
    if (fd < 0)
        return;

    struct file_header header = {blob_size, XXH3_64bits_withSeed(blob, blob_size, where.seed)};
    const struct iovec parts[] = {{&header, sizeof header}, {(void *)blob, blob_size}};
    const bool whole = writev(fd, parts, 2) == (ssize_t)(sizeof header + blob_size);
    if (close(fd) != 0 || !whole || rename(temporary, where.file) != 0)
        unlink(temporary);
    if (is_time_to_trim(&header))
        trim(where.folder);
}
