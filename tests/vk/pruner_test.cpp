#include "tests/vk/spirv.h"

namespace
{

const Words PLAIN =
#include "tests/vk/flow.O0.spv.h"
    ;
const Words OPTIMIZED =
#include "tests/vk/flow.O.spv.h"
    ;

Words pruned(const Words &code, uint32_t key)
{
    array words{};
    REQUIRE(array_append(&words, sizeof code[0], code.data(), code.size()));
    REQUIRE(spirv_prune(&words, &key, 1));
    return take_words(words);
}

} // namespace

TEST_CASE("pruning leaves a valid module with what its key calls for", "[vk]")
{
    const Words &code = GENERATE(as<Words>{}, PLAIN, OPTIMIZED);
    for (uint32_t key = 0; key < 128; key++) {
        CAPTURE(key);
        const Words words = pruned(code, key);
        const std::string text = checked_text(words);
        CHECK_FALSE(has(text, "OpSpecConstant"));
        CHECK(has(text, "OpKill") == bool(key & 64));
        CHECK(Module(words).textures == ((key & 5) == 4 ? 1u << 8 : 0));
    }
}

TEST_CASE("pruning leaves no branch that the key has decided", "[vk]")
{
    const Words words = pruned(OPTIMIZED, 1 | 8 | 32);
    const std::string text = checked_text(words);
    CHECK(has(text, "OpLoopMerge"));
    CHECK_FALSE(has(text, "OpSelectionMerge"));
    CHECK_FALSE(has(text, "OpSpecConstant"));
    CHECK(words.size() < OPTIMIZED.size() * 3 / 4);
}

TEST_CASE("uniforms at fixed places are relayed, and others stay in their block", "[vk]")
{
    const Module module(pruned(GENERATE(as<Words>{}, PLAIN, OPTIMIZED), 2 | 8));
    const uint32_t most = GENERATE(0, 2, 16);
    spirv_relay relay;
    array words{};
    REQUIRE(spirv_relay_uniforms(&module, 1, most, &relay, &words));
    const Words relayed = pruned(take_words(words), 0);
    checked_text(relayed);

    REQUIRE(relay.count == std::min(most, 3u));
    CHECK(Module(relayed).inputs == (2u << relay.count) - 1);
    CHECK(Module(relayed).uniform_blocks == 1u << 1);
    for (uint32_t i = 0; i < relay.count; i++) {
        const uint32_t row = relay.rows[i].index;
        CHECK(relay.rows[i].binding == 1);
        CHECK((row == 1 || row == 6 || row == 7));
    }
}
