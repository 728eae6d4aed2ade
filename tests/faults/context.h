/* A context on a small pbuffer, current on the thread that makes it. */
#ifndef VELLUM_TESTS_FAULTS_CONTEXT_H
#define VELLUM_TESTS_FAULTS_CONTEXT_H

#include "tests/faults/child.h"
#include "tests/faults/scene.h"

#include <GL/glx.h>
#include <cstring>

class Context
{
  public:
    explicit Context(const Context *share = nullptr)
    {
        int count = 0;
        GLXFBConfig *configs = glXChooseFBConfig(display, 0, nullptr, &count);
        expect(count > 0, "there is no config");
        const int size[] = {GLX_PBUFFER_WIDTH, 8, GLX_PBUFFER_HEIGHT, 8, None};
        surface = glXCreatePbuffer(display, *configs, size);
        context = glXCreateNewContext(display, *configs, GLX_RGBA_TYPE,
                                      share ? share->context : nullptr, True);
        XFree(configs);
        make_current();
        expect(strstr(reinterpret_cast<const char *>(glGetString(GL_RENDERER)), "Vellum"),
               "the renderer is not Vellum");
    }

    ~Context()
    {
        glXMakeCurrent(display, None, nullptr);
        glXDestroyContext(display, context);
        glXDestroyPbuffer(display, surface);
    }

    void make_current() const
    {
        expect(glXMakeContextCurrent(display, surface, surface, context), "it is not current");
    }

  private:
    static Display *open_display()
    {
        static Display *const opened = XOpenDisplay(nullptr);
        return opened;
    }

    Display *const display = open_display();
    GLXPbuffer surface;
    GLXContext context;
};

#endif
