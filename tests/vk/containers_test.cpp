#include "support/catch.h"

#include <map>
#include <random>

extern "C" {
#include "base/array.h"
#include "base/hash_map.h"
}

TEST_CASE("the hash map agrees with std::map", "[base]")
{
    hash_map map{};
    std::map<std::string, void *> model;
    std::mt19937 random(Catch::rngSeed());
    static int values[8];
    for (int step = 0; step < 20000; step++) {
        const std::string key = std::string(random() % 12, 'k') + std::to_string(random() % 90);
        void *const known = model.count(key) ? model[key] : nullptr;
        REQUIRE(hash_map_find(&map, key.data(), key.size()) == known);
        REQUIRE(hash_map_insert(&map, key.data(), key.size(), model[key] = values + step % 8));
        if (step % 100 == 0) {
            void *const dropped = values + random() % 8;
            hash_map_remove_if(
                &map, [](void *value, void *victim) { return value == victim; }, dropped);
            for (auto entry = model.begin(); entry != model.end();)
                entry = entry->second == dropped ? model.erase(entry) : std::next(entry);
        }
    }
    hash_map_remove_if(
        &map, [](void *value, void *victim) { return value == victim; }, values);
    size_t kept = 0, cursor = 0;
    for (const auto &[key, value] : model) {
        REQUIRE(hash_map_find(&map, key.data(), key.size()) == (value == values ? nullptr : value));
        kept += value != values;
    }
    CHECK(map.count == kept);
    while (hash_map_next(&map, &cursor))
        kept--;
    CHECK(kept == 0);
    hash_map_finish(&map, nullptr);
}

TEST_CASE("an array keeps its order, and refuses a size that overflows", "[base]")
{
    array numbers{};
    for (int i = 0; i < 100; i++)
        *ARRAY_PUSH(&numbers, int) = i;
    array_remove(&numbers, sizeof(int), 10, 80);
    CHECK_FALSE(array_extend(&numbers, sizeof(int), SIZE_MAX / 2));
    CHECK(numbers.count == 20);
    CHECK(ARRAY_AT(&numbers, int, 10) == 90);
    array_finish(&numbers);
}
