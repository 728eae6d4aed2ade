#include "support/canvas.h"

#include "stress/misuser.h"
#include "stress/scenes.h"

#include <atomic>
#include <thread>

constexpr int THREADS = 8;

/* Runs `work` at once on contexts that all share their objects. Catch2 is not for threads. */
static void in_threads(const std::function<void(int thread, const Canvas &canvas)> &work)
{
    std::vector<std::unique_ptr<Canvas>> canvases;
    std::vector<std::thread> threads;
    canvases.reserve(THREADS);
    threads.reserve(THREADS);
    for (int i = 0; i < THREADS; i++)
        canvases.push_back(std::make_unique<Canvas>(64, 64, 0, i ? canvases[0].get() : nullptr));
    canvases.back()->release();
    for (int i = 0; i < THREADS; i++) {
        threads.emplace_back([&, i] {
            canvases[i]->make_current();
            work(i, *canvases[i]);
            canvases[i]->release();
        });
    }
    for (std::thread &thread : threads)
        thread.join();
}

struct Objects {
    GLuint list, texture, buffer, program;
};

/* A list that draws a square of the texture, whose corners come from the buffer. */
static void define(const Objects &objects, Color color)
{
    const GLint texel[] = {color.r << 23, color.g << 23, color.b << 23, INT32_MAX};
    const GLshort corners[] = {0, 0, 8, 0, 8, 8, 0, 8};
    glBindTexture(GL_TEXTURE_2D, objects.texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_INT, texel);
    glBindBuffer(GL_ARRAY_BUFFER, objects.buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexPointer(2, GL_SHORT, 0, nullptr);
    glEnableClientState(GL_VERTEX_ARRAY);
    glNewList(objects.list, GL_COMPILE);
    glBindTexture(GL_TEXTURE_2D, objects.texture);
    glDrawArrays(GL_QUADS, 0, 4);
    glEndList();
}

static void draw(const Objects &objects)
{
    glUseProgram(objects.program);
    glCallList(objects.list);
    glBindBuffer(GL_ARRAY_BUFFER, objects.buffer);
    glVertexPointer(2, GL_SHORT, 0, nullptr);
    glDrawArrays(GL_QUADS, 0, 4);
}

static void destroy(const Objects &objects)
{
    glDeleteLists(objects.list, 1);
    glDeleteTextures(1, &objects.texture);
    glDeleteBuffers(1, &objects.buffer);
    glDeleteProgram(objects.program);
}

static GLuint make_textured_program()
{
    return make_program(nullptr, "uniform sampler2D image;"
                                 "void main() { gl_FragColor = texture2D(image, vec2(0.5)); }");
}

static Objects new_objects()
{
    Objects objects = {glGenLists(1), 0, 0, make_textured_program()};
    glGenTextures(1, &objects.texture);
    glGenBuffers(1, &objects.buffer);
    return objects;
}

TEST_CASE("threads draw their own objects while they fight over others", "[threads]")
{
    constexpr int ROUNDS = 20;
    std::atomic<GLuint> contested_program = 0;
    std::atomic<int> right_pictures = 0;
    in_threads([&](int thread, const Canvas &canvas) {
        for (int round = 0; round < ROUNDS; round++) {
            const Objects contested = {1 << 30, 1 << 30, 1 << 30, contested_program};
            const Color color = {30 * thread, 10 * round, 128};
            define(contested, color);
            draw(contested);
            if ((round + thread) % 3 == 0) {
                destroy(contested);
                contested_program = make_textured_program();
            }
            glGetError();

            Objects own = new_objects();
            define(own, color);
            draw(own);
            destroy(own);
            right_pictures += canvas.pixel(4, 4) == about(color) && glGetError() == GL_NO_ERROR;
            canvas.swap();
        }
    });
    CHECK(right_pictures == THREADS * ROUNDS);
}

TEST_CASE("random calls from many threads do no harm", "[threads]")
{
    std::vector<Misuser> misusers;
    misusers.reserve(THREADS);
    for (int i = 0; i < THREADS; i++)
        misusers.emplace_back(stress_setting("STRESS_SEED", 1) * THREADS + i);
    in_threads([&](int thread, const Canvas &) { misusers[thread].run(1000); });
    for (const Misuser &misuser : misusers)
        CHECK(misuser.accepted > 100);
}
