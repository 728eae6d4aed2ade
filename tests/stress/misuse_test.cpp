#include "support/canvas.h"

#include "stress/misuser.h"

#include <chrono>
#include <sys/resource.h>

constexpr double MOST_SECONDS_A_STEP = 20;
constexpr long MOST_MEGABYTES = 3072;

static long peak_megabytes()
{
    rusage usage = {};
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss / 1024;
}

/* Two contexts that share their objects take turns. */
static void misuse(uint64_t seed)
{
    CAPTURE(seed);
    Dice dice(seed);
    Misuser misuser(dice.roll());
    Canvas first(64, 64, dice.below(2 * MULTISAMPLE));
    Canvas second(33, 17, dice.below(2 * MULTISAMPLE), &first);
    for (int turn = 0; turn < 6; turn++) {
        const Canvas &canvas = turn % 3 == 1 ? second : first;
        canvas.make_current();
        misuser.run(500);
        canvas.swap();
    }
    glGetError();

    CAPTURE(misuser.slowest_step);
    CHECK(misuser.slowest_seconds < MOST_SECONDS_A_STEP);
    CHECK(misuser.accepted > 500);
    CHECK(misuser.refused > 500);
    REQUIRE(peak_megabytes() < MOST_MEGABYTES);
}

TEST_CASE("random calls do no harm", "[misuse]")
{
    using Clock = std::chrono::steady_clock;
    uint64_t seed = stress_setting("STRESS_SEED", 1), seconds = stress_setting("STRESS_SECONDS", 0);
    uint64_t end_of_seeds = seed + stress_setting("STRESS_SEEDS", 4);
    Clock::time_point end_of_time = Clock::now() + std::chrono::seconds(seconds);
    for (; seconds ? Clock::now() < end_of_time : seed < end_of_seeds; seed++) {
        /* A crash leaves no other trace of it. */
        fprintf(stderr, "seed %s\n", std::to_string(seed).c_str());
        misuse(seed);
    }

    Canvas canvas;
    set_color(GREEN);
    glRecti(2, 2, 6, 6);
    CHECK(canvas.read().shows_only({2, 2, 4, 4}, GREEN));
}
