#include "tests/vk/probe.h"
#include "tests/vk/spirv.h"

static std::string link(const Module &module, spirv_linkage linkage)
{
    array linked{};
    REQUIRE(spirv_link(&module, &linkage, &linked));
    return checked_text(take_words(linked));
}

TEST_CASE("a module's stage, slots and bindings are read from it", "[vk]")
{
    const Module fragment(PROBE_FRAGMENT, sizeof PROBE_FRAGMENT);
    CHECK(fragment.stage == SPIRV_FRAGMENT);
    CHECK(fragment.inputs == (COORD_VARYING | COLOR_VARYING));
    CHECK(fragment.outputs == 0b101);
    CHECK(fragment.uniform_blocks == 1u << ADDEND_BINDING);
    CHECK(fragment.textures == 1u << 9);
    CHECK(fragment.samplers[9] == SPIRV_SAMPLER_2D);

    const Module compute(INCREMENT_COMPUTE, sizeof INCREMENT_COMPUTE);
    CHECK(compute.stage == SPIRV_COMPUTE);
    CHECK(compute.storage_blocks == (1u << 1 | 1u << 6 | 1u << 7));
    CHECK(compute.written_blocks == 1u << 7);
}

TEST_CASE("the slots that stay are packed", "[vk]")
{
    const Module vertex(PROBE_VERTEX, sizeof PROBE_VERTEX);
    const std::string text = link(vertex, {1 | 1 << COLOR_ATTRIBUTE, COLOR_VARYING, 0, 0, false});
    CHECK(has(text, "OpDecorate %color Location 1"));
    CHECK(has(text, "OpDecorate %color_out Location 0"));
    CHECK(has(text, "%coord_out = OpVariable %_ptr_Private"));
}

TEST_CASE("a fragment stage keeps its outputs' locations, and gains flat inputs", "[vk]")
{
    const Module fragment(PROBE_FRAGMENT, sizeof PROBE_FRAGMENT);
    const std::string text = link(fragment, {fragment.inputs, 0b100, COLOR_VARYING, 0, true});
    CHECK(has(text, "OpDecorate %third Location 2"));
    CHECK(has(text, "OpDecorate %color Flat"));
    CHECK(has(text, "DepthReplacing"));
    CHECK_FALSE(has(text, "OpDecorate %coord Flat"));
}

TEST_CASE("a module is still valid with everything cut", "[vk]")
{
    const std::string text = link(Module(PROBE_FRAGMENT, sizeof PROBE_FRAGMENT), {});
    CHECK_FALSE(has(text, "Location"));
    CHECK_FALSE(has(text, "BuiltIn FragDepth"));
    CHECK_FALSE(has(text, "DepthReplacing"));
}

TEST_CASE("damaged code is refused, or linked without harm", "[vk]")
{
    int refused = 0;
    for (size_t word = 0; word < std::size(PROBE_FRAGMENT); word++) {
        std::vector<uint32_t> code(std::begin(PROBE_FRAGMENT), std::end(PROBE_FRAGMENT));
        code[word] = 0xfff0ffff;
        spirv_module module;
        if (!spirv_module_init(&module, code.data(), sizeof PROBE_FRAGMENT)) {
            refused++;
            continue;
        }
        array linked{};
        const spirv_linkage nothing{};
        spirv_link(&module, &nothing, &linked);
        array_finish(&linked);
        spirv_module_finish(&module);
    }
    CHECK(refused > 0);
}
