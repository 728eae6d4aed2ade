#include "glsl/front_end.h"

static const std::string PLACE = "void main() { gl_Position = gl_Vertex; }";

TEST_CASE("a stage's shaders have to agree", "[glsl]")
{
    const auto [first, second, words] = GENERATE(table<std::string, std::string, std::string>({
        {"float x;", "vec2 x;", "'x' is declared as both 'float' and 'vec2'"},
        {"float x;", "uniform float x;", "different qualifiers"},
        {"float x = 1.0;", "float x = 2.0;", "initializers of 'x'"},
        {"float a[2];", "float a[]; void f() { a[2]; }", "indexed with 2"},
        {"struct S { int a; } s;", "struct S { int b; } s;", "'s' is declared as both"},
        {"void f() {}", "void f() {}", "'f' is defined more than once"},
        {"void f(); void g() { f(); }", "void g(); void f() { if (false) g(); }", "recursive"},
        {"float f(); float x = f();", "", "'f' is called but never defined"},
    }));
    check_says(link_error({first + PLACE, second}, {}), words);
}

TEST_CASE("the stages have to agree", "[glsl]")
{
    const std::string reads = "varying vec4 v; void main() { gl_FragColor = v; }";
    check_says(link_error({PLACE}, {reads}), "no vertex shader declares it");
    check_says(link_error({"varying vec4 v;" + PLACE}, {reads}), "never written");
    check_says(link_error({"varying vec3 v;" + PLACE}, {reads}), "written as 'vec3'");
    check_says(link_error({"uniform int u;" + PLACE}, {"uniform bool u;" + reads}), "'u'");
    check_says(link_error({"void main() {}"}, {}), "gl_Position");
    check_says(link_error({}, {"void f() {}"}), "no fragment shader defines main");
    CHECK(link_error({}, {reads}) == "");
}

TEST_CASE("a uniform with an initializer is active even if it is not used", "[glsl]")
{
    const LinkedProgram program =
        link_sources({"#version 120\nuniform int u[] = int[](5, 6);" + PLACE}, {});
    REQUIRE(program->uniform_count == 1);
    CHECK(program->storage[program->uniforms[0].first + 1][0].i == 6);
}

TEST_CASE("only what can be reached is active", "[glsl]")
{
    const LinkedProgram program = link_sources({}, {R"(
        uniform vec4 used[9], in_dead_function, in_dead_branch;
        vec4 dead() { return in_dead_function; }
        void main() {
            if (1 > 2) gl_FragColor = in_dead_branch + dead();
            else gl_FragColor = used[2] * gl_LightSource[3].diffuse;
        })"});
    REQUIRE(program->uniform_count == 2);
    CHECK(program->uniforms[0].name == std::string("used"));
    CHECK(program->uniforms[0].length == 3);
    CHECK(program->uniforms[1].name == std::string("gl_LightSource[3].diffuse"));
    CHECK(program->stages[GLSL_FRAGMENT].vector_count == 4);
}
