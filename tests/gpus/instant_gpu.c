/* Preloaded beside Mesa's no-op kernels. They let every wait succeed but leave every timeline at 0,
 * so a driver on top would never reuse its memory. These replace two functions of libdrm, and make
 * a timeline read as the highest point that was waited for. */
#include <stdint.h>

int drmSyncobjTimelineWait(int fd, const uint32_t *handles, const uint64_t *points, unsigned count,
                           int64_t timeout, unsigned flags, uint32_t *first_signaled);
int drmSyncobjQuery(int fd, const uint32_t *handles, uint64_t *points, uint32_t count);

enum { HANDLES = 4096 };
static _Atomic uint64_t reached[HANDLES];

int drmSyncobjTimelineWait(int fd, const uint32_t *handles, const uint64_t *points, unsigned count,
                           int64_t timeout, unsigned flags, uint32_t *first_signaled)
{
    (void)fd, (void)timeout, (void)flags;
    for (unsigned i = 0; i < count; i++)
        if (points[i] > reached[handles[i] % HANDLES])
            reached[handles[i] % HANDLES] = points[i];
    if (first_signaled)
        *first_signaled = 0;
    return 0;
}

int drmSyncobjQuery(int fd, const uint32_t *handles, uint64_t *points, uint32_t count)
{
    (void)fd;
    for (uint32_t i = 0; i < count; i++)
        points[i] = reached[handles[i] % HANDLES];
    return 0;
}
