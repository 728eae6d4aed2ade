#include "winsys/egl_client.h"

#include "support/validation.h"

EglClient::EglClient(EGLenum platform, void *native)
    : display(eglGetPlatformDisplay(platform, native, nullptr))
{
    /* GLVND allows a thread one context, of either window system. */
    if (glXGetCurrentContext())
        glXMakeCurrent(glXGetCurrentDisplay(), None, nullptr);
    REQUIRE(eglInitialize(display, nullptr, nullptr));
    REQUIRE(eglBindAPI(EGL_OPENGL_API));
    const EGLint wanted[] = {
        EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_SURFACE_TYPE,
        native && platform != EGL_PLATFORM_DEVICE_EXT ? EGL_WINDOW_BIT : EGL_PBUFFER_BIT, EGL_NONE};
    EGLint count = 0;
    REQUIRE(eglChooseConfig(display, wanted, &config, 1, &count));
    REQUIRE(count == 1);
    context = eglCreateContext(display, config, EGL_NO_CONTEXT, nullptr);
    REQUIRE(context);
}

EglClient::~EglClient()
{
    CHECK(eglTerminate(display));
    CHECK(eglReleaseThread());
    CHECK_THAT(take_validation_errors(), Catch::Matchers::Equals(""));
}

EGLSurface EglClient::pbuffer(int width, int height) const
{
    const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    return eglCreatePbufferSurface(display, config, size);
}

void EglClient::make_current(EGLSurface surface) const
{
    REQUIRE(eglMakeCurrent(display, surface, surface, context));
    require_vellum();
}

EGLint EglClient::query(EGLSurface surface, EGLint attribute) const
{
    EGLint value = -1;
    CHECK(eglQuerySurface(display, surface, attribute, &value));
    return value;
}
