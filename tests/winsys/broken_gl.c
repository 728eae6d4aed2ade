/* Preloaded to give vellum-run --report a fault to find: no line is stippled, or with
 * BROKEN_GL=crash the program is killed. */
#include <GL/gl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

void glLineStipple(GLint factor, GLushort pattern)
{
    (void)factor, (void)pattern;
    const char *fault = getenv("BROKEN_GL");
    if (fault && strcmp(fault, "crash") == 0)
        raise(SIGKILL);
}
