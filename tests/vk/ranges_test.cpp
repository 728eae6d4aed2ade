#include "support/catch.h"

#include <map>
#include <random>

extern "C" {
#include "vk/memory/ranges.h"
}

TEST_CASE("ranges are aligned, never overlap, and join when they come back", "[vk]")
{
    constexpr uint64_t SIZE = 1 << 20;
    vk_ranges ranges;
    REQUIRE(vk_ranges_init(&ranges, SIZE));
    std::mt19937 random(Catch::rngSeed());
    std::map<uint64_t, uint64_t> taken;

    for (int step = 0; step < 20000; step++) {
        const uint64_t size = 1 + random() % 9000, alignment = 1ull << random() % 13;
        uint64_t offset = 0;
        if (random() % 5 < 3 && vk_ranges_take(&ranges, size, alignment, &offset)) {
            const auto next = taken.lower_bound(offset);
            REQUIRE(offset % alignment == 0);
            REQUIRE(offset + size <= (next == taken.end() ? SIZE : next->first));
            REQUIRE((next == taken.begin() ||
                     std::prev(next)->first + std::prev(next)->second <= offset));
            taken[offset] = size;
        } else if (const auto victim = taken.lower_bound(random() % SIZE); victim != taken.end()) {
            const size_t capacity = ranges.gaps.capacity;
            vk_ranges_give_back(&ranges, victim->first, victim->second);
            REQUIRE(ranges.gaps.count <= capacity);
            taken.erase(victim);
        }
    }
    for (const auto &[offset, size] : taken)
        vk_ranges_give_back(&ranges, offset, size);
    uint64_t offset = 1;
    CHECK(vk_ranges_take(&ranges, SIZE, SIZE, &offset));
    CHECK(offset == 0);
    CHECK_FALSE(vk_ranges_take(&ranges, 1, 1, &offset));
    vk_ranges_finish(&ranges);
}
