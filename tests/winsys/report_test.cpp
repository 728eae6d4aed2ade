#include "support/catch.h"
#include "winsys/subprocess.h"

static const char launcher[] = VELLUM_BUILD_DIR "/vellum-run";

static bool says(const Outcome &outcome, const char *text)
{
    UNSCOPED_INFO(outcome.output);
    return outcome.output.find(text) != std::string::npos;
}

/* With a library that breaks GL in the named way. */
static Outcome report_with_fault(const std::string &fault)
{
    return run({"env", "LD_PRELOAD=" VELLUM_BUILD_DIR "/tests/winsys/libbroken-gl.so",
                "ASAN_OPTIONS=verify_asan_link_order=0", "BROKEN_GL=" + fault, launcher,
                "--report"});
}

TEST_CASE("vellum-run --report describes the system and passes its self-test", "[launcher][report]")
{
    Outcome report = run({"env", "VELLUM_VSYNC=1", "MY_PASSWORD=secret", launcher, "--report"});
    CHECK(report.status == 0);
    for (const char *text : {"Kernel: Linux", "VELLUM_VSYNC=1", "Device: ", "Renderer: Vellum",
                             "7 of 7 figures are right", "No fault was found"})
        CHECK(says(report, text));
    CHECK_FALSE(says(report, "secret"));
    CHECK_FALSE(says(report, "Validation Error"));
}

TEST_CASE("vellum-run --report shows wrong pixels", "[launcher][report]")
{
    Outcome report = report_with_fault("no stipple");
    CHECK(report.status == 1);
    CHECK(says(report, "WRONG PIXELS"));
    CHECK(says(report, "+++"));
    CHECK(says(report, "4 of 7 figures are right"));
}

TEST_CASE("vellum-run --report outlives a crash", "[launcher][report]")
{
    Outcome report = report_with_fault("crash");
    CHECK(report.status == 1);
    CHECK(says(report, "This part crashed"));
    CHECK(says(report, "A fault was found"));
}

TEST_CASE("vellum-run --report says why there is no device", "[launcher][report]")
{
    Outcome report = run({"env", "VK_ICD_FILENAMES=/no/such/driver.json", launcher, "--report"});
    CHECK(report.status == 1);
    CHECK(says(report, "mesa-vulkan-drivers"));
    CHECK(says(report, "No OpenGL context"));
}

TEST_CASE("vellum-run --info lists cpu_tuning, which turns quirks off", "[launcher][report]")
{
    Outcome tuned = run({"env", "VELLUM_DISABLE=", launcher, "--info"});
    /* An imitated GPU has no quirks. */
    CHECK(says(tuned, "cpu_tuning") == says(tuned, "Quirks"));
    CHECK_FALSE(says(tuned, "off (VELLUM_DISABLE)"));
    Outcome untuned = run({"env", "VELLUM_DISABLE=cpu_tuning", launcher, "--info"});
    CHECK_FALSE(says(untuned, "ignoring"));
    if (says(tuned, ", CPU, ")) {
        CHECK(says(tuned, "cpu_tuning"));
        CHECK(says(untuned, "off (VELLUM_DISABLE)"));
    }
}

TEST_CASE("VELLUM_DISABLE accepts thread_placement in silence", "[launcher][report]")
{
    auto info = [](const std::string &words) {
        return run({"env", "VELLUM_DISABLE=" + words, launcher, "--info"});
    };
    CHECK(info("thread_placement,s3tc").output == info("s3tc").output);
    CHECK(says(info("thread_displacement"), "ignoring"));
}
