/* Makes random calls on the current context. */
#ifndef VELLUM_TESTS_STRESS_MISUSER_H
#define VELLUM_TESTS_STRESS_MISUSER_H

#include "stress/arguments.h"

#include <functional>

/* The value of an environment variable, or `otherwise`. */
uint64_t stress_setting(const char *variable, uint64_t otherwise);

/* Must outlive the contexts that it has used, which keep pointers into it. */
class Misuser
{
  public:
    explicit Misuser(uint64_t seed);

    /* Leaves no primitive or list open, and no error. */
    void run(int steps);

    int accepted = 0, refused = 0;
    double slowest_seconds = 0; /* of this thread's processor time */
    std::string slowest_step;

  private:
    void step();
    void call(size_t index);
    void timed(const std::string &description, const std::function<void()> &action);

    Dice dice;
    Surroundings surroundings;
    /* For each command, the seeds of calls that raised no error. Most new calls vary one of them,
     * which gets past the checks of a command with many parameters. */
    std::vector<std::vector<std::vector<uint64_t>>> good_seeds;
};

#endif
