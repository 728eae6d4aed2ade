/* EGL on the surfaceless platform. */
#include "winsys/egl_client.h"

#include <thread>

TEST_CASE("a pbuffer renders with no window system", "[winsys][egl]")
{
    EglClient egl;
    EGLSurface surface = egl.pbuffer(12, 8);
    egl.make_current(surface);
    clear_to(BLUE);
    fill_lower_half(RED);
    CHECK(eglSwapBuffers(egl.display, surface));
    CHECK(Picture::read(12, 8).shows_only({0, 0, 12, 4}, RED, BLUE));
    CHECK(egl.query(surface, EGL_WIDTH) == 12);
}

TEST_CASE("a context with no config and no surface draws into framebuffer objects", "[winsys][egl]")
{
    EglClient egl;
    egl.context = eglCreateContext(egl.display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, nullptr);
    egl.make_current(EGL_NO_SURFACE);
    glClear(GL_COLOR_BUFFER_BIT);
    CHECK(take_error() == GL_INVALID_FRAMEBUFFER_OPERATION);

    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbufferEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    clear_to(GREEN);
    CHECK(Picture::read(4, 4).is_all(GREEN));
}

TEST_CASE("a request for OpenGL ES 1 gets desktop configs, and one for ES 2 none", "[winsys][egl]")
{
    EglClient egl;
    auto count_configs = [&](EGLint api) {
        const EGLint wanted[] = {EGL_RENDERABLE_TYPE, api, EGL_SURFACE_TYPE, 0, EGL_NONE};
        EGLint count = -1;
        CHECK(eglChooseConfig(egl.display, wanted, nullptr, 0, &count));
        return count;
    };
    CHECK(count_configs(EGL_OPENGL_ES_BIT) > 0);
    CHECK(count_configs(EGL_OPENGL_ES2_BIT) == 0);
    CHECK_FALSE(eglBindAPI(EGL_OPENGL_ES_API));
}

TEST_CASE("wrong EGL arguments get the specified errors", "[winsys][egl]")
{
    EglClient egl;
    auto error = [](bool succeeded) { return succeeded ? EGL_SUCCESS : eglGetError(); };
    EGLint value;
    void *invented = &value;
    const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE}, unknown[] = {1, 1, EGL_NONE};

    CHECK(error(eglCreateContext(egl.display, egl.config, nullptr, core)) == EGL_BAD_MATCH);
    CHECK(error(eglCreateContext(egl.display, egl.config, nullptr, unknown)) == EGL_BAD_ATTRIBUTE);
    CHECK(error(eglCreateContext(egl.display, invented, nullptr, nullptr)) == EGL_BAD_CONFIG);
    CHECK(error(eglCreateContext(egl.display, egl.config, invented, nullptr)) == EGL_BAD_CONTEXT);
    CHECK(error(eglChooseConfig(egl.display, unknown, nullptr, 0, &value)) == EGL_BAD_ATTRIBUTE);
    CHECK(error(eglQuerySurface(egl.display, invented, EGL_WIDTH, &value)) == EGL_BAD_SURFACE);
    CHECK(error(egl.pbuffer(-1, 1)) == EGL_BAD_PARAMETER);
    CHECK(error(egl.pbuffer(1 << 30, 1)) == EGL_BAD_ALLOC);
    CHECK(error(eglMakeCurrent(egl.display, egl.pbuffer(1, 1), nullptr, egl.context)) ==
          EGL_BAD_MATCH);
    CHECK(error(eglCreateWindowSurface(egl.display, egl.config, 1, nullptr)) ==
          EGL_BAD_NATIVE_WINDOW);
    CHECK(eglGetError() == EGL_SUCCESS);
}

TEST_CASE("a surface is current in one thread at a time", "[winsys][egl]")
{
    EglClient egl;
    EGLSurface surface = egl.pbuffer(4, 4);
    EGLContext other = eglCreateContext(egl.display, egl.config, EGL_NO_CONTEXT, nullptr);
    egl.make_current(surface);
    EGLint error = EGL_SUCCESS;
    std::thread([&] {
        eglMakeCurrent(egl.display, surface, surface, other);
        error = eglGetError();
    }).join();
    CHECK(error == EGL_BAD_ACCESS);
}

TEST_CASE("eglTerminate ends the handles, but not what is current", "[winsys][egl]")
{
    EglClient egl;
    EGLSurface surface = egl.pbuffer(4, 4);
    egl.make_current(surface);
    REQUIRE(eglTerminate(egl.display));
    clear_to(GREEN);
    CHECK(Picture::read(4, 4).is_all(GREEN));
    CHECK_FALSE(eglSwapBuffers(egl.display, surface));
    CHECK(eglGetError() == EGL_NOT_INITIALIZED);

    REQUIRE(eglInitialize(egl.display, nullptr, nullptr));
    CHECK_FALSE(eglDestroySurface(egl.display, surface));
    CHECK(eglGetError() == EGL_BAD_SURFACE);
}

TEST_CASE("a GL function that Vellum lacks returns zero", "[winsys][egl]")
{
    EglClient egl;
    auto map = reinterpret_cast<PFNGLMAPNAMEDBUFFERPROC>(eglGetProcAddress("glMapNamedBuffer"));
    egl.make_current(EGL_NO_SURFACE);
    CHECK(map(1, GL_READ_ONLY) == nullptr);
}
