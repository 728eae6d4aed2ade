#include "icd/core/context.h"

#include <GL/gl.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/reentry.h"
#include "icd/core/refusal.h"

/* A key rather than a thread-local variable, for its destructor: nothing else tells of a thread
 * that exits with a context current. */
static pthread_key_t current_key;

static void hold_surface(struct surface *surface)
{
    if (object_ref(surface))
        surface->bindings++;
}

static void drop_surface(struct surface *surface)
{
    if (surface)
        surface->bindings--;
    object_unref(surface);
}

/* After GL has let go of it. */
static void drop_binding(struct context *context)
{
    drop_surface(context->draw);
    drop_surface(context->read);
    context->draw = context->read = NULL;
    context->is_current = false;
    object_unref(context);
}

/* A signal handler must leave alone what the code that it interrupted is using. */
static void release(void *context)
{
    if (reentry_is_nested()) {
        gl_forget_current();
        return;
    }
    gl_make_current(NULL, NULL, NULL);
    drop_binding(context);
}

/* GL calls still reach the parent's context until the child's first call to GLX or EGL. */
static void forget_parent(void)
{
    const struct context *context = context_current();
    if (context && context->draw) {
        surface_abandon(context->draw);
        surface_abandon(context->read);
    }
    pthread_setspecific(current_key, NULL);
}

__attribute__((constructor)) static void watch_threads(void)
{
    pthread_key_create(&current_key, release);
    pthread_atfork(NULL, NULL, forget_parent);
}

enum version_support context_version_support(const struct context_request *request)
{
    static const int last_minor[] = {[1] = 5, [2] = 1, [3] = 3, [4] = 6};
    if (request->major < 1 || request->major >= (int)COUNT_OF(last_minor) || request->minor < 0 ||
        request->minor > last_minor[request->major])
        return VERSION_UNDEFINED;
    if (request->major > CONTEXT_MAJOR_VERSION) {
        refusal_note("OpenGL %d.%d, and Vellum has %d.%d; choose an older OpenGL in the program's "
                     "settings, or run it",
                     request->major, request->minor, CONTEXT_MAJOR_VERSION, CONTEXT_MINOR_VERSION);
        return VERSION_TOO_NEW;
    }
    if (request->has_robust_access || request->tells_of_resets) {
        refusal_note(REFUSED_ROBUSTNESS);
        return VERSION_TOO_NEW;
    }
    /* Forward-compatible contexts are defined from 3.0 on. */
    return request->forward_compatible ? VERSION_UNDEFINED : VERSION_SUPPORTED;
}

static void destroy(struct object *object)
{
    struct context *context = (struct context *)object;
    if (reentry_is_nested())
        return;
    gl_context_destroy(context->gl);
    free(context);
}

struct context *context_create(const struct config *config, struct context *share, bool debug)
{
    refusal_forget();
    struct gpu_device *device = reentry_is_nested() ? NULL : gpu_device_get();
    struct context *context = device ? calloc(1, sizeof *context) : NULL;
    if (!context)
        return NULL;

    object_init(&context->object, destroy);
    context->object.name = (uintptr_t)context;
    context->device = device;
    context->config = config;
    const struct config *buffers = config ? config : config_general(CONFIG_TRUE_COLOR);
    context->gl = gl_context_create(device, &buffers->gl, share ? share->gl : NULL, debug);
    if (!context->gl) {
        free(context);
        return NULL;
    }
    return context;
}

struct context *context_current(void)
{
    return pthread_getspecific(current_key);
}

static bool prepare(const struct context *context, struct surface *surface,
                    const void *bound_through, struct gl_drawable **drawable)
{
    *drawable =
        surface ? surface_prepare(surface, context->device, context->config, bound_through) : NULL;
    return !surface || *drawable;
}

enum bind_result context_bind(struct context *context, struct surface *draw, struct surface *read,
                              const void *bound_through)
{
    struct context *previous = context_current();
    if (context != previous && atomic_exchange(&context->is_current, true))
        return BIND_IN_OTHER_THREAD;

    struct gl_drawable *gl_draw, *gl_read;
    if (reentry_is_nested() || !prepare(context, draw, bound_through, &gl_draw) ||
        !prepare(context, read, bound_through, &gl_read) ||
        pthread_setspecific(current_key, context) != 0) {
        context->is_current = context == previous;
        return BIND_NO_MEMORY;
    }
    gl_make_current(context->gl, gl_draw, gl_read);
    refusal_forget();

    hold_surface(draw);
    hold_surface(read);
    drop_surface(context->draw);
    drop_surface(context->read);
    context->draw = draw;
    context->read = read;
    context->bound_through = bound_through;
    if (context != previous) {
        object_ref(context);
        if (previous)
            drop_binding(previous);
    }
    return BIND_DONE;
}

void context_release_current(void)
{
    struct context *context = context_current();
    if (context) {
        pthread_setspecific(current_key, NULL);
        release(context);
    }
}

enum swap_result context_swap(struct surface *surface)
{
    const struct context *context = context_current();
    if (reentry_is_nested())
        return SWAP_DONE;
    if (context && context->draw == surface &&
        (surface->type == SURFACE_PIXMAP || !surface->config->gl.double_buffered))
        GL_FUNCTION(glFlush)(); /* GLX 1.4 section 3.3.10: nothing to swap, but it still flushes */
    else if (context)
        gl_context_flush_batch(context->gl);
    return surface_swap(surface);
}

void context_wait_for_gl(void)
{
    if (context_current())
        GL_FUNCTION(glFinish)();
}

void context_wait_for_native(void)
{
    const struct context *context = context_current();
    if (!context || !context->draw)
        return;
    gl_context_flush_batch(context->gl);
    surface_fetch(context->draw);
    if (context->read != context->draw)
        surface_fetch(context->read);
}
