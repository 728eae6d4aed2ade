#include "glsl/program.h"
#include "winsys/subprocess.h"

#include <fstream>
#include <map>
#include <sstream>

TEST_CASE("a program to dump", "[.][dumped]")
{
    Canvas canvas;
    use_program("void main() { gl_Position = ftransform(); }",
                "void main() { gl_FragColor = vec4(0, 1, 0, 1) + gl_FragCoord * 0.0; }");
    CHECK(drawn_color(canvas) == GREEN);
}

TEST_CASE("VELLUM_DUMP_SHADERS gets each stage's source and SPIR-V", "[glsl][dump]")
{
    const TemporaryFolder parent;
    const std::filesystem::path folder = parent.path / "new";
    REQUIRE(run({"env", "VELLUM_DUMP_SHADERS=" + folder.string(),
                 std::filesystem::read_symlink("/proc/self/exe"), "[dumped]"})
                .status == 0);

    std::map<std::string, std::string> files; /* by name, less the hash */
    for (const auto &entry : std::filesystem::directory_iterator(folder)) {
        std::string name = entry.path().filename();
        std::ostringstream contents;
        contents << std::ifstream(entry.path()).rdbuf();
        files[name.erase(name.find('-'), 17)] = contents.str();
    }
    CHECK(files["vertex.glsl"].find("#version 450") == 0);
    CHECK(files["fragment.glsl"].find("finish_fragment") != std::string::npos);
    for (const char *name :
         {"vertex.spv", "fragment.spv", "pipeline.vert.spv", "pipeline.frag.spv"})
        CHECK(files[name].substr(0, 4) == "\x03\x02\x23\x07");
}
