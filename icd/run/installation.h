/* Finds the driver that belongs to this launcher, and points GLVND at it. */
#ifndef VELLUM_ICD_RUN_INSTALLATION_H
#define VELLUM_ICD_RUN_INSTALLATION_H

#include <limits.h>
#include <stdbool.h>

struct installation {
    char folder[PATH_MAX];
    char folder_32_bit[PATH_MAX]; /* of a driver for 32-bit programs, or empty */
    char library[PATH_MAX + NAME_MAX], egl_manifest[PATH_MAX + NAME_MAX];
};

/* Also tries loading the driver, since GLVND would replace a broken one with Mesa in silence.
 * Both say why on stderr when they fail. */
bool installation_find(struct installation *installation);
/* Changes this process's environment, for the program that replaces it. */
bool installation_select(const struct installation *installation);

#endif
