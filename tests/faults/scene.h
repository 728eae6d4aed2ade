/* A short program that uses each subsystem of the driver, and carries on whatever fails. */
#ifndef VELLUM_TESTS_FAULTS_SCENE_H
#define VELLUM_TESTS_FAULTS_SCENE_H

#include <string>

#define GL_GLEXT_PROTOTYPES 1
#include <GL/gl.h>
#include <GL/glext.h>

struct Outcome {
    std::string results; /* every pixel and number that the scene has read back */
    std::string window;  /* what the window showed at the end */
    GLenum first_error = GL_NO_ERROR;
    bool window_system_refused = false;

    bool has_report() const
    {
        return first_error != GL_NO_ERROR || window_system_refused;
    }
};

/* Opens a display, makes a window and a context, draws four frames, and closes everything. */
Outcome run_scene();
/* The same, but that it only clears, often enough for the driver's pools to empty. */
void run_idle_scene();

constexpr int SCENE_SIZE = 48;

/* The scene's parts. Each draws in the current context, and deletes only some of its objects. */
void draw_geometry(std::string &results);
void draw_images(std::string &results);
void draw_with_programs(std::string &results);

template <class Value> void append(std::string &results, const Value &value)
{
    results.append(reinterpret_cast<const char *>(&value), sizeof value);
}

#endif
