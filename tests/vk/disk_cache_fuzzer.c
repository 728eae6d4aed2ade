/* Overwrites a cache file with the input, whole or in part. Reading it gives a miss or the blob
 * that was stored. The input then goes to the SPIR-V reader and linker, as cached shaders do. */
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/disk_cache.h"
#include "spirv/spirv.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char key[] = "key", stored[] = "the blob that was stored";
static char home[] = "/tmp/vellum-fuzz-XXXXXX", folder[64], file[128];

static void remove_cache(void)
{
    unlink(file);
    rmdir(folder);
    rmdir(home);
}

static void create_cache(void)
{
    glob_t found;
    if (!mkdtemp(home) || setenv("XDG_CACHE_HOME", home, 1) != 0)
        abort();
    disk_cache_store(key, sizeof key, stored, sizeof stored);
    snprintf(folder, sizeof folder, "%s/vellum", home);
    snprintf(file, sizeof file, "%s/*", folder);
    if (glob(file, 0, NULL, &found) != 0 || atexit(remove_cache) != 0)
        abort();
    snprintf(file, sizeof file, "%s", found.gl_pathv[0]);
    globfree(&found);
}

static void read_damaged_file(const uint8_t *data, size_t size)
{
    disk_cache_store(key, sizeof key, stored, sizeof stored);
    const int fd = open(file, O_WRONLY | (data[0] & 0x80 ? O_TRUNC : 0));
    if (fd < 0 || pwrite(fd, data + 1, size - 1, data[0] & 0x3f) < 0 || close(fd) != 0)
        abort();

    size_t blob_size = 0;
    void *blob = disk_cache_load(key, sizeof key, &blob_size);
    if (blob && (blob_size != sizeof stored || memcmp(blob, stored, blob_size) != 0))
        abort();
    free(blob);
}

static void link_as_spirv(const uint8_t *data, size_t size)
{
    const uint32_t header[SPIRV_HEADER_WORDS] = {0x07230203, 0x10300, 0, 64, 0};
    struct array code = {0}, linked = {0};
    struct spirv_module module;
    if (array_append(&code, 1, header, sizeof header) && array_append(&code, 1, data, size) &&
        spirv_module_init(&module, code.items, code.count)) {
        if (spirv_link(&module, &(struct spirv_linkage){0x55, 0x33, 0x0f, size % 2}, &linked))
            spirv_prune(&linked, (const uint32_t[]){0, 1, 2}, 3);
        spirv_module_finish(&module);
    }
    array_finish(&code);
    array_finish(&linked);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!file[0])
        create_cache();
    if (size > 0)
        read_damaged_file(data, size);
    link_as_spirv(data, size);
    return 0;
}
