#include "flange.h"

#include <GL/gl.h>
#include <math.h>

#include "lettering.h"
#include "pen.h"

/* Radii. */
static const double rim = 80, bolt_circle = 62, bolt_hole = 7, recess = 48, hub = 38, bore = 20;
/* Other lengths. */
static const double plate = 18, length = 56, recess_depth = 5, fillet = 6, chamfer = 2;
static const double key_half_width = 6, key_top = 24, screw_radius = 4;

static const struct point origin = {0, 0};

static void draw_bore_and_keyway(void)
{
    const double gap = asin(key_half_width / bore) * 180 / M_PI;
    glBegin(GL_LINE_LOOP);
    pen_arc_vertices(origin, bore, 90 + gap, 450 - gap);
    glVertex2d(key_half_width, key_top);
    glVertex2d(-key_half_width, key_top);
    glEnd();
}

static void draw_bolt_holes(void)
{
    for (int degrees = 30; degrees < 360; degrees += 60) {
        glPushMatrix();
        glRotated(degrees, 0, 0, 1);
        pen_select(PEN_CENTRE);
        if (degrees % 180 != 90)
            pen_line(bolt_circle - 11, 0, bolt_circle + 16, 0);
        pen_select(PEN_OUTLINE);
        pen_circle((struct point){bolt_circle, 0}, bolt_hole);
        glPopMatrix();
    }
}

static void draw_cutting_plane(void)
{
    for (int side = -1; side <= 1; side += 2) {
        const double y = side * (rim + 10);
        pen_select(PEN_CUT);
        pen_line(0, y - side * 6, 0, y + side * 2);
        pen_select(PEN_THIN);
        pen_line(0, y, 11, y);
        pen_arrowhead((struct point){12, y}, 0);
        lettering_draw(14.5, y - 2.5, 5, "A");
    }
}

static void draw_front_view(void)
{
    pen_select(PEN_CENTRE);
    pen_line(-rim - 7, 0, rim + 7, 0);
    pen_line(0, -rim - 4, 0, rim + 4);
    pen_circle(origin, bolt_circle);

    pen_select(PEN_HIDDEN);
    pen_circle(origin, recess);
    pen_line(hub, screw_radius, bore - 0.4, screw_radius);
    pen_line(hub, -screw_radius, bore - 0.4, -screw_radius);

    pen_select(PEN_THIN);
    pen_circle(origin, rim - chamfer);
    pen_circle(origin, hub - chamfer);
    pen_select(PEN_OUTLINE);
    pen_circle(origin, rim);
    pen_circle(origin, hub);
    draw_bore_and_keyway();
    draw_bolt_holes();
    draw_cutting_plane();

    pen_leader(polar(origin, bolt_circle, 30), bolt_hole, 52, 26, "6 x @14");
    pen_leader(origin, bolt_circle, 128, 34, "@124");
    pen_leader(origin, bore, 230, 76, "@40 H7");
    pen_leader((struct point){28, -screw_radius}, 0, -68, 73, "M8");
    pen_dimension((struct point){-key_half_width, key_top}, (struct point){key_half_width, key_top},
                  4.5, "12");
}

/* Cut metal, as its inner and outer radius at stations along the axis. */
struct cut {
    struct {
        double x, inner, outer;
    } stations[24];
    int count;
};

static void add_station(struct cut *cut, double x, double inner, double outer)
{
    cut->stations[cut->count].x = x;
    cut->stations[cut->count].inner = inner;
    cut->stations[cut->count++].outer = outer;
}

static void fill_cut(const struct cut *cut)
{
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i < cut->count; i++) {
        glVertex2d(cut->stations[i].x, cut->stations[i].inner);
        glVertex2d(cut->stations[i].x, cut->stations[i].outer);
    }
    glEnd();
}

static void draw_cut(const struct cut *cut)
{
    glColor3ub(222, 231, 240);
    fill_cut(cut);
    pen_begin_hatching();
    fill_cut(cut);
    pen_end_hatching();

    pen_select(PEN_OUTLINE);
    glBegin(GL_LINE_LOOP);
    for (int i = 0; i < cut->count; i++)
        glVertex2d(cut->stations[i].x, cut->stations[i].outer);
    for (int i = cut->count - 1; i >= 0; i--)
        glVertex2d(cut->stations[i].x, cut->stations[i].inner);
    glEnd();
}

/* The part above the axis, whose innermost radius is `inner`. */
static void draw_half_section(double inner)
{
    const double hole_bottom = bolt_circle - bolt_hole, hole_top = bolt_circle + bolt_hole;
    struct cut body = {0}, edge = {0};
    add_station(&body, 0, recess, hole_bottom);
    add_station(&body, recess_depth, recess, hole_bottom);
    add_station(&body, recess_depth, inner, hole_bottom);
    add_station(&body, plate, inner, hole_bottom);
    for (int degrees = 180; degrees <= 270; degrees += 10) {
        const struct point at =
            polar((struct point){plate + fillet, hub + fillet}, fillet, degrees);
        add_station(&body, at.x, inner, at.y);
    }
    add_station(&body, length - chamfer, inner, hub);
    add_station(&body, length, inner, hub - chamfer);
    draw_cut(&body);

    add_station(&edge, 0, hole_top, rim);
    add_station(&edge, plate - chamfer, hole_top, rim);
    add_station(&edge, plate, hole_top, rim - chamfer);
    draw_cut(&edge);

    pen_line(0, 0, 0, rim);
    pen_line(recess_depth, 0, recess_depth, inner);
    pen_line(length, 0, length, inner);
    pen_line(plate, hole_bottom, plate, hole_top);
    pen_select(PEN_CENTRE);
    pen_line(-5, bolt_circle, plate + 9, bolt_circle);
}

static void draw_section(void)
{
    draw_half_section(key_top);
    glPushMatrix();
    glScaled(1, -1, 1);
    draw_half_section(bore);
    glPopMatrix();

    const double keyway_edge = sqrt(bore * bore - key_half_width * key_half_width);
    pen_select(PEN_OUTLINE);
    pen_line(recess_depth, keyway_edge, length, keyway_edge);
    pen_circle((struct point){40, 0}, screw_radius - 0.6);
    lettering_draw(14, rim + 15, 5.5, "A-A");
    pen_select(PEN_CENTRE);
    pen_line(-7, 0, length + 7, 0);
    pen_line(40, -8, 40, 8);

    pen_dimension((struct point){0, -recess}, (struct point){0, recess}, 13, "@96");
    pen_dimension((struct point){0, -rim}, (struct point){0, rim}, 25, "@160");
    pen_dimension((struct point){length, -hub}, (struct point){length, hub}, -26, "@76");
    pen_dimension((struct point){length, -bore}, (struct point){length, key_top}, -15.5, "44");
    pen_dimension((struct point){0, rim}, (struct point){plate, rim}, 6, "18");
    pen_dimension((struct point){0, -rim}, (struct point){length, -rim}, -10, "56");
    pen_line(length, -hub - 1.2, length, -rim);
    pen_leader((struct point){plate + fillet, hub + fillet}, -fillet, 45, 22, "R6");
    pen_leader((struct point){length - 1, 1 - hub}, 0, -45, 16, "2 x 45^");
}

static void draw_title_block(double right, double bottom)
{
    const double left = right - 150, middle = left + 66;
    glColor3ub(255, 255, 253);
    glRectd(left, bottom, right, bottom + 24);
    pen_select(PEN_THIN);
    pen_line(middle, bottom, middle, bottom + 24);
    pen_line(middle, bottom + 10, right, bottom + 10);
    pen_line(middle + 46, bottom, middle + 46, bottom + 10);
    lettering_draw(left + 7, bottom + 4, 3, "OPENGL 1.1 ON VULKAN");
    lettering_draw(middle + 4, bottom + 14.5, 5, "COUPLING FLANGE");
    lettering_draw(middle + 4, bottom + 3.5, 3, "STEEL C45");
    lettering_draw(middle + 50, bottom + 3.5, 3, "SHEET 1 OF 1");
    pen_select(PEN_OUTLINE);
    pen_rectangle(left, bottom, right, bottom + 24);
    lettering_draw(left + 7, bottom + 10.5, 9.5, "VELLUM");
}

static void draw_legend(double x, double y)
{
    static const struct {
        enum pen pen;
        const char *name;
    } entries[] = {{PEN_OUTLINE, "VISIBLE"}, {PEN_HIDDEN, "HIDDEN"}, {PEN_CENTRE, "CENTRE"}};
    for (int i = 0; i < 3; i++) {
        pen_select(entries[i].pen);
        pen_line(x + 62 * i, y + 1.5, x + 62 * i + 27, y + 1.5);
        pen_select(PEN_THIN);
        lettering_draw(x + 62 * i + 31, y, 3, entries[i].name);
    }
}

static void draw_grid(int margin)
{
    pen_select(PEN_GRID);
    glDisable(GL_LINE_SMOOTH);
    for (int x = margin + 10; x < SHEET_WIDTH - margin; x += 10)
        pen_line(x, margin, x, SHEET_HEIGHT - margin);
    for (int y = margin + 10; y < SHEET_HEIGHT - margin; y += 10)
        pen_line(margin, y, SHEET_WIDTH - margin, y);
    glEnable(GL_LINE_SMOOTH);
}

void flange_draw_sheet(void)
{
    enum { MARGIN = 6, AXIS_HEIGHT = 134 };
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_LINE_STIPPLE);
    draw_grid(MARGIN);

    glPushMatrix();
    glTranslated(106, AXIS_HEIGHT, 0);
    draw_front_view();
    glTranslated(154, 0, 0);
    draw_section();
    glPopMatrix();

    draw_legend(MARGIN + 10, MARGIN + 8);
    draw_title_block(SHEET_WIDTH - MARGIN, MARGIN);
    pen_select(PEN_OUTLINE);
    pen_rectangle(MARGIN, MARGIN, SHEET_WIDTH - MARGIN, SHEET_HEIGHT - MARGIN);
}
