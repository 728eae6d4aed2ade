/* Linking validation.cpp switches the Khronos validation layer on before main, with
 * synchronization validation. A report that no test has taken fails the program as it exits. */
#ifndef VELLUM_TESTS_VALIDATION_H
#define VELLUM_TESTS_VALIDATION_H

#include <string>

/* What the layer has reported since the last call. Empty when all is well. */
std::string take_validation_errors();

#endif
