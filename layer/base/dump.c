#include "base/dump.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/log.h"
#include "base/options.h"

static bool write_file(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "we");
    if (!file)
        return false;
    const bool is_whole = fwrite(bytes, 1, size, file) == size;
    return fclose(file) == 0 && is_whole;
}

void dump_file(const char *kind, uint64_t hash, const char *suffix, const void *bytes, size_t size)
{
    static atomic_flag has_complained = ATOMIC_FLAG_INIT;
    const char *folder = options_get()->dump_folder;
    if (!*folder)
        return;
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s-%016" PRIx64 ".%s", folder, kind, hash, suffix);
    mkdir(folder, 0777);
    if (!write_file(path, bytes, size) && !atomic_flag_test_and_set(&has_complained))
        log_line("VELLUM_DUMP_SHADERS: cannot write %s: %s", path, strerror(errno));
}
