#include "state/checks.h"

static GLuint result_of(GLuint query)
{
    GLuint samples = UINT32_MAX;
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    return samples;
}

TEST_CASE("a query counts only the draws between its begin and its end", "[query]")
{
    Canvas canvas;
    glRecti(0, 0, 9, 9);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glEndQuery(GL_SAMPLES_PASSED);
    glBeginQuery(GL_SAMPLES_PASSED, 2);
    glRecti(0, 0, 4, 4);
    CHECK_ERROR(result_of(2), GL_INVALID_OPERATION);
    CHECK_ERROR(glBeginQuery(GL_SAMPLES_PASSED, 3), GL_INVALID_OPERATION);
    glEndQuery(GL_SAMPLES_PASSED);
    glRecti(0, 0, 9, 9);
    CHECK(result_of(1) == 0);
    CHECK(result_of(2) > 0); /* not every device counts exactly */

    glBeginQuery(GL_SAMPLES_PASSED, 2);
    glEndQuery(GL_SAMPLES_PASSED);
    CHECK(result_of(2) == 0);
}

TEST_CASE("deleting the active query ends it", "[query]")
{
    Canvas canvas;
    const GLuint query = 1;
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glRecti(0, 0, 4, 4);
    glDeleteQueries(1, &query);
    glRecti(4, 0, 8, 4);
    CHECK_ERROR(glEndQuery(GL_SAMPLES_PASSED), GL_INVALID_OPERATION);
    CHECK(canvas.read().shows_only({0, 0, 8, 4}, WHITE));
}

TEST_CASE("a fence is signalled, and a stale or wild one is refused", "[query]")
{
    Canvas canvas;
    glRecti(0, 0, 4, 4);
    GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    CHECK(glClientWaitSync(fence, 0, GL_TIMEOUT_IGNORED) != GL_TIMEOUT_EXPIRED);
    CHECK(glClientWaitSync(fence, 0, 0) == GL_ALREADY_SIGNALED);
    glDeleteSync(fence);
    CHECK(glClientWaitSync(fence, 0, 0) == GL_WAIT_FAILED);
    CHECK(take_error() == GL_INVALID_VALUE);
    CHECK_ERROR(glDeleteSync(reinterpret_cast<GLsync>(&canvas)), GL_INVALID_VALUE);
}
