/* Single-stroke capitals and figures, drawn as lines with the current pen. */
#ifndef EXAMPLE_LETTERING_H
#define EXAMPLE_LETTERING_H

/* In a text, '@' stands for the diameter sign, 'x' for times, and '^' for degrees. */
void lettering_draw(double x, double y, double height, const char *text);
double lettering_width(const char *text, double height);

#endif
