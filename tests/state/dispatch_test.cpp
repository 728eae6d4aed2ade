#include "support/catch.h"

#include "state/advertised.h"

extern "C" {
#include "api/dispatch.h"
}

/* Through libGL this cannot be seen: GLVND turns a missing function into one that does nothing. */
TEST_CASE("every advertised function resolves, and does nothing without a context", "[dispatch]")
{
    for (const char *name : ADVERTISED_FUNCTIONS) {
        CAPTURE(name);
        CHECK(api_lookup(name));
    }
    CHECK_FALSE(api_lookup("glDispatchCompute"));
    CHECK(reinterpret_cast<unsigned (*)()>(api_lookup("glGetError"))() == 0);
}
