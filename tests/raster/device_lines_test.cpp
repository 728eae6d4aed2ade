/* Lines are the same however they are given. invariance_test.cpp compares the routes themselves. */
#include "raster/paths.h"
#include "raster/reference.h"

namespace
{

constexpr int WIDTH = 200, HEIGHT = 150;
/* Enough not to be merged on the CPU. */
constexpr int COUNT = 1200;

float any_float(Dice &dice, int low, int high)
{
    return float(dice.on_grid(low, high, 100000));
}

/* Mostly short steps, and some leaps out of sight, behind the eye or beyond the guard band. */
std::vector<Vertex> random_walk(Dice &dice)
{
    std::vector<Vertex> vertices(COUNT);
    float at[3] = {};
    for (Vertex &vertex : vertices) {
        int kind = dice.below(40);
        for (int i = 0; i < 3; i++) {
            at[i] = kind == 3 ? any_float(dice, -2, 2) : at[i] + any_float(dice, -1, 1) / 8;
            float leap = any_float(dice, -1, 1) * (kind == 0 ? 1e6f : kind < 3 ? 20.0f : 0.0f);
            vertex.position[i] = at[i] + leap;
            vertex.color[i] = 0.25f + any_float(dice, 0, 3) / 4;
            vertex.normal[i] = any_float(dice, -1, 1);
        }
    }
    return vertices;
}

void look_in_perspective()
{
    glViewport(7, 11, WIDTH - 23, HEIGHT - 18);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.37, 0.37, -0.3, 0.3, 0.7, 6.3);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0.03f, 0.07f, -3.3f);
    glRotatef(37, 0.9f, 0.3f, 0.1f);
    glEnable(GL_DEPTH_TEST);
}

struct Frame {
    Picture picture;
    std::vector<float> depths;
};

Frame frame_of(const Canvas &canvas, const std::function<void()> &draw)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw();
    Frame frame{canvas.read(), std::vector<float>(size_t(WIDTH) * HEIGHT)};
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_COMPONENT, GL_FLOAT, frame.depths.data());
    return frame;
}

void check_alike(const Frame &frame, const Frame &expected)
{
    REQUIRE(expected.picture.count(CLEAR) < WIDTH * HEIGHT - 300);
    CHECK(frame.picture.matches(expected.picture, 1));
    bool same_depths = frame.depths == expected.depths;
    CHECK(same_depths);
}

void enable_clip_planes(int count)
{
    for (int i = 0; i < count; i++) {
        const GLdouble plane[] = {i % 2 ? -1.0 : 1.0, 0.3 * i - 0.7, 0.2, 1.9};
        glClipPlane(GL_CLIP_PLANE0 + i, plane);
        glEnable(GL_CLIP_PLANE0 + i);
    }
}

void point_at_buffers(const std::vector<Vertex> &vertices)
{
    for (GLuint buffer : {1, 2}) {
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(vertices.size() * sizeof(Vertex)), vertices.data(),
                     GL_STATIC_DRAW);
        if (buffer == 1)
            glVertexPointer(4, GL_FLOAT, sizeof(Vertex), nullptr);
    }
    glColorPointer(4, GL_FLOAT, sizeof(Vertex), reinterpret_cast<void *>(offsetof(Vertex, color)));
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
}

} // namespace

TEST_CASE("lines get the same pixels and depths from the device", "[raster][lines][invariance]")
{
    Canvas canvas(WIDTH, HEIGHT);
    Dice dice;
    look_in_perspective();
    bool shaded = GENERATE(false, true);
    std::vector<GLenum> modes{GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP};
    SECTION("thin") {}
    SECTION("wide, in a scissor box")
    {
        glLineWidth(GENERATE(4.0f, 37.0f));
        glScissor(30, 3, 120, 130);
        glEnable(GL_SCISSOR_TEST);
    }
    SECTION("dashed and flat")
    {
        glLineStipple(3, 0x1c47);
        glEnable(GL_LINE_STIPPLE);
        glShadeModel(GL_FLAT);
    }
    SECTION("cut by clip planes")
    {
        enable_clip_planes(GENERATE(2, 6));
    }

    std::vector<std::pair<std::vector<Vertex>, Frame>> drawings;
    for (GLenum mode : modes) {
        std::vector<Vertex> walk = random_walk(dice);
        drawings.emplace_back(walk,
                              frame_of(canvas, [&] { draw_by(Path::IMMEDIATE, mode, walk); }));
    }
    if (shaded)
        use_plain_program();
    for (size_t i = 0; i < modes.size(); i++) {
        for (Path path : ALL_PATHS) {
            CAPTURE(shaded, modes[i], path);
            check_alike(frame_of(canvas, [&] { draw_by(path, modes[i], drawings[i].first); }),
                        drawings[i].second);
        }
    }
}

TEST_CASE("static lines are lit, fogged and coloured as others are", "[raster][lines][invariance]")
{
    Canvas canvas(WIDTH, HEIGHT);
    Dice dice;
    look_in_perspective();
    for (GLenum cap : {GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_FOG})
        glEnable(cap);
    glFogf(GL_FOG_DENSITY, 0.1f);
    std::vector<Vertex> walk = random_walk(dice);
    auto draw_walk = [&] {
        glBegin(GL_LINE_STRIP);
        for (const Vertex &vertex : walk)
            glVertex3fv(vertex.position);
        glEnd();
    };
    auto draw_objects = [](const std::function<void()> &draw) {
        for (Color color : {RED, GREEN, CYAN}) {
            set_color(color);
            glNormal3f(0, float(color.b) / 400, 1);
            glPushMatrix();
            glRotatef(float(color.g + color.b), 0, 0, 1);
            draw();
            glPopMatrix();
        }
    };
    glNewList(1, GL_COMPILE);
    draw_walk();
    glEndList();
    check_alike(frame_of(canvas, [&] { draw_objects([] { glCallList(1); }); }),
                frame_of(canvas, [&] { draw_objects(draw_walk); }));
}

TEST_CASE("any range of a buffer's lines is drawn, as it now is", "[raster][lines][buffers]")
{
    Canvas canvas(WIDTH, HEIGHT);
    Dice dice;
    look_in_perspective();
    GLenum mode = GENERATE(GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP);
    std::vector<Vertex> walk = random_walk(dice);
    point_at_buffers(walk);
    auto check_range = [&](int first, int count) {
        CAPTURE(mode, first, count);
        std::vector<Vertex> part(walk.begin() + first, walk.begin() + first + count);
        Frame expected = frame_of(canvas, [&] { draw_by(Path::IMMEDIATE, mode, part); });
        for (int i = 0; i < 3; i++)
            check_alike(frame_of(canvas, [&] { glDrawArrays(mode, first, count); }), expected);
    };
    check_range(0, 700);
    check_range(101, 801);
    check_range(400, COUNT - 400);

    for (Vertex &vertex : walk)
        std::swap(vertex.color[0], vertex.color[2]);
    glBufferSubData(GL_ARRAY_BUFFER, 0, COUNT * sizeof(Vertex), walk.data());
    check_range(400, COUNT - 400);

    CHECK(frame_of(canvas, [&] { glDrawArrays(mode, 2, COUNT); }).picture.is_all(CLEAR));
}

TEST_CASE("static lines with ends that are not numbers draw nothing", "[raster][lines]")
{
    Canvas canvas;
    std::vector<Vertex> vertices(COUNT, Vertex{{5, 5, 0, 1}});
    for (int i = 0; i < COUNT; i += 2)
        vertices[i + i / 2 % 2].position[i / 4 % 4] = i / 16 % 2 ? NAN : INFINITY;
    draw_by(Path::BUFFER_ARRAYS, GL_LINES, vertices);
    CHECK(canvas.read().is_all(CLEAR));
}

TEST_CASE("lines follow a shader whose names are those of the line rule", "[raster][lines]")
{
    Canvas canvas;
    const char *source =
        "struct division { float STRUCT; }; float shaded = 0.0; varying float RULE;"
        "vec4 divide(vec4 VEC4) { shaded += 8.0; return VEC4 + vec4(0, shaded, 0, 0); }"
        "void main() { division INT = division(1.0); RULE = INT.STRUCT;"
        "  gl_FrontColor = vec4(RULE);"
        "  gl_Position = gl_ModelViewProjectionMatrix * divide(gl_Vertex); }";
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_VERTEX_SHADER);
    glShaderSource(shader, 1, &source, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    draw_immediately({GL_LINES, {{2.5, 1.5}, {22.5, 1.5}}});
    CHECK(canvas.read().shows_only({2, 9, 20, 1}, WHITE));
}

TEST_CASE("lines follow an ARB vertex program", "[raster][lines]")
{
    Canvas canvas;
    const std::string text = "!!ARBvp1.0 OPTION ARB_position_invariant;"
                             "MOV result.color, vertex.color.zyxw; END";
    glProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, GLsizei(text.size()),
                       text.c_str());
    glEnable(GL_VERTEX_PROGRAM_ARB);
    set_color(RED);
    draw_immediately({GL_LINES, {{2.5, 5.5}, {22.5, 5.5}}, 3});
    CHECK(canvas.read().shows_only({2, 4, 20, 3}, BLUE));
}

TEST_CASE("an axis of any length crosses the whole window", "[raster][lines]")
{
    Canvas canvas;
    float far = GENERATE(1e7f, 1e15f, 1e30f);
    if (GENERATE(false, true))
        use_plain_program();
    draw_by(Path::IMMEDIATE, GL_LINES, {{{-far, 5.5f, 0, 1}}, {{far, 5.5f, 0, 1}}});
    CHECK(canvas.read().shows_only({0, 5, 64, 1}, WHITE));
}

TEST_CASE("a line drawn over a rectangle at its depth passes GL_EQUAL", "[raster][invariance]")
{
    Canvas canvas;
    glDepthRange(0.1, 0.8);
    glTranslatef(0, 0, 0.3f);
    glEnable(GL_DEPTH_TEST);
    glRecti(0, 0, 64, 64);
    glDepthFunc(GL_EQUAL);
    set_color(RED);
    draw_immediately({GL_LINES, {{4.5, 4.5}, {44.5, 30.5}}});
    CHECK(canvas.read().count(RED) == 40);
}

TEST_CASE("lines that wait in a batch keep the program that they were drawn with",
          "[raster][lines]")
{
    Canvas canvas;
    auto load = [](const std::string &swizzle) {
        const std::string text =
            "!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.color, vertex.color." + swizzle +
            "; END";
        glProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, GLsizei(text.size()),
                           text.c_str());
    };
    set_color(RED);
    use_plain_program();
    draw_immediately({GL_LINES, {{2.5, 1.5}, {22.5, 1.5}}});
    glDeleteProgram(GLuint(get_integer(GL_CURRENT_PROGRAM)));
    glUseProgram(0);
    glEnable(GL_VERTEX_PROGRAM_ARB);
    load("zyxw");
    draw_immediately({GL_LINES, {{2.5, 3.5}, {22.5, 3.5}}});
    load("yxzw");
    draw_immediately({GL_LINES, {{2.5, 5.5}, {22.5, 5.5}}});
    CHECK(canvas.pixel(9, 1) == RED);
    CHECK(canvas.pixel(9, 3) == BLUE);
    CHECK(canvas.pixel(9, 5) == GREEN);
}
