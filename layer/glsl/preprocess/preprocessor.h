/* Section 3.3: directives and macros. */
#ifndef VELLUM_GLSL_PREPROCESS_PREPROCESSOR_H
#define VELLUM_GLSL_PREPROCESS_PREPROCESSOR_H

#include "glsl/preprocess/token.h"

struct preprocessed {
    const struct token *tokens; /* the last is a TOKEN_END */
    unsigned version;
    bool states_version, all_invariant;
};

struct preprocessed glsl_preprocess(struct session *session, struct name_table *names,
                                    const char *source);

#endif
