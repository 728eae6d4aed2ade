/* Lends a screen's visuals to our configs. A visual is all that glXChooseVisual can hand on to
 * glXCreateContext, perhaps in another process, so each config gets its own while they last, the
 * usual configs first. The rest share one. */
#ifndef VELLUM_ICD_X11_VISUALS_H
#define VELLUM_ICD_X11_VISUALS_H

#include <pthread.h>
#include <xcb/xcb.h>

#include "base/array.h"
#include "icd/core/config.h"

struct x11_visuals {
    uint32_t of_config[CONFIG_COUNT];     /* 0 for one that the screen does not offer */
    uint32_t shared[CONFIG_VISUAL_KINDS]; /* or 0 */

    pthread_mutex_t lock;
    struct array choices; /* which config each description of a shared visual was made for */
    /* Where a program passes on only a shared visual's ID: all that it has asked of that. */
    const struct config *widest[CONFIG_VISUAL_KINDS];
};

/* `sample_counts` is as in struct gpu_caps. */
void x11_visuals_init(struct x11_visuals *visuals, const xcb_screen_t *screen,
                      uint32_t sample_counts);
void x11_visuals_finish(struct x11_visuals *visuals);

/* Notes that the program has been given the config's visual, described at that address. */
void x11_visuals_note_choice(struct x11_visuals *visuals, const struct config *config,
                             const void *description);
/* Any TrueColor or DirectColor visual has a config; NULL for the others. `description` is where the
 * program keeps it, or NULL if that is not known. */
const struct config *x11_visuals_config(struct x11_visuals *visuals, const xcb_screen_t *screen,
                                        xcb_visualid_t id, const void *description);

/* NULL unless the screen has that visual and it is TrueColor or DirectColor. `depth` may be NULL.
 */
const xcb_visualtype_t *x11_find_visual(const xcb_screen_t *screen, xcb_visualid_t id, int *depth);
/* The first TrueColor visual of that depth, or NULL. */
const xcb_visualtype_t *x11_visual_of_depth(const xcb_screen_t *screen, int depth);

#endif
