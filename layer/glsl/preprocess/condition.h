/* The integer expressions of #if, #elif and #line. */
#ifndef VELLUM_GLSL_PREPROCESS_CONDITION_H
#define VELLUM_GLSL_PREPROCESS_CONDITION_H

#include "glsl/preprocess/token.h"

/* Evaluates one expression of expanded tokens, and moves `next` past it. Words count as 0. */
int64_t condition_evaluate(struct session *session, const struct token **next);

#endif
