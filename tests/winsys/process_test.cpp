#include "support/catch.h"
#include "support/validation.h"
#include "winsys/subprocess.h"

#include <algorithm>
#include <fstream>

static const char scenarios[] = VELLUM_BUILD_DIR "/tests/winsys/process-scenarios";

static void check_success(const Words &command)
{
    Outcome outcome = run(command);
    INFO(command.back() << ": " << outcome.output);
    CHECK(outcome.status == 0);
    CHECK_THAT(take_validation_errors(), Catch::Matchers::Equals(""));
}

TEST_CASE("a process may exit with frames queued, from any thread", "[winsys][process]")
{
    check_success({scenarios, "exit-with-frames-queued"});
    /* Exit destroys the validation layer's tables under the thread that is still drawing. */
    check_success({"env", "VK_INSTANCE_LAYERS=", scenarios, "exit-from-another-thread"});
}

TEST_CASE("a signal handler may release the context and exit", "[winsys][process]")
{
    /* A handler that interrupts the validation layer would wait for its locks. */
    for (const char *name :
         {"exit-in-a-handler", "shut-down-during-a-finish", "shut-down-during-a-swap"})
        check_success({"env", "VK_INSTANCE_LAYERS=", scenarios, name});
}

TEST_CASE("a process may fork before or after it has a context", "[winsys][process]")
{
    check_success({scenarios, "fork-before-any-context"});
    check_success({scenarios, "fork-after-choosing-a-visual"});
    /* When the child exits, the validation layer joins a thread that only the parent has. */
    check_success({"env", "VK_INSTANCE_LAYERS=", scenarios, "fork-with-a-context"});
}

TEST_CASE("pipelines are kept on disk, and a damaged cache is replaced", "[winsys][process]")
{
    TemporaryFolder home;
    const Words draw = {"env", "XDG_CACHE_HOME=" + home.path.string(), scenarios,
                        "fork-before-any-context"};
    check_success(draw);
    const std::filesystem::path file = *std::filesystem::directory_iterator(home.path / "vellum");
    const auto size = std::filesystem::file_size(file);
    std::ofstream(file) << "rubbish";
    check_success(draw);
    CHECK(std::filesystem::file_size(file) == size);
}

TEST_CASE("libGL may be unloaded and loaded again", "[winsys][process]")
{
    check_success({VELLUM_BUILD_DIR "/tests/winsys/reload-scenario"});
}

TEST_CASE("memory is flat over a thousand contexts", "[winsys][process]")
{
    /* The validation layer's own records grow. */
    check_success({"env", "VK_INSTANCE_LAYERS=", scenarios, "a-thousand-contexts"});
}

TEST_CASE("without a Vulkan device, one line says why there is no context", "[winsys][process]")
{
    Outcome outcome = run({"env", "VK_ICD_FILENAMES=/no/such/driver.json", scenarios, "no-device"});
    INFO(outcome.output);
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.output, Catch::Matchers::StartsWith("vellum: "));
    CHECK(std::count(outcome.output.begin(), outcome.output.end(), '\n') == 1);
}
