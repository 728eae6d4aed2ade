#include "support/catch.h"

extern "C" {
#include "vk/memory/pool.h"
}

namespace
{

constexpr uint64_t DESTROYED = UINT64_MAX;

vk_object last_used_at(uint64_t point)
{
    return {nullptr, point, [](gpu_device *, vk_object *object) { object->last_use = DESTROYED; }};
}

vk_object *take_any(vk_pool &pool, uint64_t completed)
{
    return vk_pool_take(
        &pool, completed, [](const vk_object *, const void *) { return true; }, nullptr);
}

} // namespace

TEST_CASE("a pool gives out only what the device is done with, the latest first", "[vk]")
{
    vk_pool pool{};
    vk_object objects[] = {last_used_at(1), last_used_at(2), last_used_at(3)};
    for (vk_object &object : objects)
        vk_pool_put(&pool, &object);
    CHECK(take_any(pool, 0) == nullptr);
    CHECK(take_any(pool, 2) == &objects[1]);
    objects[0].last_use = 4;
    CHECK(take_any(pool, 2) == nullptr);
    CHECK(take_any(pool, 4) == &objects[2]);
    CHECK(take_any(pool, 4) == &objects[0]);
    CHECK(take_any(pool, 4) == nullptr);
}

TEST_CASE("trimming a pool spares what is in use or recent", "[vk]")
{
    vk_pool pool{};
    vk_object objects[] = {last_used_at(1), last_used_at(8), last_used_at(11)};
    for (vk_object &object : objects)
        vk_pool_put(&pool, &object);
    vk_pool_trim(&pool, nullptr, 10, 5);
    CHECK(objects[0].last_use == DESTROYED);
    CHECK(objects[1].last_use == 8);
    vk_pool_trim(&pool, nullptr, 10, 0);
    CHECK(objects[1].last_use == DESTROYED);
    CHECK(objects[2].last_use == 11);
}
