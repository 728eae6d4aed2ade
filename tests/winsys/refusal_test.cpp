#include "support/catch.h"
#include "winsys/subprocess.h"

#include <algorithm>
#include <thread>

/* The validation layer has things of its own to say. */
static Words scenario(const char *name)
{
    return {"env", "VK_INSTANCE_LAYERS=", VELLUM_BUILD_DIR "/tests/winsys/refusal-scenarios", name};
}

static void check_one_line(const std::string &output, const char *asked)
{
    INFO(output);
    CHECK_THAT(output, Catch::Matchers::StartsWith("vellum: this program asked for "));
    CHECK_THAT(output, Catch::Matchers::EndsWith(" without vellum-run\n"));
    CHECK(output.find(asked) != std::string::npos);
    CHECK(std::count(output.begin(), output.end(), '\n') == 1);
}

TEST_CASE("one line says what a program that gives up had asked for", "[winsys][refusal]")
{
    check_one_line(run(scenario("stereo")).output, "GLX_STEREO");
    check_one_line(run(scenario("opengl-es")).output, "OpenGL ES");
    check_one_line(run(scenario("give-up")).output, "OpenGL 3.2");
}

TEST_CASE("the line comes even if the program stays to show its own error", "[winsys][refusal]")
{
    const Subprocess program(scenario("linger"));
    for (int i = 0; i < 6000 && program.output().empty(); i++)
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    check_one_line(program.output(), "OpenGL 3.2");
}

TEST_CASE("a program that falls back hears nothing", "[winsys][refusal]")
{
    const Outcome outcome = run(scenario("fall-back"));
    CHECK(outcome.status == 0);
    CHECK(outcome.output == "");
}

TEST_CASE("Xlib names the GLX error that ends a program", "[winsys][refusal]")
{
    const std::string output = run(scenario("x-error")).output;
    INFO(output);
    CHECK(output.find("X Error of failed request:  GLXBadFBConfig") != std::string::npos);
    CHECK(output.find("(GLX)") != std::string::npos);
    CHECK(output.find("vellum: this program asked for OpenGL 3.3") != std::string::npos);
}
