/* EGL on Wayland, against a headless Weston of the test's own. */
#include "winsys/egl_client.h"
#include "winsys/subprocess.h"
#include "winsys/xdg-shell.h"

#include <cstring>
#include <thread>
#include <wayland-egl.h>

namespace
{

class WaylandWindow
{
  public:
    WaylandWindow()
    {
        for (int i = 0; i < 3000 && !display; i++) {
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
            display = wl_display_connect((folder.path / "socket").c_str());
        }
        INFO(weston.output());
        REQUIRE(display);

        static const wl_registry_listener on_global = {bind,
                                                       [](void *, wl_registry *, uint32_t) {}};
        static const xdg_surface_listener on_configure = {
            [](void *, xdg_surface *role, uint32_t serial) {
                xdg_surface_ack_configure(role, serial);
            }};
        wl_registry *registry = wl_display_get_registry(display);
        wl_registry_add_listener(registry, &on_global, this);
        wl_display_roundtrip(display);
        wl_registry_destroy(registry);
        REQUIRE((compositor && shell));

        surface = wl_compositor_create_surface(compositor);
        role = xdg_wm_base_get_xdg_surface(shell, surface);
        xdg_surface_add_listener(role, &on_configure, nullptr);
        toplevel = xdg_surface_get_toplevel(role);
        wl_surface_commit(surface);
        wl_display_roundtrip(display);
        window = wl_egl_window_create(surface, 32, 32);
    }

    ~WaylandWindow()
    {
        CHECK(wl_display_roundtrip(display) >= 0);
        if (window)
            wl_egl_window_destroy(window);
        xdg_toplevel_destroy(toplevel);
        xdg_surface_destroy(role);
        wl_surface_destroy(surface);
        xdg_wm_base_destroy(shell);
        wl_compositor_destroy(compositor);
        wl_display_disconnect(display);
    }

    /* The compositor calls back only after it has shown a commit of this surface. */
    bool shows_swap(EGLDisplay egl_display, EGLSurface egl_surface) const
    {
        static const wl_callback_listener on_frame = {
            [](void *is_shown, wl_callback *, uint32_t) { *static_cast<bool *>(is_shown) = true; }};
        bool is_shown = false;
        wl_callback *callback = wl_surface_frame(surface);
        wl_callback_add_listener(callback, &on_frame, &is_shown);
        CHECK(eglSwapBuffers(egl_display, egl_surface));
        for (int i = 0; i < 3000 && !is_shown && wl_display_roundtrip(display) >= 0; i++)
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
        wl_callback_destroy(callback);
        return is_shown;
    }

    wl_display *display = nullptr;
    wl_egl_window *window = nullptr;

  private:
    static void bind(void *data, wl_registry *registry, uint32_t name, const char *kind, uint32_t)
    {
        auto *self = static_cast<WaylandWindow *>(data);
        if (strcmp(kind, wl_compositor_interface.name) == 0)
            self->compositor = static_cast<wl_compositor *>(
                wl_registry_bind(registry, name, &wl_compositor_interface, 4));
        if (strcmp(kind, xdg_wm_base_interface.name) == 0)
            self->shell = static_cast<xdg_wm_base *>(
                wl_registry_bind(registry, name, &xdg_wm_base_interface, 1));
    }

    TemporaryFolder folder;
    Subprocess weston{{"env", "XDG_RUNTIME_DIR=" + folder.path.string(), "weston", "--no-config",
                       "--backend=headless-backend.so", "--use-pixman", "--socket=socket"}};
    wl_compositor *compositor = nullptr;
    xdg_wm_base *shell = nullptr;
    wl_surface *surface = nullptr;
    xdg_surface *role = nullptr;
    xdg_toplevel *toplevel = nullptr;
};

} // namespace

TEST_CASE("a Wayland window presents, resizes, and may be destroyed first", "[winsys][wayland]")
{
    WaylandWindow wayland;
    EglClient egl(EGL_PLATFORM_WAYLAND_KHR, wayland.display);
    EGLSurface surface =
        eglCreatePlatformWindowSurface(egl.display, egl.config, wayland.window, nullptr);
    egl.make_current(surface);

    for (int size : {32, 32, 80, 2}) {
        CHECK(eglSwapInterval(egl.display, size == 80 ? 0 : 1));
        wl_egl_window_resize(wayland.window, size, size, 0, 0);
        glViewport(0, 0, size, size);
        clear_to(BLUE);
        fill_lower_half(RED);
        CHECK(Picture::read(size, size).shows_only({0, 0, size, size / 2}, RED, BLUE));
        CHECK(wayland.shows_swap(egl.display, surface));
        int width = 0;
        wl_egl_window_get_attached_size(wayland.window, &width, nullptr);
        CHECK(width == size);
    }

    wl_egl_window_destroy(wayland.window);
    wayland.window = nullptr;
    CHECK_FALSE(eglSwapBuffers(egl.display, surface));
    CHECK(eglGetError() == EGL_BAD_NATIVE_WINDOW);
}
