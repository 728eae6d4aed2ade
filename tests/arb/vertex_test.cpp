#include "arb/program.h"

static const std::string TRANSFORM = "PARAM mvp[] = {state.matrix.mvp};"
                                     "DP4 result.position.x, mvp[0], vertex.position;"
                                     "DP4 result.position.y, mvp[1], vertex.position;"
                                     "DP4 result.position.z, mvp[2], vertex.position;"
                                     "DP4 result.position.w, mvp[3], vertex.position;";

TEST_CASE("a vertex program follows the state that it binds", "[arb]")
{
    Canvas canvas;
    use_invariant_program("ADD result.color, state.matrix.program[2].inverse.row[0],"
                          "                  state.lightprod[1].back.diffuse;");
    CHECK(shade(canvas) == RED);
    glMatrixMode(GL_MATRIX2_ARB);
    glScalef(4, 1, 1);
    CHECK(shade(canvas) == about(rgba(.25, 0, 0)));
    const GLfloat light[] = {0, 1, .5, 1}, material[] = {1, .5, .5, 1};
    glLightfv(GL_LIGHT1, GL_DIFFUSE, light);
    glMaterialfv(GL_BACK, GL_DIFFUSE, material);
    CHECK(shade(canvas) == about(rgba(.25, .5, .25)));
}

TEST_CASE("relative addressing stays inside its array", "[arb]")
{
    Canvas canvas;
    use_invariant_program("PARAM table[] = {{1, 0, 0}, program.env[9], {0, 0, 1}}; ADDRESS a;"
                          "ARL a.x, vertex.attrib[7].x; MOV result.color, table[a.x + 1];");
    glProgramEnvParameter4fARB(VERTEX, 9, 0, 1, 0, 1);
    for (auto [address, color] :
         {std::pair{-.5F, RED}, {.5F, GREEN}, {1.F, BLUE}, {1e6F, BLUE}, {-1e6F, RED}}) {
        glVertexAttrib1fARB(7, address);
        CHECK(shade(canvas) == color);
    }
}

TEST_CASE("a vertex program can draw over fixed function with GL_EQUAL", "[arb]")
{
    Canvas canvas;
    glEnable(GL_DEPTH_TEST);
    glRotatef(.7F, 1, .3F, 0);
    glRecti(3, 3, 60, 60);
    int covered = canvas.read().count(WHITE);
    REQUIRE(covered > 1000);

    glDepthFunc(GL_EQUAL);
    use_invariant_program("MOV result.color, {0, 1, 0};");
    glRecti(3, 3, 60, 60);
    CHECK(canvas.read().count(GREEN) == covered);
    use_arb_program(VERTEX, TRANSFORM + "MOV result.color, {0, 0, 1};");
    glRecti(3, 3, 60, 60);
    CHECK(canvas.read().count(BLUE) == covered);
}

TEST_CASE("clip planes apply only to a position-invariant program", "[arb]")
{
    Canvas canvas;
    const GLdouble right_half[] = {1, 0, 0, -32};
    glClipPlane(GL_CLIP_PLANE0, right_half);
    glEnable(GL_CLIP_PLANE0);
    use_invariant_program("MOV result.color, 1;");
    glRecti(0, 0, 64, 64);
    CHECK(canvas.read().shows_only({32, 0, 32, 64}, WHITE));
    use_arb_program(VERTEX, TRANSFORM + "MOV result.color, 1;");
    glRecti(0, 0, 64, 64);
    CHECK(canvas.read().is_all(WHITE));
}

TEST_CASE("back colours and point sizes of a vertex program have their own enables", "[arb]")
{
    Canvas canvas;
    use_invariant_program("MOV result.color, {1, 0, 0}; MOV result.color.back, {0, 1, 0};"
                          "MOV result.pointsize, 4;");
    glFrontFace(GL_CW);
    CHECK(shade(canvas) == RED);
    glEnable(GL_VERTEX_PROGRAM_TWO_SIDE_ARB);
    CHECK(shade(canvas) == GREEN);

    for (int size : {1, 4}) {
        clear_to(CLEAR);
        glBegin(GL_POINTS);
        glVertex2f(10.25F, 10.25F);
        glEnd();
        CHECK(canvas.read().count(RED) == size * size);
        glEnable(GL_VERTEX_PROGRAM_POINT_SIZE_ARB);
    }
}

TEST_CASE("dashes are exact under a vertex program", "[arb]")
{
    Canvas canvas;
    auto dashes = [&] {
        clear_to(CLEAR);
        glBegin(GL_LINE_STRIP);
        glVertex2f(2.3F, 3.1F);
        glVertex2f(50.7F, 20.2F);
        glVertex2f(30.1F, 58.4F);
        glEnd();
        return canvas.read();
    };
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, 0x1c47);
    glLineWidth(3);
    Picture fixed = dashes();
    REQUIRE(fixed.count(WHITE) > 0);
    use_arb_program(VERTEX, TRANSFORM + "MOV result.color, vertex.color;");
    CHECK(dashes().matches(fixed));
}

TEST_CASE("the raster position runs the vertex program", "[arb]")
{
    Canvas canvas;
    use_arb_program(VERTEX, "MOV result.position, {.5, 0, 0, 1}; MOV result.color, .25;");
    glRasterPos2i(0, 0);
    CHECK(get_float(GL_CURRENT_RASTER_POSITION) == 48);
    CHECK(get_float(GL_CURRENT_RASTER_COLOR) == .25);
}
