#include "glsl/stage_source.h"

#include <stdio.h>

static const char vertex_wrapper[] =
#include "vertex_stage.glsl.h"
    ;
static const char fragment_wrapper[] =
#include "fragment_stage.glsl.h"
    ;
static const char sampling[] =
#include "sampling.glsl.h"
    ;

char *glsl_stage_source(enum glsl_stage stage, const char *body)
{
    static const char *const switches[] = {[GLSL_VERTEX] = "",
                                           [GLSL_FRAGMENT] = "",
                                           [GLSL_CAPTURE] = "#define CAPTURE\n",
                                           [GLSL_SEGMENTS] = "#define SEGMENTS\n"};
    char *source;
    if (asprintf(&source, "#version 450\n%s%s%s#line 1\n%s", switches[stage],
                 stage == GLSL_FRAGMENT ? fragment_wrapper : vertex_wrapper, sampling, body) < 0)
        return NULL;
    return source;
}
