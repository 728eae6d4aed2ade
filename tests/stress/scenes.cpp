#include "state/checks.h"

#include "stress/scenes.h"

#include <cstring>

static const char VERTEX_SHADER[] = R"(
attribute vec4 extra;
uniform mat4 matrix;
uniform vec4 colors[3];
uniform int choice;
varying vec4 tint;
void main() {
    tint = colors[choice] + matrix * extra + gl_Color;
    gl_TexCoord[0] = gl_MultiTexCoord0;
    gl_Position = ftransform();
})";
static const char FRAGMENT_SHADER[] = R"(
uniform sampler2D image;
uniform samplerCube cube;
uniform float scale;
void main() {
    gl_FragColor = texture2D(image, gl_TexCoord[0].xy) * scale + gl_Fog.color;
    if (scale > 2.0)
        discard;
})";
static const char VERTEX_PROGRAM[] = R"(!!ARBvp1.0
OPTION ARB_position_invariant;
ADDRESS a;
PARAM table[] = {program.env[0..3]};
ARL a.x, vertex.position.x;
MAD result.color, table[a.x], program.local[1], state.light[0].diffuse;
END)";
static const char FRAGMENT_PROGRAM[] = R"(!!ARBfp1.0
TEMP texel;
TEX texel, fragment.texcoord[0], texture[1], 2D;
MAD result.color, texel, fragment.color, program.local[0];
END)";

const char *any_text(Dice &dice)
{
    return dice.one_of<const char *>({VERTEX_SHADER, FRAGMENT_SHADER, VERTEX_PROGRAM,
                                      FRAGMENT_PROGRAM, "extra", "matrix", "colors[1]", "colors[",
                                      "colors[99999999999]", "image", "gl_Vertex"});
}

GLuint make_program(const char *vertex_source, const char *fragment_source)
{
    GLuint program = glCreateProgram();
    for (auto [stage, source] : {std::pair(GL_VERTEX_SHADER, vertex_source),
                                 std::pair(GL_FRAGMENT_SHADER, fragment_source)}) {
        if (!source)
            continue;
        GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &source, nullptr);
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    glLinkProgram(program);
    return program;
}

static void reset_pixel_store()
{
    for (const PixelStoreMode &mode : PIXEL_STORE_MODES) {
        glPixelStorei(mode.pack, 0);
        glPixelStorei(mode.unpack, 0);
    }
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
}

static void come_into_view(Dice &, Surroundings &)
{
    reset_pixel_store();
    glActiveTexture(GL_TEXTURE0);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glDrawBuffer(GL_BACK);
    glRenderMode(GL_RENDER);
    glUseProgram(0);
    glDisable(GL_VERTEX_PROGRAM_ARB);
    glDisable(GL_FRAGMENT_PROGRAM_ARB);
    glViewport(0, 0, 64, 64);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, 64, 0, 64, -80, 80);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glWindowPos2i(8, 8);
}

static void draw_primitive(Dice &dice, Surroundings &)
{
    glBegin(dice.below(GL_POLYGON + 1));
    for (int i = dice.below(12); i > 0; i--) {
        float position[3] = {dice.between(-8, 72), dice.between(-8, 72), dice.between(-1, 1)};
        if (dice.percent(3))
            position[dice.below(3)] = dice.one_of<float>({NAN, INFINITY, 1e30F, -1e7F});
        glColor3fv(position);
        glVertex3fv(position);
    }
    if (dice.percent(85))
        glEnd();
}

static void switch_features(Dice &dice, Surroundings &)
{
    GLenum cap = dice.one_of<GLenum>(
        {GL_LIGHTING,      GL_LIGHT0,         GL_COLOR_MATERIAL,  GL_FOG,
         GL_BLEND,         GL_COLOR_LOGIC_OP, GL_DEPTH_TEST,      GL_STENCIL_TEST,
         GL_SCISSOR_TEST,  GL_LINE_STIPPLE,   GL_LINE_SMOOTH,     GL_POINT_SMOOTH,
         GL_POINT_SPRITE,  GL_POLYGON_SMOOTH, GL_POLYGON_STIPPLE, GL_CLIP_PLANE0,
         GL_TEXTURE_GEN_S, GL_MAP1_VERTEX_3,  GL_MAP2_VERTEX_4,   GL_AUTO_NORMAL});
    (dice.percent(70) ? glEnable : glDisable)(cap);
}

static GLenum any_color_format(Dice &dice)
{
    return dice.one_of<GLenum>({GL_RGBA8, GL_RGB5, GL_RGBA16, GL_ALPHA, GL_INTENSITY, GL_SRGB8,
                                GL_COMPRESSED_RGBA_S3TC_DXT5_EXT});
}

static void make_texture(Dice &dice, Surroundings &)
{
    reset_pixel_store();
    GLenum target = dice.one_of<GLenum>(
        {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE});
    GLenum format = dice.percent(15) ? GL_DEPTH_COMPONENT : GL_RGBA;
    auto stored = static_cast<GLint>(format == GL_RGBA ? any_color_format(dice) : format);
    int border = dice.percent(20), size = (1 << dice.below(6)) + 2 * border;
    const void *data = any_data(dice);
    glBindTexture(target, dice.below(8));
    glTexParameteri(target, GL_GENERATE_MIPMAP, dice.percent(60));
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, 0, stored, size, border, format, GL_UNSIGNED_BYTE, data);
    else if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, stored, size, size, size, border, format, GL_UNSIGNED_BYTE, data);
    else if (target != GL_TEXTURE_CUBE_MAP)
        glTexImage2D(target, 0, stored, size, size, border, format, GL_UNSIGNED_BYTE, data);
    for (int face = 0; target == GL_TEXTURE_CUBE_MAP && face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, stored, size, size, border, format,
                     GL_UNSIGNED_BYTE, data);
    glEnable(target);
}

/* These commands have too many parameters for chance to get near the edges of an image. */
static void edit_texture(Dice &dice, Surroundings &surroundings)
{
    make_texture(dice, surroundings);
    const void *data = any_data(dice);
    for (GLenum target : {GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE, GL_TEXTURE_CUBE_MAP_NEGATIVE_Y}) {
        int level = dice.one_of({0, 0, 1, 3}), size = dice.one_of({0, 1, 2, 4, 5, 8});
        int x = dice.one_of({0, 0, -1, 1, 4}), y = dice.one_of({0, 0, -1, 3});
        int from = dice.one_of({0, 0, -3, 62, INT32_MAX, INT32_MIN});
        GLenum format = dice.one_of<GLenum>({GL_RGBA, GL_LUMINANCE, GL_DEPTH_COMPONENT});
        glTexSubImage1D(GL_TEXTURE_1D, level, x, size, format, GL_SHORT, data);
        glTexSubImage2D(target, level, x, y, size, size, format, GL_FLOAT, data);
        glTexSubImage3D(GL_TEXTURE_3D, level, x, y, x, size, size, size, format, GL_BYTE, data);
        glCompressedTexSubImage2D(target, level, x, y, 4, 4, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 16,
                                  data);
        glCopyTexSubImage1D(GL_TEXTURE_1D, level, x, from, from, size);
        glCopyTexSubImage2D(target, level, x, y, from, from, size, size);
        glCopyTexSubImage3D(GL_TEXTURE_3D, level, x, y, x, from, from, size, size);
        glGetTexImage(target, level, format, GL_INT, surroundings.output.data());
        glGetCompressedTexImage(target, level, surroundings.output.data());
        if (dice.percent(30))
            glCopyTexImage2D(target, level, format, from, from, size, size, x == 1);
    }
}

static void make_framebuffer(Dice &dice, Surroundings &surroundings)
{
    GLuint framebuffer = 0, renderbuffers[2] = {};
    glGenFramebuffers(1, &framebuffer);
    glGenRenderbuffers(2, renderbuffers);
    surroundings.remember(framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    int samples = dice.percent(25) ? 4 : 0, size = 1 + dice.below(SMALL);
    for (int is_depth = 0; is_depth < 2; is_depth++) {
        GLenum attachment = is_depth ? GL_DEPTH_STENCIL_ATTACHMENT : GL_COLOR_ATTACHMENT0;
        surroundings.remember(renderbuffers[is_depth]);
        glBindRenderbuffer(GL_RENDERBUFFER, renderbuffers[is_depth]);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples,
                                         is_depth ? GL_DEPTH24_STENCIL8 : GL_RGBA8, size, size);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER,
                                  renderbuffers[is_depth]);
    }
    if (dice.percent(50))
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                               get_integer(GL_TEXTURE_BINDING_2D), 0);
}

static void draw_from_buffers(Dice &dice, Surroundings &)
{
    for (GLenum target : {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER}) {
        glBindBuffer(target, 1 + dice.below(7));
        glBufferData(target, 4096, any_data(dice), GL_STATIC_DRAW);
    }
    glInterleavedArrays(GL_V2F + dice.below(GL_T4F_C4F_N3F_V4F - GL_V2F + 1), 0, nullptr);
    GLenum mode = dice.below(GL_POLYGON + 1);
    for (int again = 0; again < 2; again++) {
        glDrawArrays(mode, 0, dice.below(SMALL));
        glDrawElements(mode, dice.below(SMALL), GL_UNSIGNED_BYTE, nullptr);
    }
}

static void use_shaders(Dice &dice, Surroundings &surroundings)
{
    int stages = 1 + dice.below(3);
    GLuint program =
        make_program(stages & 1 ? VERTEX_SHADER : nullptr, stages & 2 ? FRAGMENT_SHADER : nullptr);
    surroundings.remember(program);
    glUseProgram(program);
}

static void use_assembly(Dice &dice, Surroundings &)
{
    bool is_vertex = dice.percent(50);
    GLenum target = is_vertex ? GL_VERTEX_PROGRAM_ARB : GL_FRAGMENT_PROGRAM_ARB;
    const char *text = is_vertex ? VERTEX_PROGRAM : FRAGMENT_PROGRAM;
    look_up<PFNGLBINDPROGRAMARBPROC>("glBindProgramARB")(target, dice.below(8));
    look_up<PFNGLPROGRAMSTRINGARBPROC>("glProgramStringARB")(
        target, GL_PROGRAM_FORMAT_ASCII_ARB, static_cast<GLsizei>(strlen(text)), text);
    glEnable(target);
}

/* The list may call itself, or one that calls it. */
static void make_list(Dice &dice, Surroundings &surroundings)
{
    GLuint name = 1 + dice.below(7);
    glNewList(name, dice.one_of<GLenum>({GL_COMPILE, GL_COMPILE_AND_EXECUTE}));
    draw_primitive(dice, surroundings);
    if (dice.percent(30))
        glCallList(dice.below(8));
    glEndList();
    glCallList(name);
}

const Scene &any_scene(Dice &dice)
{
    static const std::pair<int, Scene> scenes[] = {
        {40, {"draw_primitive", draw_primitive}},
        {12, {"come_into_view", come_into_view}},
        {12, {"switch_features", switch_features}},
        {6, {"make_texture", make_texture}},
        {6, {"edit_texture", edit_texture}},
        {8, {"draw_from_buffers", draw_from_buffers}},
        {6, {"make_list", make_list}},
        {4, {"make_framebuffer", make_framebuffer}},
        {3, {"use_shaders", use_shaders}},
        {3, {"use_assembly", use_assembly}},
    };
    const auto *scene = scenes;
    for (int percent = dice.below(100); percent >= scene->first; scene++)
        percent -= scene->first;
    return scene->second;
}
