/* Each family of commands in its usual and its awkward forms, to find those that are slow. */
#include <stddef.h>

#include "benchmark/workloads.h"

enum { SIDE = 512, POINTS = 20000, BUFFER_SIZE = 16 << 20 };

/* Room for any picture or array here. */
static GLdouble memory[BUFFER_SIZE / sizeof(GLdouble)];

static void use_plain_shader(struct frame frame)
{
    if (frame.number == 0)
        use_vertex_shader("void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; }");
}

static void small_squares(int count)
{
    for (int i = 0; i < count; i++) {
        int x = below(WIDTH), y = below(HEIGHT);
        glRecti(x, y, x + 4, y + 4);
    }
}

static void bind_full_buffer(struct frame frame)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    if (frame.number == 0)
        glBufferData(GL_ARRAY_BUFFER, sizeof memory, memory, GL_STATIC_DRAW);
    glEnableClientState(GL_VERTEX_ARRAY);
}

/* The form is the type. */
static void arrays_at_offsets(struct frame frame)
{
    bind_full_buffer(frame);
    for (size_t i = 0; i < 200; i++) {
        glVertexPointer(3, frame.form, 24, (void *)(i * 24 * 2000));
        glDrawArrays(GL_TRIANGLES, 0, 300);
    }
}

static void client_arrays(struct frame frame)
{
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, frame.form, 0, memory);
    glDrawArrays(GL_TRIANGLES, 0, 6 * POINTS);
}

static void array_elements(struct frame frame)
{
    (void)frame;
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, memory);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3 * POINTS; i++)
        glArrayElement(i);
    glEnd();
}

/* The form says whether the buffer is mapped, or written in two places far apart. */
static void buffer_updates(struct frame frame)
{
    bind_full_buffer(frame);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    for (int i = 0; i < 20; i++) {
        if (frame.form) {
            *(GLfloat *)glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY) = 0;
            glUnmapBuffer(GL_ARRAY_BUFFER);
        } else {
            glBufferSubData(GL_ARRAY_BUFFER, 0, 64, memory);
            glBufferSubData(GL_ARRAY_BUFFER, BUFFER_SIZE - 64, 64, memory);
        }
        glDrawArrays(GL_TRIANGLES, 0, 6000);
    }
}

static void evaluators(struct frame frame)
{
    static const GLfloat points[] = {0, 0, 0, 99, 0, 0, 0, 99, 0, 99, 99, 1};
    flat_view();
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, points);
    glEnable(GL_MAP2_VERTEX_3);
    glMapGrid2f(100, 0, 1, 100, 0, 1);
    glEvalMesh2(frame.form, 0, 100, 0, 100);
}

static void new_lists(struct frame frame)
{
    deep_view(frame.number);
    glNewList(1, frame.form);
    torus(80);
    glEndList();
    glCallList(1);
}

/* The form is a capability. */
static void squares_with(struct frame frame)
{
    flat_view();
    glLogicOp(GL_XOR);
    glEnable(frame.form);
    small_squares(5000);
}

static void outlines(struct frame frame)
{
    if (frame.form)
        use_plain_shader(frame);
    deep_view(frame.number);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    torus(60);
}

static void render_mode(GLenum mode)
{
    flat_view();
    glSelectBuffer(4 * POINTS, (GLuint *)memory);
    glFeedbackBuffer(16 * POINTS, GL_3D, (GLfloat *)memory);
    glRenderMode(mode);
    glPushName(0);
    for (GLuint i = 0; i < 3000; i++) {
        glLoadName(i);
        small_squares(1);
    }
    glRenderMode(GL_RENDER);
}

static void fixed_render_mode(struct frame frame)
{
    render_mode(frame.form);
}

static void shaded_render_mode(struct frame frame)
{
    use_plain_shader(frame);
    render_mode(frame.form);
}

static void labels(struct frame frame)
{
    if (frame.form)
        use_plain_shader(frame);
    flat_view();
    for (int i = 0; i < 300; i++) {
        glRasterPos2i(below(WIDTH), below(HEIGHT));
        for (size_t letter = 0; letter < 4; letter++)
            glBitmap(8, 12, 0, 0, 9, 0, noise + 48 * letter);
    }
}

static void attribute_stack(struct frame frame)
{
    flat_view();
    for (int i = 0; i < 2000; i++) {
        glPushAttrib(frame.form);
        glEnable(GL_DEPTH_TEST);
        small_squares(1);
        glPopAttrib();
    }
}

static void queries_read_at_once(struct frame frame)
{
    (void)frame;
    flat_view();
    for (int i = 0; i < 50; i++) {
        GLuint samples;
        glBeginQuery(GL_SAMPLES_PASSED, 1);
        small_squares(4);
        glEndQuery(GL_SAMPLES_PASSED);
        glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    }
}

static void scissored_clears(struct frame frame)
{
    glEnable(GL_SCISSOR_TEST);
    for (int i = 0; i < 500; i++) {
        glScissor(below(WIDTH), below(HEIGHT), 30, 30);
        glClear(frame.form);
    }
    glDisable(GL_SCISSOR_TEST);
}

/* In the families of pixels, the form is a type, or else a format of its usual type. */
static GLenum format_of(struct frame frame)
{
    if (frame.form >= GL_STENCIL_INDEX && frame.form <= GL_LUMINANCE_ALPHA)
        return frame.form;
    return frame.form == GL_UNSIGNED_SHORT_5_6_5 ? GL_RGB : GL_RGBA;
}

static GLenum type_of(struct frame frame)
{
    if (format_of(frame) != frame.form)
        return frame.form;
    return frame.form == GL_DEPTH_COMPONENT ? GL_FLOAT : GL_UNSIGNED_BYTE;
}

static void draw_textured(void)
{
    flat_view();
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    textured_square(SIDE / 2);
}

static void upload(struct frame frame)
{
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format_of(frame), SIDE, SIDE, 0, format_of(frame),
                 type_of(frame), memory);
    draw_textured();
}

static void upload_with_mipmaps(struct frame frame)
{
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    upload(frame);
}

static void download(struct frame frame)
{
    upload((struct frame){.form = GL_RGBA});
    glGetTexImage(GL_TEXTURE_2D, 0, format_of(frame), type_of(frame), memory);
}

static void copy_to_texture(struct frame frame)
{
    glCopyTexImage2D(GL_TEXTURE_2D, 0, frame.form, 0, 0, SIDE, SIDE, 0);
    draw_textured();
}

static void read_pixels(struct frame frame)
{
    flat_view();
    small_squares(100);
    glReadPixels(0, 0, SIDE, SIDE, format_of(frame), type_of(frame), memory);
}

static void probe_pixels(struct frame frame)
{
    flat_view();
    small_squares(100);
    for (int i = 0; i < 2000; i++)
        glReadPixels(below(WIDTH), below(HEIGHT), 1, 1, format_of(frame), type_of(frame), memory);
}

static void draw_pixels(struct frame frame)
{
    glWindowPos2i(0, 0);
    glDrawPixels(SIDE, SIDE, format_of(frame), type_of(frame), memory);
}

static void copy_pixels(struct frame frame)
{
    glWindowPos2i(20, 20);
    glCopyPixels(0, 0, SIDE, SIDE, frame.form);
}

static void accumulate(struct frame frame)
{
    glAccum(frame.form, 0.5f);
}

const struct workload cliffs[] = {
    {"buffer-floats", arrays_at_offsets, GL_FLOAT},
    {"buffer-doubles", arrays_at_offsets, GL_DOUBLE},
    {"buffer-integers", arrays_at_offsets, GL_INT},
    {"buffer-sub-data", buffer_updates, false},
    {"buffer-mapped", buffer_updates, true},
    {"client-floats", client_arrays, GL_FLOAT},
    {"client-doubles", client_arrays, GL_DOUBLE},
    {"array-elements", array_elements, 0},
    {"evaluator-fill", evaluators, GL_FILL},
    {"evaluator-lines", evaluators, GL_LINE},
    {"list-compile", new_lists, GL_COMPILE},
    {"list-compile-and-execute", new_lists, GL_COMPILE_AND_EXECUTE},
    {"polygons-blended", squares_with, GL_BLEND},
    {"polygons-logic-op", squares_with, GL_COLOR_LOGIC_OP},
    {"polygons-smooth", squares_with, GL_POLYGON_SMOOTH},
    {"outlines", outlines, false},
    {"outlines-shaded", outlines, true},
    {"selection", fixed_render_mode, GL_SELECT},
    {"selection-shaded", shaded_render_mode, GL_SELECT},
    {"feedback", fixed_render_mode, GL_FEEDBACK},
    {"feedback-shaded", shaded_render_mode, GL_FEEDBACK},
    {"labels", labels, false},
    {"labels-shaded", labels, true},
    {"push-enables", attribute_stack, GL_ENABLE_BIT},
    {"push-everything", attribute_stack, GL_ALL_ATTRIB_BITS},
    {"queries-read-at-once", queries_read_at_once, 0},
    {"clear-color-boxes", scissored_clears, GL_COLOR_BUFFER_BIT},
    {"clear-depth-boxes", scissored_clears, GL_DEPTH_BUFFER_BIT},
    {"upload-rgba", upload, GL_RGBA},
    {"upload-rgb", upload, GL_RGB},
    {"upload-luminance", upload, GL_LUMINANCE},
    {"upload-565", upload, GL_UNSIGNED_SHORT_5_6_5},
    {"upload-4444", upload, GL_UNSIGNED_SHORT_4_4_4_4},
    {"upload-shorts", upload, GL_UNSIGNED_SHORT},
    {"upload-floats", upload, GL_FLOAT},
    {"upload-mipmapped", upload_with_mipmaps, GL_RGBA},
    {"download-rgba", download, GL_RGBA},
    {"download-floats", download, GL_FLOAT},
    {"copy-to-rgba", copy_to_texture, GL_RGBA},
    {"copy-to-luminance", copy_to_texture, GL_LUMINANCE},
    {"read-rgba", read_pixels, GL_RGBA},
    {"read-565", read_pixels, GL_UNSIGNED_SHORT_5_6_5},
    {"read-floats", read_pixels, GL_FLOAT},
    {"read-depth", read_pixels, GL_DEPTH_COMPONENT},
    {"read-stencil", read_pixels, GL_STENCIL_INDEX},
    {"probe-color", probe_pixels, GL_RGBA},
    {"probe-depth", probe_pixels, GL_DEPTH_COMPONENT},
    {"draw-rgba", draw_pixels, GL_RGBA},
    {"draw-floats", draw_pixels, GL_FLOAT},
    {"draw-depth", draw_pixels, GL_DEPTH_COMPONENT},
    {"draw-stencil", draw_pixels, GL_STENCIL_INDEX},
    {"copy-color", copy_pixels, GL_COLOR},
    {"copy-stencil", copy_pixels, GL_STENCIL},
    {"accum-load", accumulate, GL_LOAD},
    {"accum-add", accumulate, GL_ACCUM},
    {"accum-return", accumulate, GL_RETURN},
    {NULL, NULL, 0},
};
