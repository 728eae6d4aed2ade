/* Images: EGL 1.5 section 3.9. OpenGL can be an image's source. It takes extensions that Vellum
 * lacks to make it the target, so nothing reads an image. */
#include "icd/egl/egl.h"

#include <stdlib.h>

#include "gl/texture/export.h"

struct image {
    struct object object;
    struct gpu_device *device;
    struct gpu_attachment source; /* holds a reference */
};

static void destroy(struct object *object)
{
    struct image *image = (struct image *)object;
    gpu_lock(image->device);
    gpu_image_unref(image->source.image);
    gpu_unlock(image->device);
    free(image);
}

static GLenum gl_target_of(EGLenum target)
{
    if (target >= EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X &&
        target <= EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Z)
        return GL_TEXTURE_CUBE_MAP_POSITIVE_X + (target - EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X);
    return target == EGL_GL_TEXTURE_2D     ? GL_TEXTURE_2D
           : target == EGL_GL_TEXTURE_3D   ? GL_TEXTURE_3D
           : target == EGL_GL_RENDERBUFFER ? GL_RENDERBUFFER
                                           : GL_NONE;
}

static bool parse_attributes(const EGLAttrib *list, struct gl_export *request)
{
    for (; list && list[0] != EGL_NONE; list += 2) {
        if (list[0] == EGL_GL_TEXTURE_LEVEL)
            request->level = (uintptr_t)list[1];
        else if (list[0] == EGL_GL_TEXTURE_ZOFFSET)
            request->slice = (uintptr_t)list[1];
        else if (list[0] != EGL_IMAGE_PRESERVED)
            return false;
    }
    return true;
}

static bool is_taken(const struct gpu_attachment *source)
{
    bool found = false;
    OBJECT_FOR_EACH (struct image, other, OBJECT_EGL_IMAGE)
        found |= other->source.image == source->image && other->source.level == source->level &&
                 other->source.layer == source->layer;
    return found;
}

static EGLint take_source(struct image *image, const struct context *context,
                          const struct gl_export *request)
{
    const enum gl_export_result result = gl_export_image(context->gl, request, &image->source);
    if (result != EXPORT_DONE)
        return result == EXPORT_NO_SUCH_LEVEL ? EGL_BAD_MATCH : EGL_BAD_PARAMETER;
    return is_taken(&image->source) ? EGL_BAD_ACCESS : EGL_SUCCESS;
}

static EGLImage create_in(const struct egl_display *display, const struct context *context,
                          const struct gl_export *request)
{
    struct image *image = calloc(1, sizeof *image);
    if (!image)
        return egl_no_handle(EGL_BAD_ALLOC);
    object_init(&image->object, destroy);
    image->device = context->device;
    if (egl_result(take_source(image, context, request)))
        return egl_publish(display, OBJECT_EGL_IMAGE, &image->object);
    object_unref(image);
    return EGL_NO_IMAGE;
}

static EGLImage create_image(EGLDisplay handle, EGLContext context_handle, EGLenum target,
                             EGLClientBuffer buffer, const EGLAttrib *list)
{
    const struct egl_display *display = egl_require_display(handle);
    struct gl_export request = {.target = gl_target_of(target), .name = (GLuint)(uintptr_t)buffer};
    if (display && (!request.target || !parse_attributes(list, &request)))
        return egl_no_handle(EGL_BAD_PARAMETER);
    struct context *context = egl_require_context(display, context_handle);
    EGLImage image = context ? create_in(display, context, &request) : EGL_NO_IMAGE;
    object_unref(context);
    return image;
}

static EGLBoolean destroy_image(EGLDisplay handle, EGLImage image_handle)
{
    struct image *image = egl_require_object(egl_require_display(handle), OBJECT_EGL_IMAGE,
                                             image_handle, EGL_BAD_PARAMETER);
    if (!image)
        return EGL_FALSE;
    object_withdraw(image);
    object_unref(image);
    return EGL_TRUE;
}

const struct named_function egl_image_functions[] = {
    NAMED_FUNCTION(eglCreateImage, create_image),
    NAMED_FUNCTION(eglDestroyImage, destroy_image),
    {0},
};
