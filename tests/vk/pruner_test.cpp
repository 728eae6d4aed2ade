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

TEST_CASE("uniforms at fixed places become varyings, and others stay in their block", "[vk]")
{
    const Module module(pruned(GENERATE(as<Words>{}, PLAIN, OPTIMIZED), 2 | 8));
    const uint32_t most = GENERATE(0, 2, 16);
    spirv_uniform_varyings uniform_varyings;
    array words{};
    REQUIRE(spirv_uniforms_to_varyings(&module, 1, most, &uniform_varyings, &words));
    const Words passed = pruned(take_words(words), 0);
    checked_text(passed);

    REQUIRE(uniform_varyings.count == std::min(most, 3u));
    CHECK(Module(passed).inputs == (2u << uniform_varyings.count) - 1);
    CHECK(Module(passed).uniform_blocks == 1u << 1);
    for (uint32_t i = 0; i < uniform_varyings.count; i++) {
        const uint32_t vector = uniform_varyings.vectors[i].index;
        CHECK(uniform_varyings.vectors[i].binding == 1);
        CHECK((vector == 1 || vector == 6 || vector == 7));
    }
}
