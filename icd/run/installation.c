#include "icd/run/installation.h"

#include <dlfcn.h>
#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/array.h"
#include "base/log.h"
#include "icd/run/egl_vendors.h"

static const char library_name[] = "libGLX_vellum.so.0";
static const char manifest_name[] = "egl_vellum.json";

/* The loader passes over a library of the wrong word size, so both folders can be on its path. */
static void find_32_bit_folder(struct installation *installation, const char *launcher_folder)
{
    static const char *const candidates[] = {"../lib/i386-linux-gnu/vellum", "../lib32/vellum"};
    for (size_t i = 0; sizeof(void *) > 4 && i < COUNT_OF(candidates); i++) {
        char candidate[2 * PATH_MAX];
        snprintf(candidate, sizeof candidate, "%s/%s", launcher_folder, candidates[i]);
        if (realpath(candidate, installation->folder_32_bit))
            return;
    }
    installation->folder_32_bit[0] = '\0';
}

/* Paths are relative to the launcher, so an installation can be moved as a whole. */
static bool find_folder(struct installation *installation)
{
    static const char *const candidates[] = {VELLUM_BUILT_DRIVER, VELLUM_INSTALLED_DRIVER};
    char launcher[PATH_MAX];
    if (!realpath("/proc/self/exe", launcher)) {
        log_line("cannot tell where vellum-run is: /proc/self/exe: %s", strerror(errno));
        return false;
    }
    const char *launcher_folder = dirname(launcher);
    find_32_bit_folder(installation, launcher_folder);

    char candidate[2 * PATH_MAX];
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        snprintf(candidate, sizeof candidate, "%s/%s", launcher_folder, candidates[i]);
        if (!realpath(candidate, installation->folder))
            continue;
        snprintf(installation->library, sizeof installation->library, "%s/%s", installation->folder,
                 library_name);
        if (access(installation->library, F_OK) == 0)
            return true;
    }
    log_line("cannot find %s in %s; build or install Vellum again", library_name, candidate);
    return false;
}

static bool try_loading(const char *path)
{
    void *library = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    if (library && dlsym(library, "__glx_Main") && dlsym(library, "__egl_Main"))
        return true;
    log_line("cannot load the driver: %s", dlerror());
    return false;
}

bool installation_find(struct installation *installation)
{
    if (!find_folder(installation))
        return false;
    if (strpbrk(installation->folder, ":;")) {
        log_line("no search path can name %s; move Vellum to a folder without ':' or ';'",
                 installation->folder);
        return false;
    }
    snprintf(installation->egl_manifest, sizeof installation->egl_manifest, "%s/%s",
             installation->folder, manifest_name);
    if (access(installation->egl_manifest, R_OK) != 0) {
        log_line("cannot read %s: %s", installation->egl_manifest, strerror(errno));
        return false;
    }
    return try_loading(installation->library);
}

/* An empty entry would put the current folder on the path. */
static bool prepend_path(const char *variable, const char *folder)
{
    const char *rest = getenv(variable);
    char *path;
    if (asprintf(&path, "%s%s%s", folder, rest && *rest ? ":" : "", rest ? rest : "") < 0)
        return false;
    const bool is_set = setenv(variable, path, true) == 0;
    free(path);
    return is_set;
}

/* These outrank __GLX_VENDOR_LIBRARY_NAME, each for one screen. */
static void clear_forced_vendors(void)
{
    enum { MAX_SCREENS = 16 };
    for (int screen = 0; screen < MAX_SCREENS; screen++) {
        char variable[64];
        snprintf(variable, sizeof variable, "__GLX_FORCE_VENDOR_LIBRARY_%d", screen);
        unsetenv(variable);
    }
}

bool installation_select(const struct installation *installation)
{
    clear_forced_vendors();
    if ((!installation->folder_32_bit[0] ||
         prepend_path("LD_LIBRARY_PATH", installation->folder_32_bit)) &&
        prepend_path("LD_LIBRARY_PATH", installation->folder) &&
        setenv("__GLX_VENDOR_LIBRARY_NAME", "vellum", true) == 0 &&
        egl_vendors_select(installation->egl_manifest))
        return true;
    log_line("cannot set the environment: %s", strerror(errno));
    return false;
}
