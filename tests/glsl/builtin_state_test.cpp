#include "glsl/program.h"

TEST_CASE("built-in uniforms follow the state", "[glsl]")
{
    static const GLfloat value[] = {.25F, .5F, 1, .75F};
    struct Case {
        const char *color;
        void (*change)();
        Color expected;
    };
    const Case cases[] = {
        {"gl_LightSource[int(gl_Color.a) + 2].specular",
         [] { glLightfv(GL_LIGHT3, GL_SPECULAR, value); }, rgba(.25, .5, 1, .75)},
        {"vec4(gl_LightSource[1].spotCosCutoff, gl_LightSource[1].spotCutoff / 240.0, 0, 1)",
         [] { glLightf(GL_LIGHT1, GL_SPOT_CUTOFF, 60); }, rgba(.5, .25, 0)},
        {"gl_BackLightProduct[0].diffuse", [] { glMaterialfv(GL_BACK, GL_DIFFUSE, value); },
         rgba(.25, .5, 1, .75)},
        {"vec4(gl_Fog.scale, gl_Fog.end / 8.0, gl_Fog.start, 1)", [] { glFogf(GL_FOG_END, 4); },
         rgba(.25, .5, 0)},
        {"vec4(gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff, 1)",
         [] { glDepthRange(.25, .75); }, rgba(.25, .75, .5)},
        {"vec4(gl_NormalMatrix[2], gl_NormalScale / 8.0)", [] { glScalef(1, 1, 4); },
         rgba(0, 0, .25, .5)},
        {"gl_ObjectPlaneR[0]", [] { glTexGenfv(GL_R, GL_OBJECT_PLANE, value); },
         rgba(.25, .5, 1, .75)},
        {"gl_TextureMatrixInverse[0][3]",
         [] { glMatrixMode(GL_TEXTURE), glTranslatef(-.5F, 0, 0); }, rgba(.5, 0, 0)},
    };
    for (const Case &one : cases) {
        INFO(one.color);
        Canvas canvas;
        use_color("", one.color);
        const Color before = drawn_color(canvas);
        one.change();
        CHECK(drawn_color(canvas) == about(one.expected));
        CHECK(before != one.expected);
    }
}

TEST_CASE("a shader sees the material that tracks the colour", "[glsl]")
{
    Canvas canvas;
    use_color("", "gl_FrontMaterial.diffuse");
    glEnable(GL_COLOR_MATERIAL);
    for (const Color color : {RED, BLUE}) {
        set_color(color);
        CHECK(drawn_color(canvas) == color);
    }
}

TEST_CASE("a shader can draw over fixed function with GL_EQUAL", "[glsl]")
{
    const std::string position =
        GENERATE("ftransform()", "gl_ModelViewProjectionMatrix * gl_Vertex");
    Canvas canvas;
    glEnable(GL_DEPTH_TEST);
    glScalef(1, 1, .013F);
    glRotatef(23, .3F, .7F, .1F);
    glRecti(3, 5, 50, 47);
    const int covered = canvas.read().count(WHITE);
    REQUIRE(covered > 1000);

    glDepthFunc(GL_EQUAL);
    use_program("void main() { gl_Position = " + position + "; gl_FrontColor = vec4(1, 0, 0, 1); }",
                "");
    glRecti(3, 5, 50, 47);
    CHECK(canvas.read().count(RED) == covered);
}
