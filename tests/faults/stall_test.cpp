/* One thread is held up inside something slow, and another must still get its frames drawn. */
#include "support/catch.h"
#include "tests/faults/context.h"
#include "tests/faults/layer/plan.h"

#include <chrono>
#include <thread>

using namespace std::chrono_literals;

namespace
{

/* A thread that draws and finishes frames for as long as this lives. */
class Bystander
{
  public:
    explicit Bystander(const Context *share)
        : thread([this, share] {
              const Context context(share);
              for (; !should_stop; frames++) {
                  glRecti(0, 0, 1, 1);
                  glFinish();
              }
          })
    {
        expect(draws_within(20s), "the other thread does not draw");
    }

    ~Bystander()
    {
        should_stop = true;
        thread.join();
    }

    /* Whether it draws a whole frame while the action is held at any call of this kind. */
    bool draws_during(Site site, std::chrono::milliseconds patience,
                      const std::function<void()> &action) const
    {
        bool has_drawn = false, was_held = false;
        const std::function<void(Site)> hold = [&](Site where) {
            was_held |= where == site;
            has_drawn = has_drawn || (where == site && draws_within(patience));
        };
        Plan::observer = &hold;
        action();
        Plan::observer = nullptr;
        expect(was_held && glGetError() == GL_NO_ERROR, "the action did not do its work");
        return has_drawn;
    }

  private:
    bool draws_within(std::chrono::milliseconds patience) const
    {
        const long goal = frames + 2;
        const auto end = std::chrono::steady_clock::now() + patience;
        while (frames < goal && std::chrono::steady_clock::now() < end)
            std::this_thread::sleep_for(1ms);
        return frames >= goal;
    }

    std::atomic<bool> should_stop{false};
    std::atomic<long> frames{0};
    std::thread thread;
};

/* The device is then still busy when the wait begins. */
void draw_slowly()
{
    for (int i = 0; i < 100000; i++)
        glRecti(-1, -1, 1, 1);
}

/* Each draw's change of state ends the batch before it, in the middle of the list. */
void call_list_of_new_states()
{
    glNewList(1, GL_COMPILE);
    glEnable(GL_FOG);
    glRecti(0, 0, 1, 1);
    glDisable(GL_FOG);
    glRecti(0, 0, 1, 1);
    glEndList();
    glCallList(1);
}

} // namespace

TEST_CASE("waiting for the device stalls no other context", "[stall]")
{
    const auto check = [] {
        const Context context;
        const Bystander other(&context);
        const auto holds = [&](const char *name, const std::function<void()> &wait) {
            expect(other.draws_during(Site::WAIT, 5s, wait), std::string(name) + " stalls");
        };
        draw_slowly();
        holds("glFinish", glFinish);

        draw_slowly();
        GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
        holds("glClientWaitSync", [&] { glClientWaitSync(fence, 0, UINT64_MAX); });

        GLuint samples = 0;
        glBeginQuery(GL_SAMPLES_PASSED, 1);
        draw_slowly();
        glEndQuery(GL_SAMPLES_PASSED);
        holds("a query", [&] { glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples); });
    };
    CHECK(in_child(check).fault == "");
}

TEST_CASE("compiling and linking a shader stall no other context", "[stall]")
{
    const auto check = [] {
        const Context context;
        const Bystander other(&context);
        const GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);
        const char *source = "void main() { gl_FragColor = gl_Color.bgra; }";
        glShaderSource(shader, 1, &source, nullptr);
        glAttachShader(program, shader);
        expect(other.draws_during(Site::MALLOC, 300ms, [&] { glCompileShader(shader); }),
               "compiling stalls");
        expect(other.draws_during(Site::MALLOC, 300ms, [&] { glLinkProgram(program); }),
               "linking stalls");
    };
    CHECK(in_child(check).fault == "");
}

TEST_CASE("making a pipeline between commands stalls no other context", "[stall]")
{
    const auto check = [] {
        const Context context;
        const Bystander other(&context);
        glEnable(GL_FOG);
        glRecti(0, 0, 1, 1);
        expect(other.draws_during(Site::PIPELINE, 5s, glFlush), "it stalls");
    };
    CHECK(in_child(check).fault == "");
}

TEST_CASE("making a pipeline within a list holds up only contexts that could delete the list",
          "[stall]")
{
    const bool shares = GENERATE(false, true);
    const auto check = [&] {
        const Context context;
        const Bystander other(shares ? &context : nullptr);
        const bool drew =
            other.draws_during(Site::PIPELINE, shares ? 300ms : 5s, call_list_of_new_states);
        expect(drew != shares, shares ? "the list was left unguarded" : "it stalls");
    };
    CHECK(in_child(check).fault == "");
}
