#include "lettering.h"

#include <GL/gl.h>

enum { GRID_HEIGHT = 9, LETTER_GAP = 2, SPACE_WIDTH = 3 };

/* Strokes with spaces between them. Each is a run of points, as an x digit and a y digit. */
/* clang-format off */
static const char *const glyphs[128] = {
    ['A'] = "003960 1353", ['B'] = "00094958564505 4554514000", ['C'] = "501001081959",
    ['D'] = "000939485752413000", ['E'] = "50000959 0545", ['F'] = "000959 0545",
    ['G'] = "5919080110505535", ['H'] = "0009 5059 0555", ['I'] = "0009", ['J'] = "4942312000",
    ['K'] = "0009 5903 2560", ['L'] = "090050", ['M'] = "0009346960", ['N'] = "00095059",
    ['O'] = "100108194958514010", ['P'] = "000939485756453404",
    ['Q'] = "100108194958514010 3260", ['R'] = "000939485756453404 3450",
    ['S'] = "011040515344150608194958", ['T'] = "3039 0969", ['U'] = "090110405159",
    ['V'] = "093069", ['W'] = "0920466089", ['X'] = "0059 0950", ['Y'] = "093469 3430",
    ['Z'] = "09590050", ['0'] = "100108193948413010", ['1'] = "072920 1030", ['2'] = "08193948460040",
    ['3'] = "0939484635 153544413000", ['4'] = "290252 4540", ['5'] = "4909053544413000",
    ['6'] = "3929180501103041443505", ['7'] = "08094910",
    ['8'] = "1506081939484635 150401103041443515", ['9'] = "1020314448391908051444",
    ['@'] = "220406284866644222 1059", ['x'] = "0246 0642", ['^'] = "190807162637382919",
    ['-'] = "0444", ['.'] = "0001", [':'] = "0102 0607",
};
/* clang-format on */

static int glyph_width(char character)
{
    const char *points = glyphs[character & 127];
    int width = points ? 0 : SPACE_WIDTH;
    while (points && *points) {
        if (*points != ' ' && *points - '0' > width)
            width = *points - '0';
        points += *points == ' ' ? 1 : 2;
    }
    return width;
}

double lettering_width(const char *text, double height)
{
    int width = -LETTER_GAP;
    for (; *text; text++)
        width += glyph_width(*text) + LETTER_GAP;
    return width * height / GRID_HEIGHT;
}

static void draw_glyph(const char *points)
{
    while (points && *points) {
        glBegin(GL_LINE_STRIP);
        for (; *points && *points != ' '; points += 2)
            glVertex2i(points[0] - '0', points[1] - '0');
        glEnd();
        points += *points == ' ';
    }
}

void lettering_draw(double x, double y, double height, const char *text)
{
    glPushMatrix();
    glTranslated(x, y, 0);
    glScaled(height / GRID_HEIGHT, height / GRID_HEIGHT, 1);
    for (; *text; text++) {
        draw_glyph(glyphs[*text & 127]);
        glTranslated(glyph_width(*text) + LETTER_GAP, 0, 0);
    }
    glPopMatrix();
}
