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
    char *source;
    if (asprintf(&source, "#version 450\n%s%s%s#line 1\n%s",
                 stage == GLSL_KERNEL ? "#define SHADE_KERNEL\n" : "",
                 stage == GLSL_FRAGMENT ? fragment_wrapper : vertex_wrapper, sampling, body) < 0)
        return NULL;
    return source;
}
