#include "support/catch.h"

#include <random>

extern "C" {
#include "gl/buffer/range_set.h"
}

TEST_CASE("a range set holds what was added and not removed", "[buffer]")
{
    constexpr size_t SIZE = 200;
    std::vector<bool> expected(SIZE);
    std::minstd_rand random(1);
    range_set set{};
    REQUIRE(range_set_reset(&set));
    for (int step = 0; step < 2000; step++) {
        const size_t start = random() % (SIZE - 20);
        byte_range range = {start, start + random() % 20}, found;
        const bool adds = random() % 3 == 0;
        std::fill(expected.begin() + long(range.start), expected.begin() + long(range.end), adds);
        if (adds)
            range_set_add(&set, range);
        while (!adds && range_set_find(&set, range, &found))
            range_set_remove(&set, found);

        std::vector<bool> held(SIZE);
        for (range = {0, SIZE}; range_set_find(&set, range, &found); range.start = found.end)
            std::fill(held.begin() + long(found.start), held.begin() + long(found.end), true);
        REQUIRE(held == expected);
    }
    range_set_finish(&set);
}

TEST_CASE("a full range set joins neighbours and loses nothing", "[buffer]")
{
    constexpr size_t COUNT = 2 * MAX_SEPARATE_RANGES;
    range_set set{};
    REQUIRE(range_set_reset(&set));
    for (size_t i = 0; i < COUNT; i++)
        range_set_add(&set, {i * 77 % COUNT * 4, i * 77 % COUNT * 4 + 1});
    CHECK(set.ranges.count == MAX_SEPARATE_RANGES);
    size_t held = 0;
    byte_range found;
    for (size_t i = 0; i < COUNT; i++)
        held += range_set_find(&set, {i * 4, i * 4 + 1}, &found);
    CHECK(held == COUNT);
    range_set_finish(&set);
}
