#include "base/assertion.h"

#include <stdlib.h>

#include "base/log.h"

void assertion_failed(const char *condition, const char *file, int line)
{
    log_line("%s:%d: the assertion \"%s\" failed; please report this", file, line, condition);
    if (CHECKS_ASSERTIONS && getenv("VELLUM_FATAL_ASSERTIONS"))
        abort();
}
