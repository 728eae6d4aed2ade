#include "pen.h"

#include <GL/gl.h>
#include <math.h>

#include "lettering.h"

static const double radians_per_degree = M_PI / 180, figure_height = 3.6;

static const struct {
    GLubyte color[3];
    GLfloat width;
    GLushort pattern;
    GLint repeat;
} pens[] = {
    [PEN_OUTLINE] = {{22, 32, 56}, 2.6F, 0xffff, 1},
    [PEN_THIN] = {{22, 32, 56}, 1.2F, 0xffff, 1},
    [PEN_HIDDEN] = {{60, 72, 100}, 1.5F, 0x3f3f, 2},
    [PEN_CENTRE] = {{200, 60, 44}, 1.1F, 0x27ff, 3},
    [PEN_CUT] = {{22, 32, 56}, 4, 0xffff, 1},
    [PEN_DIMENSION] = {{24, 96, 168}, 1.2F, 0xffff, 1},
    [PEN_GRID] = {{205, 208, 208}, 1, 0x1111, 1},
};

void pen_select(enum pen pen)
{
    glColor3ubv(pens[pen].color);
    glLineWidth(pens[pen].width);
    glLineStipple(pens[pen].repeat, pens[pen].pattern);
}

void pen_begin_hatching(void)
{
    GLubyte diagonals[32][4];
    for (int row = 0; row < 32; row++)
        for (int byte = 0; byte < 4; byte++)
            diagonals[row][byte] = 0x80 >> row % 8;
    glPolygonStipple(&diagonals[0][0]);
    glEnable(GL_POLYGON_STIPPLE);
    pen_select(PEN_THIN);
}

void pen_end_hatching(void)
{
    glDisable(GL_POLYGON_STIPPLE);
}

struct point polar(struct point centre, double radius, double degrees)
{
    const double angle = degrees * radians_per_degree;
    return (struct point){centre.x + radius * cos(angle), centre.y + radius * sin(angle)};
}

static void vertex(struct point point)
{
    glVertex2d(point.x, point.y);
}

static void join(struct point from, struct point to)
{
    glBegin(GL_LINES);
    vertex(from);
    vertex(to);
    glEnd();
}

void pen_line(double x0, double y0, double x1, double y1)
{
    join((struct point){x0, y0}, (struct point){x1, y1});
}

void pen_rectangle(double x0, double y0, double x1, double y1)
{
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glRectd(x0, y0, x1, y1);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
}

void pen_arc_vertices(struct point centre, double radius, double from_degrees, double to_degrees)
{
    const int steps = (int)ceil(fabs(to_degrees - from_degrees) * sqrt(radius) / 28);
    for (int i = 0; i <= steps; i++)
        vertex(polar(centre, radius, from_degrees + (to_degrees - from_degrees) * i / steps));
}

void pen_circle(struct point centre, double radius)
{
    glBegin(GL_LINE_STRIP);
    pen_arc_vertices(centre, radius, 0, 360);
    glEnd();
}

/* The smooth outline hides the steps of the filled triangle. */
void pen_arrowhead(struct point tip, double degrees)
{
    static const GLenum primitives[] = {GL_TRIANGLES, GL_LINE_LOOP};
    for (int i = 0; i < 2; i++) {
        glBegin(primitives[i]);
        vertex(tip);
        vertex(polar(tip, -3.4, degrees - 9));
        vertex(polar(tip, -3.4, degrees + 9));
        glEnd();
    }
}

void pen_dimension(struct point from, struct point to, double offset, const char *text)
{
    const double length = hypot(to.x - from.x, to.y - from.y);
    const double gap = copysign(1.2, offset);
    pen_select(PEN_DIMENSION);
    glPushMatrix();
    glTranslated(from.x, from.y, 0);
    glRotated(atan2(to.y - from.y, to.x - from.x) / radians_per_degree, 0, 0, 1);
    pen_line(0, gap, 0, offset + 2 * gap);
    pen_line(length, gap, length, offset + 2 * gap);
    pen_line(0, offset, length, offset);
    pen_arrowhead((struct point){0, offset}, 180);
    pen_arrowhead((struct point){length, offset}, 0);
    /* Off centre on a long line, where the middle is usually taken by a centre line. */
    const double middle = length > 60 || offset < -15 ? length / 2 + 10 : length / 2;
    lettering_draw(middle - lettering_width(text, figure_height) / 2, offset + 1.4, figure_height,
                   text);
    glPopMatrix();
}

void pen_leader(struct point centre, double radius, double degrees, double length, const char *text)
{
    const struct point tip = polar(centre, radius, degrees);
    const struct point knee = polar(tip, length, degrees);
    const double width = lettering_width(text, figure_height) + 3;
    const double left = knee.x < tip.x ? knee.x - width : knee.x;
    pen_select(PEN_DIMENSION);
    join(tip, knee);
    pen_arrowhead(tip, degrees + 180);
    pen_line(left, knee.y, left + width, knee.y);
    lettering_draw(left + 1.5, knee.y + 1.4, figure_height, text);
}
