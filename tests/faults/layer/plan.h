/* Which call is to fail, and what is alive. The layer's library holds the one copy, which the tests
 * and the driver's wrapped allocator reach by linking to it. */
#ifndef VELLUM_TESTS_FAULTS_PLAN_H
#define VELLUM_TESTS_FAULTS_PLAN_H

#include <atomic>
#include <functional>
#include <mutex>
#include <set>
#include <string>
#include <vulkan/vulkan_core.h>

enum class Site {
    NOWHERE,
    MALLOC,     /* the driver's own allocations */
    ALLOCATION, /* Vulkan calls that create, allocate, map or bind */
    PIPELINE,
    WAIT,
    SUBMISSION,
    ACQUIRE,
    PRESENT,
    DEVICE_WORK, /* calls that can find the device lost */
};

struct Fault {
    Site site = Site::NOWHERE;
    VkResult result = VK_ERROR_OUT_OF_HOST_MEMORY;
    bool persists = false; /* every later call fails too */
};

struct Plan {
    std::atomic<Site> site{Site::NOWHERE};
    Fault fault;
    std::atomic<long> calls_left{0}, strikes{0};
    /* A CPU device compiles at the first draw, which takes most of a short run's time. */
    std::atomic<bool> skips_draws{false};
    /* The discrete GPU's windows then have no area. */
    std::atomic<bool> is_minimized{false};
    /* The host can then map all of the discrete GPU's memory. */
    std::atomic<bool> has_resizable_bar{false};
    std::atomic<long> bar_allocations{0};

    /* The layer then says that it listens for names and labels. */
    std::atomic<bool> is_tool{false};
    struct Heard {
        std::mutex lock;
        std::atomic<bool> notes_draws{false};
        std::set<std::string> names;
        std::string draws; /* each as "outer/inner/draw " */
        size_t unbalanced_labels = 0;
    } heard;

    /* Vulkan objects, but for those that the driver caches for good. */
    std::atomic<long> live_objects{0};
    std::atomic<long> live_mallocs{0}, swapchains_made{0};

    /* Is told of each call that its thread makes, and may hold the thread up there. */
    static thread_local const std::function<void(Site)> *observer;

    /* Lets `nth` calls succeed first. */
    void arm(const Fault &wanted, long nth);
    void disarm();
    /* Counts a call, and gives the result that it is to fail with, or VK_SUCCESS. */
    VkResult outcome(Site where);
};

Plan &fault_plan();

#endif
