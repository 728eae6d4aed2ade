/* vellum-self-test: draws lines and stipples off screen, and checks every pixel. Each figure is
 * drawn in several ways, since the driver takes a different route to the device for each. */
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "icd/self_test/reference.h"

/* A figure is repeated in every tile, as the driver keeps tiny draws on the CPU. */
enum { TILES_ACROSS = 16, SIZE = TILES_ACROSS * TILE };
/* A display list moves to the device once it has been drawn. */
enum { ROUNDS = 3 };
/* Of 255. The reference only samples a smooth line's area. */
enum { SMOOTH_TOLERANCE = 8 };

static const float slanted[CORNERS][2] = {
    {4.5f, 3.5f}, {27.5f, 8.5f}, {24.5f, 27.5f}, {7.5f, 20.5f}};
static const float off_centre[CORNERS][2] = {{4.25f, 6.5f}, {26.75f, 21.125f}};
static const float upright[CORNERS][2] = {{2, 3}, {29, 3}, {29, 30}, {2, 30}};

static const struct figure figures[] = {
    {"thin lines", FIGURE_SEGMENTS, slanted, 1, 0xffff, 1},
    {"wide lines", FIGURE_SEGMENTS, slanted, 5, 0xffff, 1},
    {"stippled lines", FIGURE_SEGMENTS, slanted, 1, 0x1c47, 1},
    {"wide stippled strip", FIGURE_STRIP, slanted, 3, 0x6f27, 2},
    {"stippled outline", FIGURE_OUTLINE, slanted, 1, 0x0f33, 1},
    {"smooth line", FIGURE_SMOOTH_LINE, off_centre, 2.5f, 0xffff, 1},
    {"polygon stipple", FIGURE_HATCHED, upright, 1, 0xffff, 1},
};

enum way { WAY_IMMEDIATE, WAY_LIST, WAY_SHADERS, WAY_COUNT };
static const char *const way_names[WAY_COUNT] = {"immediate mode", "display list", "shaders"};

static bool open_context(EGLDisplay display)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                             EGL_OPENGL_BIT,   EGL_RED_SIZE,    8,
                             EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, SIZE, EGL_HEIGHT, SIZE, EGL_NONE};
    EGLConfig config;
    EGLint count;
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglChooseConfig(display, wanted, &config, 1, &count) || count == 0)
        return false;
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, NULL, NULL);
    return surface && context && eglMakeCurrent(display, surface, surface, context);
}

static void attach_shader(GLuint program, GLenum stage, const char *source)
{
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

static GLuint make_program(void)
{
    const GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, "void main() { gl_Position = ftransform(); }");
    attach_shader(program, GL_FRAGMENT_SHADER, "void main() { gl_FragColor = vec4(1.0); }");
    glLinkProgram(program);
    return program;
}

static void set_state(const struct figure *figure)
{
    glLineWidth(figure->width);
    glLineStipple(figure->factor, figure->pattern);
    if (figure->pattern != 0xffff)
        glEnable(GL_LINE_STIPPLE);
    if (figure->kind == FIGURE_OUTLINE)
        glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    if (figure->kind == FIGURE_SMOOTH_LINE) {
        glEnable(GL_LINE_SMOOTH);
        glEnable(GL_BLEND);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    }
    if (figure->kind == FIGURE_HATCHED) {
        GLubyte mask[TILE][TILE / 8];
        for (int y = 0; y < TILE; y++)
            for (int byte = 0; byte < TILE / 8; byte++)
                mask[y][byte] = (GLubyte)(hatch_row(y) >> 8 * byte);
        glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
        glPolygonStipple(mask[0]);
        glEnable(GL_POLYGON_STIPPLE);
    }
}

static void draw_in_every_tile(const struct figure *figure)
{
    static const GLenum modes[] = {
        [FIGURE_SEGMENTS] = GL_LINES, [FIGURE_STRIP] = GL_LINE_STRIP,
        [FIGURE_OUTLINE] = GL_QUADS,  [FIGURE_SMOOTH_LINE] = GL_LINES,
        [FIGURE_HATCHED] = GL_QUADS,
    };
    const int corners = figure->kind == FIGURE_SMOOTH_LINE ? 2 : CORNERS;
    for (int y = 0; y < SIZE; y += TILE) {
        for (int x = 0; x < SIZE; x += TILE) {
            glBegin(modes[figure->kind]);
            for (int i = 0; i < corners; i++)
                glVertex2f(x + figure->corners[i][0], y + figure->corners[i][1]);
            glEnd();
        }
    }
}

struct verdict {
    int wrong_pixels;
    /* The first tile with one: '#' is right and drawn, '.' right and empty, '+' too bright and '-'
     * too dark. */
    char map[TILE][TILE + 1];
};

static struct verdict judge_picture(const struct tile *expected, int tolerance)
{
    static GLubyte picture[SIZE][SIZE];
    glReadPixels(0, 0, SIZE, SIZE, GL_RED, GL_UNSIGNED_BYTE, picture);

    struct verdict verdict = {0};
    for (int tile = 0; tile < TILES_ACROSS * TILES_ACROSS; tile++) {
        const int left = tile % TILES_ACROSS * TILE, bottom = tile / TILES_ACROSS * TILE;
        const bool needs_map = verdict.wrong_pixels == 0;
        for (int y = 0; y < TILE; y++) {
            for (int x = 0; x < TILE; x++) {
                const int excess = picture[bottom + y][left + x] - expected->pixels[y][x];
                const bool is_wrong = abs(excess) > tolerance;
                verdict.wrong_pixels += is_wrong;
                if (needs_map)
                    verdict.map[y][x] =
                        (is_wrong ? "-+" : ".#")[(is_wrong ? excess : expected->pixels[y][x]) > 0];
            }
        }
    }
    return verdict;
}

static struct verdict draw_and_judge(const struct figure *figure, enum way way, GLuint program)
{
    const struct tile expected = reference_tile(figure);
    const GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    draw_in_every_tile(figure);
    glEndList();
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    set_state(figure);
    glUseProgram(way == WAY_SHADERS ? program : 0);

    struct verdict verdict = {0};
    for (int round = 0; round < ROUNDS && !verdict.wrong_pixels; round++) {
        glClear(GL_COLOR_BUFFER_BIT);
        if (way == WAY_IMMEDIATE)
            draw_in_every_tile(figure);
        else
            glCallList(list);
        verdict =
            judge_picture(&expected, figure->kind == FIGURE_SMOOTH_LINE ? SMOOTH_TOLERANCE : 0);
    }
    glPopAttrib();
    glDeleteLists(list, 1);
    return verdict;
}

/* Prints a line for the figure, and under it a map of its first failure. */
static bool check_figure(const struct figure *figure, GLuint program)
{
    struct verdict failure = {0};
    bool has_error = false;
    printf("%-20s", figure->name);
    for (enum way way = 0; way < WAY_COUNT; way++) {
        const struct verdict verdict = draw_and_judge(figure, way, program);
        const GLenum error = glGetError();
        printf("%s %s: ", way ? ";" : "", way_names[way]);
        if (error)
            printf("GL error 0x%04x", error);
        else if (verdict.wrong_pixels)
            printf("%d WRONG PIXELS", verdict.wrong_pixels);
        else
            printf("right");
        has_error |= error != GL_NO_ERROR;
        if (!failure.wrong_pixels)
            failure = verdict;
    }
    putchar('\n');
    for (int y = TILE - 1; failure.wrong_pixels && y >= 0; y--)
        printf("    %s\n", failure.map[y]);
    return !failure.wrong_pixels && !has_error;
}

static bool check_figures(void)
{
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    printf("Renderer: %s\nVersion: %s\n", renderer, glGetString(GL_VERSION));
    if (!strstr(renderer, "Vellum")) {
        puts("The renderer is not Vellum.");
        return false;
    }
    glOrtho(0, SIZE, 0, SIZE, -1, 1);
    const GLuint program = make_program();
    size_t right = 0;
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        right += check_figure(&figures[i], program);
    printf("%zu of %zu figures are right.\n", right, COUNT_OF(figures));
    if (right < COUNT_OF(figures))
        puts("In a map, + is a pixel that is too bright, and - one that is too dark.");
    return right == COUNT_OF(figures);
}

int main(void)
{
    /* What was printed before a crash tells where it happened. */
    setvbuf(stdout, NULL, _IONBF, 0);
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!open_context(display)) {
        printf("No OpenGL context could be made: EGL error 0x%04x\n", eglGetError());
        return EXIT_FAILURE;
    }
    const bool passes = check_figures();
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(display);
    return passes ? EXIT_SUCCESS : EXIT_FAILURE;
}
