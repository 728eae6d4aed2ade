#include "glsl/stage.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/disk_cache.h"
#include "base/dump.h"
#include "base/hash_map.h"
#include "base/log.h"
#include "glsl/module/module.h"
#include "glsl/stage_source.h"

/* The module lies beside the library that holds this code, and is never unloaded. */
static glsl_module_compile_function *load_module(void)
{
    static glsl_module_compile_function *_Atomic compile;
    Dl_info self;
    if (compile || !dladdr((const void *)&compile, &self))
        return compile;

    /* The loader may have come by a link in the system's library folder. */
    char resolved[PATH_MAX], path[PATH_MAX];
    const char *library = realpath(self.dli_fname, resolved) ? resolved : self.dli_fname;
    const char *slash = strrchr(library, '/');
    int folder_length = slash ? (int)(slash + 1 - library) : 0;
    snprintf(path, sizeof path, "%.*s%s", folder_length, library, GLSL_MODULE_FILE);

    void *module = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    if (module)
        compile = (glsl_module_compile_function *)dlsym(module, "vellum_glsl_compile");
    if (!compile)
        log_line("cannot load the shader compiler (%s); install Vellum again", dlerror());
    return compile;
}

static uint32_t *compile_source(enum glsl_stage stage, const char *source, size_t *bytes)
{
    glsl_module_compile_function *compile = load_module();
    if (!compile)
        return NULL;

    char log[512];
    uint32_t *code = compile(stage, source, bytes, log, sizeof log);
    if (!code && log[0])
        log_line("cannot translate a valid shader: %.*s", (int)strcspn(log, "\n"), log);
    return code;
}

/* `code` is NULL if the source was refused, which is when it is most worth reading. */
static void dump_stage(enum glsl_stage stage, const char *source, const uint32_t *code,
                       size_t bytes)
{
    const char *kind = stage == GLSL_FRAGMENT ? "fragment" : "vertex";
    const uint64_t hash = hash_bytes(source, strlen(source));
    dump_file(kind, hash, "glsl", source, strlen(source));
    if (code)
        dump_file(kind, hash, "spv", code, bytes);
}

struct gpu_shader *glsl_stage_compile(struct gpu_device *device, enum glsl_stage stage,
                                      const char *body)
{
    char *source = glsl_stage_source(stage, body);
    if (!source)
        return NULL;

    /* The source names its stage and holds its wrapper, so it is all the key that is needed. */
    size_t source_size = strlen(source), bytes = 0;
    uint32_t *code = disk_cache_load(source, source_size, &bytes);
    if (!code && (code = compile_source(stage, source, &bytes)))
        disk_cache_store(source, source_size, code, bytes);
    if (*options_get()->dump_folder)
        dump_stage(stage, source, code, bytes);

    struct gpu_shader *shader = code ? gpu_shader_create(device, code, bytes) : NULL;
    free(code);
    free(source);
    return shader;
}
