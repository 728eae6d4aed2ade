/* What EGL 1.5 and its companion extensions add. */
#include "winsys/egl_client.h"

#include <X11/Xlib-xcb.h>

#define EGL_FUNCTION(type, name) reinterpret_cast<PFN##type##PROC>(eglGetProcAddress(#name))

static EGLint error_unless(bool succeeded)
{
    return succeeded ? EGL_SUCCESS : eglGetError();
}

TEST_CASE("a headless program finds the device, and draws on it", "[winsys][egl]")
{
    EGLDeviceEXT devices[4];
    EGLint count = 0, major = 0, minor = 0;
    REQUIRE(EGL_FUNCTION(EGLQUERYDEVICESEXT, eglQueryDevicesEXT)(4, devices, &count));
    REQUIRE(count == 1);
    const auto query_string = EGL_FUNCTION(EGLQUERYDEVICESTRINGEXT, eglQueryDeviceStringEXT);
    CHECK(query_string(devices[0], EGL_EXTENSIONS));
    CHECK(error_unless(query_string(devices[0], EGL_VENDOR)) == EGL_BAD_PARAMETER);
    CHECK(error_unless(query_string(&count, EGL_EXTENSIONS)) == EGL_BAD_DEVICE_EXT);
    EGLAttrib value = 0;
    CHECK(error_unless(EGL_FUNCTION(EGLQUERYDEVICEATTRIBEXT, eglQueryDeviceAttribEXT)(
              devices[0], EGL_VENDOR, &value)) == EGL_BAD_ATTRIBUTE);

    EglClient egl(EGL_PLATFORM_DEVICE_EXT, devices[0]);
    CHECK(eglInitialize(egl.display, &major, &minor));
    CHECK(major * 10 + minor == 15);
    CHECK(EGL_FUNCTION(EGLQUERYDISPLAYATTRIBEXT, eglQueryDisplayAttribEXT)(egl.display,
                                                                           EGL_DEVICE_EXT, &value));
    CHECK(value == EGLAttrib(devices[0]));
    egl.make_current(egl.pbuffer(4, 4));
    clear_to(GREEN);
    CHECK(Picture::read(4, 4).is_all(GREEN));
}

TEST_CASE("a context takes EGL 1.5's attributes", "[winsys][egl]")
{
    EglClient egl;
    auto create = [&](EGLint name, EGLint value) {
        const EGLint list[] = {name, value, EGL_NONE};
        return error_unless((egl.context = eglCreateContext(egl.display, egl.config, 0, list)));
    };
    CHECK(create(EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, EGL_FALSE) == EGL_SUCCESS);
    CHECK(create(EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, EGL_TRUE) == EGL_BAD_MATCH);
    CHECK(create(EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_FALSE) == EGL_SUCCESS);
    CHECK(create(EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_TRUE) == EGL_BAD_MATCH);
    CHECK(create(EGL_CONTEXT_OPENGL_DEBUG, 2) == EGL_BAD_ATTRIBUTE);
    REQUIRE(create(EGL_CONTEXT_OPENGL_DEBUG, EGL_TRUE) == EGL_SUCCESS);
    egl.make_current(EGL_NO_SURFACE);
    CHECK(glIsEnabled(GL_DEBUG_OUTPUT));
}

TEST_CASE("an EGL fence is signalled once what came before it is drawn", "[winsys][egl]")
{
    EglClient egl;
    CHECK(error_unless(eglCreateSync(egl.display, EGL_SYNC_FENCE, nullptr)) == EGL_BAD_MATCH);
    egl.make_current(egl.pbuffer(4, 4));
    CHECK(error_unless(eglCreateSync(egl.display, EGL_WIDTH, nullptr)) == EGL_BAD_PARAMETER);
    const EGLAttrib list[] = {EGL_WIDTH, 1, EGL_NONE};
    CHECK(error_unless(eglCreateSync(egl.display, EGL_SYNC_FENCE, list)) == EGL_BAD_ATTRIBUTE);

    fill_lower_half(RED);
    EGLSync sync = eglCreateSync(egl.display, EGL_SYNC_FENCE, nullptr);
    auto attribute = [&](EGLint name) {
        EGLAttrib value = -1;
        eglGetSyncAttrib(egl.display, sync, name, &value);
        return value;
    };
    CHECK(eglWaitSync(egl.display, sync, 0));
    CHECK(error_unless(eglWaitSync(egl.display, sync, 1)) == EGL_BAD_PARAMETER);
    CHECK(eglClientWaitSync(egl.display, sync, 0, EGL_FOREVER) == EGL_CONDITION_SATISFIED);
    CHECK(attribute(EGL_SYNC_STATUS) == EGL_SIGNALED);
    CHECK(attribute(EGL_SYNC_TYPE) == EGL_SYNC_FENCE);
    CHECK(attribute(EGL_SYNC_CONDITION) == EGL_SYNC_PRIOR_COMMANDS_COMPLETE);
    CHECK(attribute(EGL_WIDTH) == -1);
    CHECK(eglGetError() == EGL_BAD_ATTRIBUTE);
    CHECK(eglDestroySync(egl.display, sync));
    CHECK(error_unless(eglDestroySync(egl.display, sync)) == EGL_BAD_PARAMETER);
}

TEST_CASE("a program that polls an EGL_KHR_fence_sync fence sees it signalled", "[winsys][egl]")
{
    EglClient egl;
    egl.make_current(egl.pbuffer(4, 4));
    fill_lower_half(RED);
    EGLSyncKHR sync =
        EGL_FUNCTION(EGLCREATESYNCKHR, eglCreateSyncKHR)(egl.display, EGL_SYNC_FENCE_KHR, nullptr);
    CHECK(EGL_FUNCTION(EGLWAITSYNCKHR, eglWaitSyncKHR)(egl.display, sync, 0));
    EGLint status = EGL_UNSIGNALED_KHR;
    const auto get = EGL_FUNCTION(EGLGETSYNCATTRIBKHR, eglGetSyncAttribKHR);
    while (get(egl.display, sync, EGL_SYNC_STATUS_KHR, &status) && status == EGL_UNSIGNALED_KHR)
        continue;
    CHECK(status == EGL_SIGNALED_KHR);
    CHECK(EGL_FUNCTION(EGLCLIENTWAITSYNCKHR, eglClientWaitSyncKHR)(egl.display, sync, 0, 0) ==
          EGL_CONDITION_SATISFIED_KHR);
    const auto destroy = EGL_FUNCTION(EGLDESTROYSYNCKHR, eglDestroySyncKHR);
    CHECK(error_unless(destroy(&status, sync)) == EGL_BAD_DISPLAY);
    CHECK(destroy(egl.display, sync));
}

TEST_CASE("only an sRGB surface encodes under GL_FRAMEBUFFER_SRGB", "[winsys][egl]")
{
    EglClient egl;
    const EGLint space = GENERATE(EGL_GL_COLORSPACE_LINEAR, EGL_GL_COLORSPACE_SRGB);
    EGLint list[] = {EGL_GL_COLORSPACE, space, EGL_WIDTH, 2, EGL_HEIGHT, 2, EGL_NONE};
    EGLSurface surface = eglCreatePbufferSurface(egl.display, egl.config, list);
    egl.make_current(surface);
    CHECK(egl.query(surface, EGL_GL_COLORSPACE) == space);
    glEnable(GL_FRAMEBUFFER_SRGB);
    clear_to({0, 51, 255});
    CHECK(Picture::read(2, 2).is_all({0, space == EGL_GL_COLORSPACE_SRGB ? 124 : 51, 255}));

    list[1] = EGL_WIDTH;
    CHECK(error_unless(eglCreatePbufferSurface(egl.display, egl.config, list)) ==
          EGL_BAD_ATTRIBUTE);
}

TEST_CASE("EGL offers the least depth that is enough", "[winsys][egl]")
{
    EglClient egl;
    for (const auto &[asked, given] : {std::pair{1, 16}, {17, 24}, {25, 32}}) {
        const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_DEPTH_SIZE, asked,
                                 EGL_NONE};
        EGLint count = 0;
        REQUIRE(eglChooseConfig(egl.display, wanted, &egl.config, 1, &count));
        egl.make_current(egl.pbuffer(1, 1));
        CHECK(get_integer(GL_DEPTH_BITS) == given);
    }
}

TEST_CASE("an EGL image is made once of a whole texture level or a renderbuffer", "[winsys][egl]")
{
    EglClient egl;
    egl.make_current(EGL_NO_SURFACE);
    EGLImage image = EGL_NO_IMAGE;
    auto create = [&](EGLenum target, uintptr_t name, EGLAttrib level = 0) {
        const EGLAttrib list[] = {EGL_GL_TEXTURE_LEVEL, level, EGL_NONE};
        return error_unless((image = eglCreateImage(egl.display, egl.context, target,
                                                    reinterpret_cast<void *>(name), list)));
    };
    glBindTexture(GL_TEXTURE_2D, 1);
    CHECK(create(EGL_GL_TEXTURE_2D, 1) == EGL_BAD_PARAMETER);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    CHECK(create(EGL_GL_TEXTURE_2D, 1, 1) == EGL_BAD_PARAMETER);
    glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    CHECK(create(EGL_GL_TEXTURE_2D, 1, 2) == EGL_BAD_MATCH);
    CHECK(create(EGL_GL_TEXTURE_3D, 1) == EGL_BAD_PARAMETER);
    CHECK(create(EGL_GL_TEXTURE_2D, 1, 1) == EGL_SUCCESS);
    CHECK(create(EGL_GL_TEXTURE_2D, 1, 1) == EGL_BAD_ACCESS);

    CHECK(create(EGL_GL_RENDERBUFFER, 1) == EGL_BAD_PARAMETER);
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    CHECK(create(EGL_GL_RENDERBUFFER, 1) == EGL_SUCCESS);
    CHECK(eglDestroyImage(egl.display, image));
    CHECK(error_unless(eglDestroyImage(egl.display, image)) == EGL_BAD_PARAMETER);
}

TEST_CASE("a program that has only xcb draws in its window, and over the frame", "[winsys][egl]")
{
    XClient viewer;
    xcb_connection_t *connection = xcb_connect(nullptr, nullptr);
    const xcb_screen_t *screen = xcb_setup_roots_iterator(xcb_get_setup(connection)).data;
    xcb_window_t window_and_more[2] = {xcb_generate_id(connection), UINT32_MAX};
    const xcb_window_t window = window_and_more[0];
    const xcb_gcontext_t gc = xcb_generate_id(connection);
    xcb_create_window(connection, 0, window, screen->root, 0, 0, 8, 8, 0,
                      XCB_WINDOW_CLASS_INPUT_OUTPUT, XCB_COPY_FROM_PARENT, 0, nullptr);
    xcb_create_gc(connection, gc, window, XCB_GC_FOREGROUND, &screen->white_pixel);
    xcb_map_window(connection, window);
    {
        EglClient egl(EGL_PLATFORM_XCB_EXT, connection);
        EGLSurface surface =
            eglCreatePlatformWindowSurface(egl.display, egl.config, window_and_more, nullptr);
        egl.make_current(surface);
        for (const uint32_t height : {8, 20}) {
            xcb_configure_window(connection, window, XCB_CONFIG_WINDOW_HEIGHT, &height);
            clear_to(BLUE);
            CHECK(eglSwapBuffers(egl.display, surface));
            const xcb_rectangle_t corner = {0, 0, 4, 4};
            free(xcb_request_check(
                connection, xcb_poly_fill_rectangle_checked(connection, window, gc, 1, &corner)));
            glFinish();
            CHECK(viewer.picture(window).shows_only({0, int(height) - 4, 4, 4}, WHITE, BLUE));
        }
    }
    xcb_disconnect(connection);
}
