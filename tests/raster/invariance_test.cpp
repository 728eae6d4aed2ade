/* Small primitives are transformed by the CPU and large ones by the device. No program may be able
 * to tell. */
#include "raster/paths.h"
#include "raster/reference.h"

namespace
{

constexpr int CELLS = 12;

/* Separate quads that tile a bumpy sheet. */
std::vector<Vertex> sheet()
{
    std::vector<Vertex> vertices;
    for (int i = 0; i < 4 * CELLS * CELLS; i++) {
        float u = float(i / 4 % CELLS + (i % 4 == 1 || i % 4 == 2)) / CELLS;
        float v = float(i / 4 / CELLS + (i % 4 >= 2)) / CELLS;
        vertices.push_back({{2 * u - 1, 2 * v - 1, 0.3f * u * v - 0.2f * u * u, 1},
                            {u, v, 0.5f, 1},
                            {u - 0.5f, v - 0.4f, 0.8f},
                            {u, v, 0, 1}});
    }
    return vertices;
}

void look_from_the_side()
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.37, 0.37, -0.37, 0.37, 1.1, 9.7);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0.03f, 0.07f, -3.3f);
    glRotatef(37, 0.9f, 0.3f, 0.1f);
    glScalef(1.1f, 0.9f, 1.3f);
}

/* Touching the matrix makes each quad an object of its own. */
void draw_quad_by_quad(const std::vector<Vertex> &vertices)
{
    for (auto quad = vertices.begin(); quad != vertices.end(); quad += 4) {
        glPushMatrix();
        glTranslatef(1, 0, 0);
        glPopMatrix();
        draw_by(Path::IMMEDIATE, GL_QUADS, {quad, quad + 4});
    }
}

void light_in_every_way()
{
    const GLfloat dim[] = {0.3f, 0.2f, 0.25f, 1}, near_by[] = {0.4f, 0.2f, -1.5f, 1},
                  far_off[] = {1, 1, 2, 0};
    glPushMatrix();
    glLoadIdentity();
    for (GLenum light : {GL_LIGHT1, GL_LIGHT4, GL_LIGHT7}) {
        glEnable(light);
        for (GLenum name : {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR})
            glLightfv(light, name, dim);
        glLightfv(light, GL_POSITION, light == GL_LIGHT1 ? far_off : near_by);
        glLightf(light, GL_QUADRATIC_ATTENUATION, 0.1f);
    }
    glPopMatrix();
    glLightf(GL_LIGHT7, GL_SPOT_CUTOFF, 80);
    glLightf(GL_LIGHT7, GL_SPOT_EXPONENT, 5);
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, near_by);
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 9);
    glEnable(GL_LIGHTING);
}

void texture_with(GLint generation)
{
    const GLubyte texels[] = {255, 0, 0, 0, 255, 0, 0, 0, 255, 200, 200, 200};
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, generation);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_2D);
    glMatrixMode(GL_TEXTURE);
    glRotatef(20, 0, 0, 1);
    glMatrixMode(GL_MODELVIEW);
}

} // namespace

TEST_CASE("a vertex gets the same depth by every path", "[raster][invariance]")
{
    Canvas canvas;
    look_from_the_side();
    glEnable(GL_DEPTH_TEST);
    draw_quad_by_quad(sheet());
    Picture first = canvas.read();
    REQUIRE(first.count(CLEAR) < 64 * 64 / 2);

    glDepthFunc(GL_EQUAL);
    if (GENERATE(false, true))
        use_plain_program();
    for (Path path : ALL_PATHS) {
        CAPTURE(path);
        glClear(GL_COLOR_BUFFER_BIT);
        draw_by(path, GL_QUADS, sheet());
        CHECK(canvas.read().matches(first, 1));
    }
}

TEST_CASE("the CPU and the device light and texture alike", "[raster][invariance]")
{
    Canvas canvas;
    look_from_the_side();
    SECTION("with every kind of light")
    {
        light_in_every_way();
        glEnable(GL_NORMALIZE);
    }
    SECTION("from the back, with a local viewer, colour material and separate highlights")
    {
        light_in_every_way();
        glEnable(GL_RESCALE_NORMAL);
        glEnable(GL_COLOR_MATERIAL);
        glFrontFace(GL_CW);
        glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
        glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
        glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    }
    SECTION("with generated coordinates")
    {
        texture_with(GENERATE(GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_REFLECTION_MAP,
                              GL_NORMAL_MAP));
    }
    SECTION("with fog and a clip plane")
    {
        const GLdouble plane[] = {1, 0.3, 0, 0.4};
        glClipPlane(GL_CLIP_PLANE5, plane);
        glEnable(GL_CLIP_PLANE5);
        glFogf(GL_FOG_DENSITY, 0.2f);
        glEnable(GL_FOG);
    }
    draw_quad_by_quad(sheet());
    Picture on_cpu = canvas.read();
    REQUIRE(on_cpu.count(CLEAR) < 64 * 64 * 3 / 4);
    glClear(GL_COLOR_BUFFER_BIT);
    draw_by(Path::LIST, GL_QUADS, sheet());
    CHECK(canvas.read().matches(on_cpu, 2));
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
