#include "support/catch.h"
#include "winsys/subprocess.h"

#include <csignal>
#include <fstream>

namespace fs = std::filesystem;

static const char launcher[] = VELLUM_BUILD_DIR "/vellum-run";

static bool says(const Outcome &outcome, const char *text)
{
    UNSCOPED_INFO(outcome.output);
    return outcome.output.find(text) != std::string::npos;
}

TEST_CASE("vellum-run explains itself", "[winsys][launcher]")
{
    CHECK(run({launcher, "--version"}).output == "vellum-run " VELLUM_VERSION "\n");
    Outcome help = run({launcher, "--help"});
    CHECK(help.status == 0);
    CHECK(says(help, "--list-devices"));

    for (const Words &command :
         {Words{launcher}, Words{launcher, "--wrong", "true"}, Words{launcher, "--device"}}) {
        Outcome outcome = run(command);
        CHECK(outcome.status == 125);
        CHECK(says(outcome, "--help"));
    }
}

TEST_CASE("vellum-run passes arguments, the exit status and signals through", "[winsys][launcher]")
{
    CHECK(run({launcher, "printf", "[%s]", "--help", "", "a b"}).output == "[--help][][a b]");
    CHECK(run({launcher, "sh", "-c", "exit 42"}).status == 42);
    CHECK(run({launcher, "/no/such/program"}).status == 127);
    CHECK(run({launcher, "/"}).status == 126);

    Subprocess sleeper({launcher, "sleep", "60"});
    kill(sleeper.pid, SIGUSR1);
    CHECK(sleeper.wait() == -SIGUSR1);
}

TEST_CASE("vellum-run puts only its own folder on the library path", "[winsys][launcher]")
{
    const std::string folder = fs::canonical(VELLUM_BUILD_DIR "/icd");
    CHECK(run({"env", "LD_LIBRARY_PATH=", launcher, "printenv", "LD_LIBRARY_PATH"}).output ==
          folder + "\n");
    CHECK(run({"env", "LD_LIBRARY_PATH=/a", launcher, "printenv", "LD_LIBRARY_PATH"}).output ==
          folder + ":/a\n");
}

TEST_CASE("vellum-run lists, describes and selects devices", "[winsys][launcher]")
{
    CHECK(says(run({launcher, "--list-devices"}), "* 0: "));
    Outcome info = run({"env", "VELLUM_DISABLE=all", launcher, "--info"});
    CHECK(info.status == 0);
    CHECK(says(info, "Device: "));
    CHECK(says(info, "emulated (VELLUM_DISABLE)"));
    CHECK_FALSE(says(info, " native\n"));

    /* The launcher loads Vulkan to check the choice, and a validation layer may greet it. */
    CHECK(
        run({"env", "VK_INSTANCE_LAYERS=", launcher, "--device", "0", "printenv", "VELLUM_DEVICE"})
            .output == "0\n");
    Outcome absent = run({launcher, "--device", "no such device", "echo", "started"});
    CHECK(absent.status == 125);
    CHECK_FALSE(says(absent, "started"));
}

TEST_CASE("vellum-run --info says what is wrong when nothing works", "[winsys][launcher]")
{
    Outcome info = run({"env", "VK_ICD_FILENAMES=/no/such/driver.json", launcher, "--info"});
    CHECK(info.status == 1);
    CHECK(says(info, "mesa-vulkan-drivers"));
}

TEST_CASE("vellum-run starts nothing if the driver cannot load", "[winsys][launcher]")
{
    TemporaryFolder folder;
    fs::copy_file(launcher, folder.path / "vellum-run");
    const char *cause = "cannot find";
    if (GENERATE(false, true)) {
        fs::create_directory(folder.path / "icd");
        std::ofstream(folder.path / "icd/libGLX_vellum.so.0") << "damaged";
        std::ofstream(folder.path / "icd/egl_vellum.json") << "{}";
        cause = "cannot load";
    }
    Outcome outcome = run({folder.path / "vellum-run", "echo", "started"});
    CHECK(outcome.status == 125);
    CHECK(says(outcome, cause));
    CHECK_FALSE(says(outcome, "started"));
}

TEST_CASE("vellum-run works through a symbolic link", "[winsys][launcher]")
{
    TemporaryFolder folder;
    fs::create_symlink(launcher, folder.path / "link");
    CHECK(run({folder.path / "link", "printenv", "__GLX_VENDOR_LIBRARY_NAME"}).output ==
          "vellum\n");
}
