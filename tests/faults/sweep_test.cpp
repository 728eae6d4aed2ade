/* Each sweep fails the Nth call of one kind, for one N after another until the scene makes no Nth
 * call. FAULTS_SAMPLES=n tries only about n of them, evenly spread; FAULTS_ONLY=N tries only N. */
#include "support/catch.h"
#include "tests/faults/child.h"
#include "tests/faults/layer/plan.h"
#include "tests/faults/scene.h"

#include <climits>
#include <cstdlib>
#include <utility>

namespace
{

Plan &plan = fault_plan();

long number_from(const char *variable, long otherwise)
{
    const char *text = getenv(variable);
    return text && *text ? strtol(text, nullptr, 10) : otherwise;
}

/* The calls to fail, of the `count` that a run makes. Dearer runs get fewer samples. */
std::vector<long> choose_calls(long count, long cost)
{
    if (const long only = number_from("FAULTS_ONLY", -1); only >= 0)
        return {only};
    const long stride = 1 + count / std::max(number_from("FAULTS_SAMPLES", LONG_MAX) / cost, 1L);
    std::vector<long> calls;
    for (long nth = stride / 2; nth < count; nth += stride)
        calls.push_back(nth);
    return calls;
}

Outcome run_with(const Fault &fault, long nth)
{
    plan.arm(fault, nth);
    Outcome outcome = run_scene();
    plan.disarm();
    return outcome;
}

long count_calls(const Fault &fault)
{
    expect(!run_with(fault, LONG_MAX).has_report(), "the scene fails with no fault");
    expect(plan.calls_left < LONG_MAX, "the scene makes no such call");
    return LONG_MAX - plan.calls_left;
}

void expect_fair_report(const Outcome &outcome)
{
    expect(outcome.first_error == GL_NO_ERROR || outcome.first_error == GL_OUT_OF_MEMORY ||
               outcome.window_system_refused,
           "the first error is " + std::to_string(outcome.first_error));
}

void expect_same(const Outcome &outcome, const Outcome &reference, const std::string &when)
{
    expect(!outcome.has_report(), "there is an error " + when);
    expect(outcome.results == reference.results, "the results are wrong " + when);
    expect(outcome.window == reference.window, "the window is wrong " + when);
}

struct Census {
    long objects, mallocs;

    static Census take()
    {
        run_idle_scene();
        return {plan.live_objects, plan.live_mallocs};
    }
    bool exceeds(const Census &other) const
    {
        return objects > other.objects || mallocs > other.mallocs;
    }
};

/* Caches grow a few times when a fault sends the driver another way. A leak grows every time. */
void expect_no_leak(const Fault &fault, long nth, Census &before)
{
    for (int attempt = 0;; attempt++) {
        const Census after = Census::take(), earlier = std::exchange(before, after);
        if (!after.exceeds(earlier))
            return;
        expect(attempt < 6, "each run leaks " + std::to_string(after.objects - earlier.objects) +
                                " Vulkan objects and " +
                                std::to_string(after.mallocs - earlier.mallocs) + " allocations");
        run_with(fault, nth);
    }
}

/* One process, whose caches are full. Either the fault is reported or it changes nothing. */
void sweep_warm(const Fault &fault, bool may_report)
{
    const Outcome reference = run_scene();
    run_idle_scene();
    const long count = count_calls(fault);
    Census census = Census::take();
    for (const long nth : choose_calls(count, 1)) {
        note_progress(nth);
        const Outcome outcome = run_with(fault, nth);
        expect_fair_report(outcome);
        if (!outcome.has_report() || !may_report)
            expect_same(outcome, reference, "with the fault");
        expect_no_leak(fault, nth, census);
    }
    expect_same(run_scene(), reference, "after the faults");
}

void require_clean(const ChildReport &report)
{
    INFO("at call " << report.progress << ", after this on stderr:\n"
                    << report.messages.substr(report.messages.size() -
                                              std::min<size_t>(report.messages.size(), 4000)));
    REQUIRE(report.fault == "");
}

/* A new process for each call, so that opening the device and filling each cache can fail too. */
void sweep_cold(const Fault &fault, Validation validation,
                const std::function<void(const Outcome &)> &afterwards,
                const std::function<void(const ChildReport &)> &judge = require_clean)
{
    const auto start_cold = [] {
        plan.skips_draws = true;
        setenv("XDG_CACHE_HOME", "/dev/null", 1);
    };
    const ChildReport counted = in_child([&] { start_cold(), note_progress(count_calls(fault)); });
    require_clean(counted);
    for (const long nth : choose_calls(counted.progress, 4)) {
        judge(in_child(
            [&] {
                start_cold();
                note_progress(nth);
                afterwards(run_with(fault, nth));
            },
            validation));
    }
}

/* A CPU device would otherwise present through shared memory. */
void use_swapchain()
{
    const char *disabled = getenv("VELLUM_DISABLE");
    setenv("VELLUM_DISABLE", ("shm_present," + std::string(disabled ? disabled : "")).c_str(), 1);
}

long count_of(const std::string &text, const std::string &part)
{
    long count = 0;
    for (size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
        count++;
    return count;
}

} // namespace

TEST_CASE("a failed allocation is reported, and leaves nothing behind", "[warm]")
{
    const Fault fault{GENERATE(Site::MALLOC, Site::ALLOCATION), VK_ERROR_OUT_OF_HOST_MEMORY,
                      GENERATE(false, true)};
    CAPTURE(fault.site == Site::MALLOC, fault.persists);
    require_clean(in_child([&] { sweep_warm(fault, true); }));
}

TEST_CASE("a submission that runs out of memory once is tried again", "[warm]")
{
    /* The validation layer takes a failed submission for one that was made. */
    const Fault fault{Site::SUBMISSION, VK_ERROR_OUT_OF_DEVICE_MEMORY};
    require_clean(in_child([&] { sweep_warm(fault, false); }, Validation::OFF));
}

TEST_CASE("a failed acquire or present costs at most a frame", "[warm]")
{
    require_clean(in_child([] {
        use_swapchain();
        for (const Site site : {Site::ACQUIRE, Site::PRESENT}) {
            for (const VkResult result : {VK_SUBOPTIMAL_KHR, VK_ERROR_OUT_OF_DATE_KHR})
                sweep_warm({site, result}, false);
            for (const VkResult result : {VK_ERROR_SURFACE_LOST_KHR, VK_ERROR_OUT_OF_HOST_MEMORY})
                sweep_warm({site, result}, true);
        }
        sweep_warm({Site::ACQUIRE, VK_TIMEOUT}, false);
    }));
}

TEST_CASE("a swapchain that is suboptimal or out of date is rebuilt", "[warm]")
{
    require_clean(in_child([] {
        use_swapchain();
        plan.skips_draws = true;
        run_scene();
        const long usual = plan.swapchains_made;
        for (const Site site : {Site::ACQUIRE, Site::PRESENT}) {
            for (const VkResult result : {VK_SUBOPTIMAL_KHR, VK_ERROR_OUT_OF_DATE_KHR}) {
                plan.swapchains_made = 0;
                run_with({site, result}, 2);
                expect(plan.swapchains_made == usual + 1, "it was not rebuilt once");
            }
        }
    }));
}

TEST_CASE("a window with no area is harmless", "[warm]")
{
    require_clean(in_child([] {
        setenv("FAULTS_IMITATE", "discrete", 1);
        const Outcome reference = run_scene();
        plan.is_minimized = true;
        const Outcome outcome = run_scene();
        expect(!outcome.has_report() && outcome.results == reference.results, "drawing suffered");
        expect(outcome.window != reference.window, "the window was presented to");
    }));
}

TEST_CASE("an allocation that fails in a new process does no lasting harm", "[cold]")
{
    const Fault fault{GENERATE(Site::MALLOC, Site::ALLOCATION)};
    CAPTURE(fault.site == Site::MALLOC);
    sweep_cold(fault, Validation::OFF, [](const Outcome &outcome) {
        expect_fair_report(outcome);
        /* A device that cannot be opened is not tried again. */
        const Outcome next = run_scene();
        expect(!next.has_report() || next.results.empty(), "the next context has an error");
    });
}

TEST_CASE("after a lost device calls return, and one line says why", "[cold]")
{
    const Fault fault = GENERATE(Fault{Site::DEVICE_WORK, VK_ERROR_DEVICE_LOST, true},
                                 Fault{Site::SUBMISSION, VK_ERROR_OUT_OF_DEVICE_MEMORY, true});
    CAPTURE(fault.result);
    sweep_cold(
        fault, Validation::OFF,
        [](const Outcome &outcome) {
            expect_fair_report(outcome);
            /* How often the driver polls varies, so the last calls may not come. */
            if (plan.strikes == 0)
                run_with({Site::DEVICE_WORK, VK_ERROR_DEVICE_LOST, true}, 0);
            expect(run_scene().has_report(), "a new context seems to work");
        },
        [](const ChildReport &report) {
            require_clean(report);
            CAPTURE(report.progress, report.messages);
            REQUIRE(count_of(report.messages, "vellum: the Vulkan device is lost") == 1);
            REQUIRE(count_of(report.messages, "vellum: ") == 1);
        });
}
