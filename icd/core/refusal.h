/* Tells the user why a program got no context or config. Toolkits ask for much and fall back to
 * less, so only the last refusal is told, and only if the program exits or gets no further. */
#ifndef VELLUM_ICD_CORE_REFUSAL_H
#define VELLUM_ICD_CORE_REFUSAL_H

/* The text goes between "this program asked for" and "without vellum-run". */
void refusal_note(const char *format, ...) __attribute__((format(printf, 1, 2)));
#define REFUSED_OPENGL_ES "OpenGL ES, and Vellum has only desktop OpenGL; run it"
#define REFUSED_CONTEXT_ATTRIBUTE \
    "a context with the attribute 0x%X, which Vellum does not know; run it"
#define REFUSED_ROBUSTNESS "a robust context, which Vellum does not have; run it"

/* The program has got what it asked for, or is drawing. Costs next to nothing. */
void refusal_forget(void);

#endif
