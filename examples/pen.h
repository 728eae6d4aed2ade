/* A draughtsman's pens and instruments, in OpenGL 1.1. Lengths are millimetres on the sheet. */
#ifndef EXAMPLE_PEN_H
#define EXAMPLE_PEN_H

struct point {
    double x, y;
};

enum pen { PEN_OUTLINE, PEN_THIN, PEN_HIDDEN, PEN_CENTRE, PEN_CUT, PEN_DIMENSION, PEN_GRID };

void pen_select(enum pen pen);
/* Polygons that are drawn between these two come out hatched. */
void pen_begin_hatching(void);
void pen_end_hatching(void);

struct point polar(struct point centre, double radius, double degrees);
void pen_line(double x0, double y0, double x1, double y1);
void pen_rectangle(double x0, double y0, double x1, double y1);
/* Gives an arc's vertices, between the caller's glBegin and glEnd. */
void pen_arc_vertices(struct point centre, double radius, double from_degrees, double to_degrees);
void pen_circle(struct point centre, double radius);
void pen_arrowhead(struct point tip, double degrees);

/* Measures from `from` to `to`, on a line that lies `offset` to the left of that direction. */
void pen_dimension(struct point from, struct point to, double offset, const char *text);
/* Points at a circle from the direction `degrees`, with a shelf for the text `length` away. */
void pen_leader(struct point centre, double radius, double degrees, double length,
                const char *text);

#endif
