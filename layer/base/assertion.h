/* Assertions on the driver's own invariants, never on what a program gave it.
 *
 * Only a test build (-Dtests=enabled) evaluates them. One that fails prints a line, and aborts if
 * VELLUM_FATAL_ASSERTIONS is set, as it is for every test. */
#ifndef VELLUM_BASE_ASSERTION_H
#define VELLUM_BASE_ASSERTION_H

#include "base/build_options.h"

#define ASSERT(condition)                                   \
    (CHECKS_ASSERTIONS && __builtin_expect(!(condition), 0) \
         ? assertion_failed(#condition, __FILE__, __LINE__) \
         : (void)0)

void assertion_failed(const char *condition, const char *file, int line) __attribute__((cold));

#endif
