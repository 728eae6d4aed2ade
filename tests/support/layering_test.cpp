/* Includes flow one way: icd -> api -> gl -> (glsl, draw) -> vk -> spirv -> base. */
#include "support/catch.h"

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <sstream>

namespace
{

using Faults = std::vector<std::string>;

const std::map<std::string, int> LEVELS = {
    {"icd", 7}, {"api", 6},   {"gl", 5},   {"glsl", 4},    {"draw", 4},
    {"vk", 3},  {"spirv", 2}, {"base", 1}, {"shaders", 0},
};

/* The rooms of layer/draw, from the bottom up. The files beside them come first. */
const std::vector<std::string> DRAW_ROOMS = {"",      "meta",     "record",   "batch",  "transform",
                                             "setup", "geometry", "readback", "context"};

constexpr size_t MOST_FILES_IN_A_FOLDER = 30;

std::string layer_of(std::string path)
{
    if (path.rfind("layer/", 0) == 0)
        path.erase(0, strlen("layer/"));
    return path.substr(0, path.find('/'));
}

/* The folder within a layer, or nothing. */
std::string room_of(const std::string &path)
{
    const std::string layer = layer_of(path) + "/",
                      rest = path.substr(path.find(layer) + layer.size());
    return rest.find('/') == std::string::npos ? "" : rest.substr(0, rest.find('/'));
}

size_t level_in_draw(const std::string &path)
{
    return size_t(std::find(DRAW_ROOMS.begin(), DRAW_ROOMS.end(), room_of(path)) -
                  DRAW_ROOMS.begin());
}

const char *fault_among_rooms(const std::string &from, const std::string &to)
{
    const std::string layer = layer_of(from), target = layer_of(to);
    if (target != "draw" && target != "vk")
        return nullptr;
    if (target != layer && !room_of(to).empty() && room_of(to) != "meta")
        return "the room is private to its layer";
    if (target == "draw" && layer == "draw" && level_in_draw(to) > level_in_draw(from))
        return "the include points to a higher room";
    return nullptr;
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

const char *fault_in(const std::string &file, const std::string &line)
{
    std::string layer = layer_of(file), path = included_path(line), target = layer_of(path);
    if (target == "..")
        return "an include must start from layer/ or the root";
    if (LEVELS.count(target) && target != layer && LEVELS.at(target) >= LEVELS.at(layer))
        return "the include points back";
    if (target == "vulkan" && layer != "vk")
        return "only layer/vk may include Vulkan";
    if (layer == "vk" && (target == "GL" || names_gl_enum(line)))
        return "layer/vk must not know OpenGL";
    return fault_among_rooms(file, path);
}

Faults faults_in(const std::string &path, const std::string &text)
{
    Faults faults;
    std::istringstream lines(without_comments(text));
    for (std::string line; std::getline(lines, line);) {
        if (const char *fault = fault_in(path, line))
            faults.push_back(std::string(path).append(": ").append(line).append(": ") + fault);
    }
    return faults;
}

/* The text of each of the driver's sources and headers, by path. */
std::map<std::string, std::string> driver_sources()
{
    const std::filesystem::path root = VELLUM_SOURCE_DIR;
    std::map<std::string, std::string> sources;
    for (const char *folder : {"icd", "layer"}) {
        for (const auto &entry : std::filesystem::recursive_directory_iterator(root / folder)) {
            std::string extension = entry.path().extension();
            if (extension != ".c" && extension != ".h" && extension != ".cpp")
                continue;
            std::ostringstream text;
            text << std::ifstream(entry.path()).rdbuf();
            sources[entry.path().lexically_relative(root)] = text.str();
        }
    }
    REQUIRE(!sources.empty());
    return sources;
}

/* A source and its header are one module. This has the modules that each one includes. */
using Graph = std::map<std::string, std::set<std::string>>;

/* Returns the modules that lie on a circle or depend on one. */
Graph without_leaves(Graph graph)
{
    for (size_t size = 0; size != graph.size();) {
        size = graph.size();
        for (auto module = graph.begin(); module != graph.end();) {
            const bool depends = std::any_of(
                module->second.begin(), module->second.end(), [&](const std::string &other) {
                    return other != module->first && graph.count(other);
                });
            module = depends ? std::next(module) : graph.erase(module);
        }
    }
    return graph;
}

} // namespace

TEST_CASE("the driver's sources keep to their layers and rooms", "[layering]")
{
    for (const auto &[path, text] : driver_sources())
        CHECK(faults_in(path, text) == Faults{});
}

TEST_CASE("no folder is a heap", "[layering]")
{
    std::map<std::string, size_t> sizes;
    for (const auto &source : driver_sources())
        sizes[std::filesystem::path(source.first).parent_path()]++;
    for (const auto &folder : sizes) {
        CAPTURE(folder.first);
        CHECK(folder.second <= MOST_FILES_IN_A_FOLDER);
    }
}

TEST_CASE("the draw layer's modules form no circle", "[layering]")
{
    auto module_of = [](const std::string &path) { return path.substr(0, path.rfind('.')); };
    Graph graph;
    for (const auto &[path, text] : driver_sources()) {
        std::istringstream lines(layer_of(path) == "draw" ? text : "");
        for (std::string line; std::getline(lines, line);)
            graph[module_of(path)].insert("layer/" + module_of(included_path(line)));
    }
    CHECK(graph.at("layer/draw/batch/batch").count("layer/draw/record/record"));
    for (const auto &module : without_leaves(graph))
        FAIL_CHECK(module.first << " lies on a circle, or depends on one");
    CHECK(without_leaves({{"a", {"b"}}, {"b", {"a", "c"}}, {"c", {"c"}}}).size() == 2);
}

TEST_CASE("each breach of the layering is noticed", "[layering]")
{
    CHECK(faults_in("layer/draw/a.c", "#include \"gl/context/context.h\"").size() == 1);
    CHECK(faults_in("layer/draw/a.c", "#include \"glsl/compiler.h\"").size() == 1);
    CHECK(faults_in("layer/draw/a.c", "#include \"../gl/context/context.h\"").size() == 1);
    CHECK(faults_in("layer/gl/a.c", "#include <vulkan/vulkan.h>").size() == 1);
    CHECK(faults_in("layer/gl/a.c", "#include \"vk/image/image.h\"").size() == 1);
    CHECK(faults_in("layer/draw/record/a.c", "#include \"draw/batch/batch.h\"").size() == 1);
    CHECK(faults_in("layer/vk/a.c", "case GL_LINES:").size() == 1);
    CHECK(faults_in("layer/gl/a.c", "#include \"vk/image.h\"\ncase GL_LINES:").empty());
    CHECK(faults_in("layer/vk/a.c", "/* as GL_CLAMP */\n#include <vulkan/vulkan.h>").empty());
}
