/* Random choices that a seed repeats on any machine. */
#ifndef VELLUM_TESTS_STRESS_DICE_H
#define VELLUM_TESTS_STRESS_DICE_H

#include <cstdint>
#include <initializer_list>

class Dice
{
  public:
    explicit Dice(uint64_t seed) : state(seed) {}

    /* SplitMix64, which costs nothing to seed: every argument has dice of its own. */
    uint64_t roll()
    {
        uint64_t bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return bits ^ bits >> 31;
    }

    int below(uint64_t limit)
    {
        return static_cast<int>(roll() % limit);
    }

    bool percent(int chance)
    {
        return below(100) < chance;
    }

    float between(float low, float high)
    {
        return low + (high - low) * static_cast<float>(below(1 << 16)) / (1 << 16);
    }

    template <typename Item> Item one_of(std::initializer_list<Item> items)
    {
        return items.begin()[below(items.size())];
    }

  private:
    uint64_t state;
};

#endif
