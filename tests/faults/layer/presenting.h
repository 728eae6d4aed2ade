/* Follows how the driver presents, and makes a window as awkward as real ones can be. */
#ifndef VELLUM_TESTS_FAULTS_PRESENTING_H
#define VELLUM_TESTS_FAULTS_PRESENTING_H

#include <atomic>
#include <string>

/* The letters of a trace. */
enum PresentingEvent : char {
    ASKED_FOR_SUPPORT = 'Q',
    BUILT_ANEW = 'N',
    BUILT_FROM_OLD = 'O',
    SUBMITTED = 's',
    SUBMITTED_FOR_IMAGE = 'f', /* it waits for an acquired image */
    ACQUIRED = 'a',
    ACQUIRED_EARLY = 'E', /* without having waited for the last such submission */
    PRESENTED_AT_REFRESH = 'P',
    PRESENTED_AT_ONCE = 'p',
    IDLED_QUEUE = 'I',
};

struct Presenting {
    std::atomic<bool> is_traced{false};
    std::atomic<bool> denies_support{false}, refuses_swapchains{false};
    /* As Mesa can when the window is gone, destroying a swapchain waits until its connection ends.
     */
    std::atomic<bool> awaits_connection{false};
};

Presenting &presenting();
/* What has happened since the last call. */
std::string take_presenting_trace();

#endif
