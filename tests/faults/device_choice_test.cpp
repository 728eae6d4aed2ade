/* Which device a program gets, among lavapipe and the mock driver in mock/icd.cpp. */
#include "support/catch.h"
#include "winsys/subprocess.h"

#include <fstream>
#include <glob.h>

namespace
{

const std::string FOLDER = VELLUM_BUILD_DIR "/tests/faults/";

std::string lavapipe_manifest()
{
    glob_t found;
    REQUIRE(glob("/usr/share/vulkan/icd.d/lvp_icd*.json", 0, nullptr, &found) == 0);
    std::string path = found.gl_pathv[found.gl_pathc - 1];
    globfree(&found);
    return path;
}

void write_manifest(const std::filesystem::path &path, const std::string &library)
{
    std::ofstream(path) << R"({"file_format_version": "1.0.0", "ICD": {"library_path": ")" << FOLDER
                        << library << R"(", "api_version": "1.3.0"}})";
}

/* What the program says. The mock comes last in the list of drivers. */
std::string start(const std::string &traits, const Words &settings = {}, const char *api = "egl")
{
    const TemporaryFolder vulkan, egl;
    write_manifest(vulkan.path / "mock.json", "libmock-icd.so");
    write_manifest(egl.path / "10_nvidia.json", "libEGL_nvidia-mock.so");
    Words command = {"env",
                     "-u__EGL_VENDOR_LIBRARY_FILENAMES",
                     "__EGL_VENDOR_LIBRARY_DIRS=" + egl.path.string(),
                     "VK_INSTANCE_LAYERS=",
                     "VK_ICD_FILENAMES=" + lavapipe_manifest() + ":" +
                         (vulkan.path / "mock.json").string(),
                     "MOCK_REAL_DRIVER=libvulkan_lvp.so",
                     "MOCK_GPU=" + traits};
    command.insert(command.end(), settings.begin(), settings.end());
    command.insert(command.end(), {VELLUM_BUILD_DIR "/vellum-run", FOLDER + "print-renderer", api});
    const Outcome outcome = run(command);
    CAPTURE(outcome.output);
    CHECK(outcome.status == 0);
    return outcome.output;
}

bool has(const std::string &output, const char *text)
{
    UNSCOPED_INFO(output);
    return output.find(text) != std::string::npos;
}

constexpr char ON_MOCK[] = "renderer: Vellum (Mock GPU)", ON_CPU[] = "renderer: Vellum (llvmpipe";

} // namespace

TEST_CASE("a GPU wins over a CPU device, even in a list that nothing has sorted", "[choice]")
{
    const std::string output =
        start("integrated", {"NODEVICE_SELECT=1", "VK_LOADER_DISABLE_SELECT=1"});
    CHECK(has(output, ON_MOCK));
    CHECK_FALSE(has(output, "vellum: "));
}

TEST_CASE("the system's variables can name any device", "[choice]")
{
    const char *setting = GENERATE("MESA_VK_DEVICE_SELECT=10005:0", "DRI_PRIME=10005:0");
    const std::string output = start("", {setting});
    CHECK(has(output, ON_CPU));
    CHECK_FALSE(has(output, "vellum: "));
    CHECK(has(start("", {setting, "VELLUM_DEVICE=mock"}), ON_MOCK));
}

TEST_CASE("one line says when an unusable GPU loses to a CPU device", "[choice]")
{
    const std::string output = start("old");
    CHECK(has(output, ON_CPU));
    CHECK(has(output, "vellum: cannot use the Vulkan device Mock GPU: it is older than Vulkan 1.1; "
                      "drawing on llvmpipe"));
    CHECK(output.find("vellum: ") == output.rfind("vellum: "));
    CHECK_FALSE(has(start("old", {"VELLUM_DEVICE=llvmpipe"}), "vellum: "));
}

TEST_CASE("a Vulkan driver may use its own EGL while Vellum loads and opens it", "[choice]")
{
    const char *api = GENERATE("glx", "egl", "egl-device");
    CAPTURE(api);
    CHECK(has(start("egl", {}, api), ON_MOCK));
}
