/* What the files of the EGL vendor share. */
#ifndef VELLUM_ICD_EGL_EGL_H
#define VELLUM_ICD_EGL_EGL_H

#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include "icd/core/config_view.h"
#include "icd/core/context.h"
#include "icd/core/exports.h"

/* Each file's entry points. */
extern const struct named_function egl_display_functions[], egl_config_functions[],
    egl_context_functions[], egl_surface_functions[], egl_swap_functions[], egl_sync_functions[],
    egl_device_functions[], egl_image_functions[];

struct egl_display;

/* What differs between X11, Wayland and no window system. */
struct egl_platform {
    EGLenum name;
    EGLint screen_attribute; /* or 0 */
    size_t xid_size;         /* if EGL 1.5's calls pass an XID by its address; otherwise 0 */
    /* Sets `connection` and describes the configs. Each may be NULL. */
    bool (*connect)(struct egl_display *display);
    void (*disconnect)(struct egl_display *display);
    /* Makes the native half of a surface, or returns the error. `handle` is as the EGL 1.4 calls
     * have it. NULL if the platform has no windows. */
    EGLint (*wrap)(struct egl_display *display, enum surface_type type, uintptr_t handle,
                   const struct config *config, struct native **native, struct extent *size);
};

extern const struct egl_platform egl_x11_platform, egl_xcb_platform, egl_wayland_platform;

/* An EGLDisplay is the address of one. It is valid until the process ends. */
struct egl_display {
    struct egl_display *next;
    const struct egl_platform *platform;
    void *native; /* as the program gave it; NULL for the default */
    int screen;   /* -1 for the default */

    atomic_bool is_initialized;
    void *connection; /* Display, xcb_connection_t or wl_display */
    struct config_view view;
    uint32_t visuals[CONFIG_COUNT];
};

EGLDisplay egl_get_platform_display(EGLenum platform, void *native, const EGLAttrib *attributes);
/* The one EGLDeviceEXT, which stands for the process's Vulkan device. */
EGLDeviceEXT egl_device(void);
/* The attributes and configs of EGL, for a display without windows. */
struct config_view egl_config_view(void);

/* Sets the calling thread's error, and returns whether that is EGL_SUCCESS. */
EGLBoolean egl_result(EGLint error);
/* The same, returning NULL, which is each kind of EGL_NO_ handle. */
void *egl_no_handle(EGLint error);
EGLenum egl_current_api(void);

/* Each sets the error, to EGL_SUCCESS if it returns something. They pass on the failure of an
 * earlier one: a NULL display gives NULL. A surface is a new reference. */
struct egl_display *egl_require_display(EGLDisplay handle);
const struct config *egl_require_config(const struct egl_display *display, EGLConfig handle);
struct surface *egl_require_surface(const struct egl_display *display, EGLSurface handle);
/* The same for a context, which lasts while it is current, and for any other kind of object. */
struct context *egl_require_context(const struct egl_display *display, EGLContext handle);
void *egl_require_object(const struct egl_display *display, enum object_kind kind, void *handle,
                         EGLint error);
/* Gives a new object its handle, which it returns. Takes over the caller's reference. */
void *egl_publish(const struct egl_display *display, enum object_kind kind, struct object *object);
/* Initialized or not. Sets no error. */
struct egl_display *egl_find_display(EGLDisplay handle);

#endif
