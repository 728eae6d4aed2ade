/* Includes flow one way: icd -> api -> gl -> (glsl, draw) -> vk -> spirv -> base. */
#include "support/catch.h"

#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

namespace
{

using Faults = std::vector<std::string>;

const std::map<std::string, int> LEVELS = {
    {"icd", 7}, {"api", 6},   {"gl", 5},   {"glsl", 4},    {"draw", 4},
    {"vk", 3},  {"spirv", 2}, {"base", 1}, {"shaders", 0},
};

std::string layer_of(std::string path)
{
    if (path.rfind("layer/", 0) == 0)
        path.erase(0, strlen("layer/"));
    return path.substr(0, path.find('/'));
}

std::string included_path(const std::string &line)
{
    char path[256] = "";
    return sscanf(line.c_str(), " # include %*[<\"]%255[^>\"]", path) == 1 ? path : "";
}

std::string without_comments(std::string text)
{
    for (size_t start = 0; (start = text.find("/*", start)) != std::string::npos;)
        text.erase(start, text.find("*/", start) - start);
    return text;
}

bool names_gl_enum(const std::string &line)
{
    for (size_t at = 0; (at = line.find("GL_", at)) != std::string::npos; at++) {
        if (at == 0 || !(isalnum(line[at - 1]) || line[at - 1] == '_'))
            return true;
    }
    return false;
}

const char *fault_in(const std::string &layer, const std::string &line)
{
    std::string path = included_path(line), target = layer_of(path);
    if (target == "..")
        return "an include must start from layer/ or the root";
    if (LEVELS.count(target) && target != layer && LEVELS.at(target) >= LEVELS.at(layer))
        return "the include points back";
    if (target == "vulkan" && layer != "vk")
        return "only layer/vk may include Vulkan";
    if (layer == "vk" && (target == "GL" || names_gl_enum(line)))
        return "layer/vk must not know OpenGL";
    return nullptr;
}

Faults faults_in(const std::string &path, const std::string &text)
{
    Faults faults;
    std::istringstream lines(without_comments(text));
    for (std::string line; std::getline(lines, line);) {
        if (const char *fault = fault_in(layer_of(path), line))
            faults.push_back(std::string(path).append(": ").append(line).append(": ") + fault);
    }
    return faults;
}

} // namespace

TEST_CASE("the driver's sources keep to their layers", "[layering]")
{
    const std::filesystem::path root = VELLUM_SOURCE_DIR;
    int checked = 0;
    for (const char *folder : {"icd", "layer"}) {
        for (const auto &entry : std::filesystem::recursive_directory_iterator(root / folder)) {
            std::string extension = entry.path().extension();
            if (extension != ".c" && extension != ".h" && extension != ".cpp")
                continue;
            std::ostringstream text;
            text << std::ifstream(entry.path()).rdbuf();
            CHECK(faults_in(entry.path().lexically_relative(root), text.str()) == Faults{});
            checked++;
        }
    }
    CHECK(checked > 0);
}

TEST_CASE("each breach of the layering is noticed", "[layering]")
{
    CHECK(faults_in("layer/draw/a.c", "#include \"gl/context/context.h\"").size() == 1);
    CHECK(faults_in("layer/draw/a.c", "#include \"glsl/compiler.h\"").size() == 1);
    CHECK(faults_in("layer/draw/a.c", "#include \"../gl/context/context.h\"").size() == 1);
    CHECK(faults_in("layer/gl/a.c", "#include <vulkan/vulkan.h>").size() == 1);
    CHECK(faults_in("layer/vk/a.c", "case GL_LINES:").size() == 1);
    CHECK(faults_in("layer/gl/a.c", "#include \"vk/image.h\"\ncase GL_LINES:").empty());
    CHECK(faults_in("layer/vk/a.c", "/* as GL_CLAMP */\n#include <vulkan/vulkan.h>").empty());
}
