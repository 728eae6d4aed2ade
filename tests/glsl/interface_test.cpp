#include "glsl/program.h"

TEST_CASE("varyings of any shape fill all the stated components", "[glsl]")
{
    Canvas canvas;
    const int left = get_integer(GL_MAX_VARYING_FLOATS) - 28;
    const std::string varyings =
        "const int N = " + std::to_string(left / 3) +
        "; varying float f; varying mat3 m[3]; centroid varying vec3 v[N];";
    use_program(varyings + R"(void main() {
            gl_Position = ftransform();
            f = 7.0;
            for (int i = 0; i < N; i++) v[i] = vec3(i, i + 20, i + 40);
            for (int i = 0; i < 3; i++) m[i] = outerProduct(vec3(1, 2, 3), vec3(i, 4, 5));
        })",
                varyings + R"(void main() {
            float error = abs(f - 7.0);
            for (int i = 0; i < N; i++) error += distance(v[i], vec3(i, i + 20, i + 40));
            for (int i = 0; i < 3; i++) error += distance(m[i] * vec3(1), vec3(1, 2, 3) * (i + 9));
            gl_FragColor = vec4(error, 1, 0, 1);
        })");
    CHECK(drawn_color(canvas) == about(GREEN));
}

TEST_CASE("attributes take the locations that were bound before the link", "[glsl]")
{
    Canvas canvas;
    const GLuint program =
        use_program("attribute mat2 m; attribute float a, unused; void main() {"
                    "gl_Position = ftransform(); gl_FrontColor = vec4(m[1], a, 1); }",
                    "");
    CHECK(glGetAttribLocation(program, "m") == 1);
    CHECK(glGetAttribLocation(program, "unused") == -1);
    CHECK(program_integer(program, GL_ACTIVE_ATTRIBUTES) == 3);
    glBindAttribLocation(program, 2, "a");
    CHECK(glGetAttribLocation(program, "a") == 3);
    link_and_use(program);
    CHECK(glGetAttribLocation(program, "m") == 3);
    glVertexAttrib1f(2, 1);
    glVertexAttrib2f(4, 0, 1);
    CHECK(drawn_color(canvas) == CYAN);

    glBindAttribLocation(program, 15, "m");
    glLinkProgram(program);
    CHECK(program_integer(program, GL_LINK_STATUS) == GL_FALSE);
    glBindAttribLocation(program, 1, "gl_Color");
    CHECK(take_error() == GL_INVALID_OPERATION);
}

TEST_CASE("clip planes are held against gl_ClipVertex", "[glsl]")
{
    Canvas canvas;
    use_program("void main() { gl_Position = ftransform(); gl_ClipVertex = gl_Vertex.yxzw; }",
                "void main() { gl_FragColor = vec4(1); }");
    const GLdouble plane[] = {-1, 0, 0, 10};
    glClipPlane(GL_CLIP_PLANE2, plane);
    glEnable(GL_CLIP_PLANE2);
    drawn_color(canvas);
    CHECK(canvas.read().shows_only({0, 0, 64, 10}, WHITE));
}

TEST_CASE("the fixed tests come after a main that returns early", "[glsl]")
{
    Canvas canvas;
    use_program("", "void main() { gl_FragDepth = 0.25; gl_FragColor = vec4(gl_FragCoord.x < 8.0);"
                    "if (gl_FragCoord.y > 4.0) discard; return; }");
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, .5F);
    drawn_color(canvas);
    CHECK(canvas.read().shows_only({0, 0, 8, 4}, WHITE));
    CHECK(canvas.depth(1, 1) == Approx(.25).margin(1e-4));
    CHECK(canvas.depth(9, 1) == 1);
}

TEST_CASE("feedback runs the vertex shader", "[glsl]")
{
    Canvas canvas;
    use_program("uniform vec2 at = vec2(0.5, -0.5); void main() { gl_Position = vec4(at, 0, 1); }",
                "");
    std::vector<GLfloat> values(3);
    glFeedbackBuffer(3, GL_2D, values.data());
    glRenderMode(GL_FEEDBACK);
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    glEnd();
    CHECK(glRenderMode(GL_RENDER) == 3);
    CHECK(values == std::vector<GLfloat>{GL_POINT_TOKEN, 48, 16});
}
