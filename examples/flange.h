/* The sheet: two views of a flange, and a title block. */
#ifndef EXAMPLE_FLANGE_H
#define EXAMPLE_FLANGE_H

enum { SHEET_WIDTH = 372, SHEET_HEIGHT = 250 }; /* millimetres */

void flange_draw_sheet(void);

#endif
