#include "glsl/program.h"

/* Gives the unit a texture of one row. */
static void bind_texels(int unit, GLenum target, const std::vector<Color> &colors)
{
    std::vector<GLubyte> bytes;
    for (const Color &color : colors)
        bytes.insert(bytes.end(),
                     {GLubyte(color.r), GLubyte(color.g), GLubyte(color.b), GLubyte(color.a)});
    glActiveTexture(GL_TEXTURE0 + GLenum(unit));
    glBindTexture(target, GLuint(unit) + 1);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(target, 0, GL_RGBA, GLsizei(colors.size()), 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 bytes.data());
}

TEST_CASE("samplers pass through arrays, structures and parameters", "[glsl]")
{
    Canvas canvas;
    use_color(R"(
        struct Layer { float x; sampler2DRect image; };
        uniform Layer layers[2];
        uniform int which;
        vec4 look(sampler2DRect image, float x) { return texture2DRect(image, vec2(x, 0.5)); }
        vec4 look(Layer all[2]) { return look(all[which].image, all[which].x); })",
              "look(layers)");
    bind_texels(3, GL_TEXTURE_RECTANGLE, {RED, GREEN});
    bind_texels(15, GL_TEXTURE_RECTANGLE, {WHITE, WHITE, BLUE, WHITE});
    glUniform1i(uniform_at("layers[0].image"), 3);
    glUniform1i(uniform_at("layers[1].image"), 15);
    glUniform1f(uniform_at("layers[1].x"), 2.5F);
    CHECK(drawn_color(canvas) == RED);
    glUniform1i(uniform_at("which"), 1);
    CHECK(drawn_color(canvas) == BLUE);
}

TEST_CASE("a vertex shader's textures leave fixed function its own", "[glsl]")
{
    Canvas canvas;
    use_program("uniform sampler2D image; void main() { gl_Position = ftransform();"
                "gl_FrontColor = texture2D(image, vec2(0.5)); gl_TexCoord[0].st = vec2(0.75); }",
                "");
    bind_texels(1, GL_TEXTURE_2D, {YELLOW});
    bind_texels(0, GL_TEXTURE_2D, {BLACK, CYAN});
    glEnable(GL_TEXTURE_2D);
    glUniform1i(uniform_at("image"), 1);
    CHECK(drawn_color(canvas) == GREEN);
}

TEST_CASE("samplers of two types cannot share a unit", "[glsl]")
{
    Canvas canvas;
    const GLuint program = use_color("uniform sampler2D flat; uniform samplerCube cube;",
                                     "texture2D(flat, vec2(0)) + textureCube(cube, vec3(1))");
    glValidateProgram(program);
    CHECK(program_integer(program, GL_VALIDATE_STATUS) == GL_FALSE);
    CHECK(drawn_color(canvas) == CLEAR);
    CHECK(take_error() == GL_INVALID_OPERATION);

    glUniform1i(uniform_at("cube"), 16);
    CHECK(take_error() == GL_INVALID_VALUE);
    glUniform1i(uniform_at("cube"), 1);
    glValidateProgram(program);
    CHECK(program_integer(program, GL_VALIDATE_STATUS) == GL_TRUE);
    CHECK(drawn_color(canvas) == BLACK);
}

/* Such a shader has the most uniform blocks. shaders/layout.h says why their order matters. */
TEST_CASE("a shader that samples may loop as often as a uniform says", "[glsl]")
{
    Canvas canvas;
    use_color(R"(
        uniform sampler2DRect image;
        uniform int count;
        vec4 sum() {
            vec4 total = vec4(0.0);
            for (int i = 0; i < count; i++)
                total += texture2DRect(image, vec2(float(i) + 0.5, 0.5));
            return total;
        })",
              "sum()");
    bind_texels(0, GL_TEXTURE_RECTANGLE, {RED, GREEN, BLUE});
    const Color sums[] = {RED, YELLOW, WHITE};
    for (int count : {1, 2, 3}) {
        glUniform1i(uniform_at("count"), count);
        CHECK(drawn_color(canvas) == sums[count - 1]);
    }
}
