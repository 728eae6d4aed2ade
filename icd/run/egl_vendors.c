/* NVIDIA's Vulkan driver reaches its own EGL library through GLVND, and does not load if that is
 * off the list. GLVND asks vendors in order, so Vellum still gets the program's displays. */
#include "icd/run/egl_vendors.h"

#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NEEDED_LIBRARY "libEGL_nvidia"
#define SYSTEM_FOLDERS "/etc/glvnd/egl_vendor.d:/usr/share/glvnd/egl_vendor.d"

static void add_if_needed(FILE *list, const char *manifest)
{
    FILE *file = fopen(manifest, "re");
    if (!file)
        return;
    char text[4096];
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    if (strstr(text, NEEDED_LIBRARY))
        fprintf(list, ":%s", manifest);
}

static void add_from_folder(FILE *list, const char *folder)
{
    char pattern[PATH_MAX + 8];
    glob_t manifests;
    snprintf(pattern, sizeof pattern, "%s/*.json", folder);
    if (glob(pattern, 0, NULL, &manifests) == 0)
        for (size_t i = 0; i < manifests.gl_pathc; i++)
            add_if_needed(list, manifests.gl_pathv[i]);
    globfree(&manifests);
}

static void add_each(FILE *list, const char *paths, void (*add)(FILE *list, const char *path))
{
    while (*paths) {
        char path[PATH_MAX];
        const size_t length = strcspn(paths, ":");
        snprintf(path, sizeof path, "%.*s", (int)length, paths);
        if (length > 0)
            add(list, path);
        paths += length ? length : 1;
    }
}

bool egl_vendors_select(const char *manifest)
{
    const char *files = getenv("__EGL_VENDOR_LIBRARY_FILENAMES");
    const char *folders = getenv("__EGL_VENDOR_LIBRARY_DIRS");
    char *text = NULL;
    size_t size = 0;
    FILE *list = open_memstream(&text, &size);
    if (!list)
        return false;
    fputs(manifest, list);
    if (files)
        add_each(list, files, add_if_needed);
    else
        add_each(list, folders ? folders : SYSTEM_FOLDERS, add_from_folder);
    const bool is_set =
        fclose(list) == 0 && setenv("__EGL_VENDOR_LIBRARY_FILENAMES", text, true) == 0;
    free(text);
    return is_set;
}
