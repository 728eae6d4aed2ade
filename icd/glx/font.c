/* glXUseXFont: GLX 1.4 section 3.3.11. The server draws the glyphs, and we read them back. */
#define GL_GLEXT_PROTOTYPES
#include "icd/glx/glx.h"

#include <X11/Xutil.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SHEET_HEIGHT = 4096, LAST_CHARACTER = 0xffff };

/* Glyphs go in a column of equal cells, so that many take one round trip. */
struct sheet {
    Display *xlib;
    const XFontStruct *font;
    int cell_width, cell_height, cell_count;
    Pixmap pixmap;
    GC gc;
    GLubyte *bitmap; /* room for one cell */
};

static const XCharStruct *glyph_metrics(const XFontStruct *font, int64_t code)
{
    if (code < 0 || code > LAST_CHARACTER)
        return NULL;
    const bool is_linear = font->max_byte1 == 0;
    const unsigned row = is_linear ? 0 : (unsigned)code >> 8;
    const unsigned column = is_linear ? (unsigned)code : code & 0xff;
    if (row < font->min_byte1 || row > font->max_byte1 || column < font->min_char_or_byte2 ||
        column > font->max_char_or_byte2)
        return NULL;
    if (!font->per_char)
        return &font->max_bounds;
    const unsigned columns = font->max_char_or_byte2 - font->min_char_or_byte2 + 1;
    return &font->per_char[(row - font->min_byte1) * columns + column - font->min_char_or_byte2];
}

static int at_least_one(int value)
{
    return value > 1 ? value : 1;
}

static bool sheet_init(struct sheet *sheet, Display *xlib, const XFontStruct *font, int count)
{
    const int width = at_least_one(font->max_bounds.rbearing - font->min_bounds.lbearing);
    const int height = at_least_one(font->max_bounds.ascent + font->max_bounds.descent);
    const int most = at_least_one(MAX_SHEET_HEIGHT / height);
    *sheet = (struct sheet){xlib, font, width, height, .cell_count = count < most ? count : most};
    sheet->bitmap = malloc(((size_t)width + 7) / 8 * (size_t)height);
    if (!sheet->bitmap)
        return false;
    sheet->pixmap = XCreatePixmap(xlib, DefaultRootWindow(xlib), (unsigned)width,
                                  (unsigned)(height * sheet->cell_count), 1);
    sheet->gc = XCreateGC(xlib, sheet->pixmap, GCFont, &(XGCValues){.font = font->fid});
    return sheet->gc != NULL;
}

static void sheet_finish(struct sheet *sheet)
{
    if (sheet->gc)
        XFreeGC(sheet->xlib, sheet->gc);
    if (sheet->pixmap)
        XFreePixmap(sheet->xlib, sheet->pixmap);
    free(sheet->bitmap);
}

/* Each glyph's ink touches the top left corner of its cell. */
static XImage *draw_glyphs(const struct sheet *sheet, int64_t first)
{
    const unsigned width = (unsigned)sheet->cell_width;
    const unsigned height = (unsigned)(sheet->cell_height * sheet->cell_count);
    XSetForeground(sheet->xlib, sheet->gc, 0);
    XFillRectangle(sheet->xlib, sheet->pixmap, sheet->gc, 0, 0, width, height);
    XSetForeground(sheet->xlib, sheet->gc, 1);
    for (int cell = 0; cell < sheet->cell_count; cell++) {
        const int64_t code = first + cell;
        const XCharStruct *metrics = glyph_metrics(sheet->font, code);
        const XChar2b character = {(unsigned char)(code >> 8), (unsigned char)code};
        if (metrics)
            XDrawString16(sheet->xlib, sheet->pixmap, sheet->gc, -metrics->lbearing,
                          cell * sheet->cell_height + metrics->ascent, &character, 1);
    }
    return XGetImage(sheet->xlib, sheet->pixmap, 0, 0, width, height, 1, XYPixmap);
}

static void emit_bitmap(const struct sheet *sheet, XImage *image, int cell,
                        const XCharStruct *metrics)
{
    int width = metrics->rbearing - metrics->lbearing, height = metrics->ascent + metrics->descent;
    if (width <= 0 || height <= 0 || width > sheet->cell_width || height > sheet->cell_height)
        width = height = 0;

    const int stride = (width + 7) / 8, bottom = cell * sheet->cell_height + height - 1;
    memset(sheet->bitmap, 0, (size_t)stride * (size_t)height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            if (XGetPixel(image, x, bottom - y))
                sheet->bitmap[y * stride + x / 8] |= 0x80 >> x % 8;
    /* The specification's "descent - 1" would lift text one pixel off the X baseline, which
     * programs written on other drivers do not expect. */
    GL_FUNCTION(glBitmap)
    (width, height, -metrics->lbearing, metrics->descent, metrics->width, 0, sheet->bitmap);
}

static void use_tight_unpacking(void)
{
    static const GLenum zeroed[] = {GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS,
                                    GL_UNPACK_SKIP_PIXELS};
    for (size_t i = 0; i < sizeof zeroed / sizeof zeroed[0]; i++)
        GL_FUNCTION(glPixelStorei)(zeroed[i], 0);
    GL_FUNCTION(glPixelStorei)(GL_UNPACK_ALIGNMENT, 1);
    GL_FUNCTION(glBindBuffer)(GL_PIXEL_UNPACK_BUFFER, 0);
}

static void compile_lists(const struct sheet *sheet, int first, int count, int list_base)
{
    GL_FUNCTION(glPushClientAttrib)(GL_CLIENT_PIXEL_STORE_BIT);
    use_tight_unpacking();
    for (int64_t done = 0; done < count; done += sheet->cell_count) {
        XImage *image = draw_glyphs(sheet, first + done);
        if (!image)
            break;
        for (int cell = 0; cell < sheet->cell_count && done + cell < count; cell++) {
            const XCharStruct *metrics = glyph_metrics(sheet->font, first + done + cell);
            GL_FUNCTION(glNewList)((GLuint)(list_base + done + cell), GL_COMPILE);
            if (metrics)
                emit_bitmap(sheet, image, cell, metrics);
            GL_FUNCTION(glEndList)();
        }
        XDestroyImage(image);
    }
    GL_FUNCTION(glPopClientAttrib)();
}

static void use_x_font(Font id, int first, int count, int list_base)
{
    const struct context *context = context_current();
    const struct x11_display *display = context ? x11_display_find(context->bound_through) : NULL;
    if (!display || count <= 0)
        return;

    GLint open_list = 0;
    GL_FUNCTION(glGetIntegerv)(GL_LIST_INDEX, &open_list);
    if (open_list) {
        glx_raise_error(display->xlib, X_GLXUseXFont, GLXBadContextState, None);
        return;
    }
    XFontStruct *font = XQueryFont(display->xlib, id);
    if (!font) {
        glx_raise_core_error(display->xlib, X_GLXUseXFont, BadFont, id);
        return;
    }
    struct sheet sheet;
    if (sheet_init(&sheet, display->xlib, font, count))
        compile_lists(&sheet, first, count, list_base);
    else
        glx_raise_core_error(display->xlib, X_GLXUseXFont, BadAlloc, None);
    sheet_finish(&sheet);
    XFreeFontInfo(NULL, font, 1);
}

const struct named_function glx_font_functions[] = {
    NAMED_FUNCTION(glXUseXFont, use_x_font),
    {0},
};
