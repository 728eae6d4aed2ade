#include "arb/program.h"

static void filter_nearest(GLenum target)
{
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

TEST_CASE("KIL discards by window position", "[arb]")
{
    Canvas canvas;
    use_arb_program(FRAGMENT, "TEMP t; SUB t, fragment.position, {10, 20, 0, 0}; KIL t;"
                              "MOV result.color, fragment.color;");
    glRecti(0, 0, 64, 64);
    CHECK(canvas.read().shows_only({10, 20, 54, 44}, WHITE));
}

TEST_CASE("a fragment program sets depth from z", "[arb]")
{
    Canvas canvas;
    glEnable(GL_DEPTH_TEST);
    use_arb_program(FRAGMENT, "MOV result.depth, {0, 0, .25, 0}; MOV result.color, 1;");
    CHECK(shade(canvas) == WHITE);
    CHECK(canvas.depth(1, 1) == Approx(.25).margin(1e-6));
}

TEST_CASE("fog options take their mode from the program", "[arb]")
{
    Canvas canvas;
    const GLfloat blue[] = {0, 0, 1, 1};
    glFogfv(GL_FOG_COLOR, blue);
    glFogf(GL_FOG_END, 2);
    glFogf(GL_FOG_DENSITY, 3);
    glTranslatef(0, 0, -.5);
    for (auto [mode, clear] :
         {std::pair{"linear", .75}, {"exp", exp(-1.5)}, {"exp2", exp(-2.25)}}) {
        use_arb_program(FRAGMENT,
                        std::string("OPTION ARB_fog_") + mode + "; MOV result.color, {2, 0, 0};");
        CHECK(shade(canvas) == about(rgba(clear, 0, 1 - clear)));
    }
    glEnable(GL_FOG);
    use_arb_program(FRAGMENT, "MOV result.color, {1, 0, 0};");
    CHECK(shade(canvas) == RED);
}

TEST_CASE("a fragment program reads the eye distance as its fog coordinate", "[arb]")
{
    Canvas canvas;
    use_arb_program(FRAGMENT, "MOV result.color, fragment.fogcoord;");
    glTranslatef(0, 0, -.25);
    CHECK(shade(canvas) == about(rgba(.25, 0, 0)));
}

TEST_CASE("lookups name their unit and target, whatever is enabled", "[arb]")
{
    Canvas canvas;
    const GLubyte texels[] = {255, 0, 0, 255, 0, 255, 0, 255};
    glActiveTexture(GL_TEXTURE15);
    glTexImage2D(GL_TEXTURE_RECTANGLE, 0, GL_RGBA, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    filter_nearest(GL_TEXTURE_RECTANGLE);
    use_arb_program(FRAGMENT, "TXP result.color, fragment.texcoord[1], texture[15], RECT;");
    glMultiTexCoord4f(GL_TEXTURE1, 3, 1, 0, 4);
    CHECK(shade(canvas) == RED);
    glMultiTexCoord4f(GL_TEXTURE1, 3, 1, 0, 2);
    CHECK(shade(canvas) == GREEN);

    for (std::string incomplete : {"1D", "2D", "3D", "CUBE"}) {
        use_arb_program(FRAGMENT, "TXB result.color, 1, texture[15], " + incomplete + ";");
        CHECK(shade(canvas) == BLACK);
    }
}

TEST_CASE("only shadow targets compare depths", "[arb]")
{
    Canvas canvas;
    const GLfloat depth = .25;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 &depth);
    filter_nearest(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    use_arb_program(FRAGMENT, "OPTION ARB_fragment_program_shadow;"
                              "TEX result.color, fragment.texcoord, texture, SHADOW2D;");
    glTexCoord3f(.5, .5, .2F);
    CHECK(shade(canvas) == WHITE);
    glTexCoord3f(.5, .5, .3F);
    CHECK(shade(canvas) == BLACK);
    use_arb_program(FRAGMENT, "TEX result.color, fragment.texcoord, texture, 2D;");
    CHECK(shade(canvas) == about(rgba(.25, .25, .25)));
}

TEST_CASE("the draw-buffers option gives each buffer its own colour", "[arb]")
{
    Canvas canvas;
    const GLenum attachments[] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    GLuint framebuffer, renderbuffers[2];
    glGenFramebuffersEXT(1, &framebuffer);
    glBindFramebufferEXT(GL_FRAMEBUFFER, framebuffer);
    glGenRenderbuffersEXT(2, renderbuffers);
    for (int i = 0; i < 2; i++) {
        glBindRenderbufferEXT(GL_RENDERBUFFER, renderbuffers[i]);
        glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_RGBA8, 64, 64);
        glFramebufferRenderbufferEXT(GL_FRAMEBUFFER, attachments[i], GL_RENDERBUFFER,
                                     renderbuffers[i]);
    }
    glDrawBuffers(2, attachments);
    use_arb_program(FRAGMENT, "OPTION ARB_draw_buffers;"
                              "MOV result.color, {1, 0, 0}; MOV result.color[1], {0, 1, 0};");
    CHECK(shade(canvas) == RED);
    glReadBuffer(attachments[1]);
    CHECK(canvas.pixel(1, 1) == GREEN);
    use_arb_program(FRAGMENT, "MOV result.color, {0, 0, 1};");
    CHECK(shade(canvas) == BLUE);
}

TEST_CASE("pixel rectangles and the alpha test work with a fragment program", "[arb]")
{
    Canvas canvas;
    use_arb_program(FRAGMENT, "MOV result.color, fragment.color.bgra;");
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, .5);
    const GLubyte pixels[] = {255, 0, 0, 255, 255, 0, 0, 100};
    glWindowPos2i(4, 4);
    glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    CHECK(canvas.read().shows_only({4, 4, 1, 1}, BLUE));
}
