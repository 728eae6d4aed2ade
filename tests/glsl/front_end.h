/* Compiling and linking with no device. */
#ifndef VELLUM_TESTS_GLSL_FRONT_END_H
#define VELLUM_TESTS_GLSL_FRONT_END_H

#include "support/catch.h"

#include <memory>
#include <string>
#include <vector>

extern "C" {
#include "glsl/compiler.h"
}

constexpr unsigned BLOCK_VECTORS = 1024;

using CompiledShader = std::unique_ptr<glsl_shader, decltype(&glsl_shader_destroy)>;
using LinkedProgram = std::unique_ptr<glsl_program, decltype(&glsl_program_destroy)>;
using Sources = std::vector<std::string>;

/* The log of a shader that fails, or nothing. */
inline std::string compile_error(const std::string &source, glsl_stage stage = GLSL_FRAGMENT)
{
    const CompiledShader shader(glsl_compile(stage, source.c_str(), BLOCK_VECTORS),
                                glsl_shader_destroy);
    REQUIRE(shader);
    return glsl_shader_compiled(shader.get()) ? "" : glsl_shader_log(shader.get());
}

/* Every shader has to compile. */
inline LinkedProgram link_sources(const Sources &vertex, const Sources &fragment)
{
    std::vector<CompiledShader> owners;
    std::vector<const glsl_shader *> shaders;
    for (const glsl_stage stage : {GLSL_VERTEX, GLSL_FRAGMENT}) {
        for (const std::string &source : stage == GLSL_VERTEX ? vertex : fragment) {
            REQUIRE(compile_error(source, stage) == "");
            owners.emplace_back(glsl_compile(stage, source.c_str(), BLOCK_VECTORS),
                                glsl_shader_destroy);
            shaders.push_back(owners.back().get());
        }
    }
    const glsl_link_input input{shaders.data(), nullptr, shaders.size(), 0, BLOCK_VECTORS};
    LinkedProgram program(glsl_link(&input), glsl_program_destroy);
    REQUIRE(program);
    return program;
}

inline std::string link_error(const Sources &vertex, const Sources &fragment)
{
    const LinkedProgram program = link_sources(vertex, fragment);
    return program->linked ? "" : program->log;
}

/* Checks that a log has the words, and shows both if not. */
inline void check_says(const std::string &log, const std::string &words)
{
    INFO("wanted \"" << words << "\" in \"" << log << '"');
    CHECK(log.find(words) != std::string::npos);
}

inline std::string repeated(const std::string &text, int count)
{
    std::string all;
    while (count--)
        all += text;
    return all;
}

#endif
