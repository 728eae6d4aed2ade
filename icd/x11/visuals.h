/* Lends a screen's TrueColor visuals to our configs. Each config gets its own while they last,
 * because a visual is all that glXChooseVisual can hand on to glXCreateContext. */
#ifndef VELLUM_ICD_X11_VISUALS_H
#define VELLUM_ICD_X11_VISUALS_H

#include <X11/Xlib.h>
#include <stdatomic.h>

#include "icd/core/config.h"

struct x11_visuals {
    uint32_t of_config[CONFIG_COUNT];
    uint64_t offered; /* a bit for each config that has a visual */
    /* The last config whose visual the program asked for. It decides among those that share one. */
    const struct config *_Atomic chosen;
};

void x11_visuals_init(struct x11_visuals *visuals, const Screen *screen);
/* Any TrueColor visual has a config; NULL for the others. */
const struct config *x11_visuals_config(const struct x11_visuals *visuals, const Screen *screen,
                                        VisualID id);

/* NULL unless the screen has that visual and it is TrueColor. `depth` may be NULL. */
Visual *x11_true_color_visual(const Screen *screen, VisualID id, int *depth);
/* The first TrueColor visual of that depth, or NULL. */
Visual *x11_visual_of_depth(const Screen *screen, int depth);

#endif
