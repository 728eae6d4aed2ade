/* SPIR-V modules in tests. */
#ifndef VELLUM_TESTS_VK_SPIRV_H
#define VELLUM_TESTS_VK_SPIRV_H

#include "support/catch.h"

#include <spirv-tools/libspirv.hpp>

extern "C" {
#include "spirv/spirv.h"
}

using Words = std::vector<uint32_t>;

struct Module : spirv_module {
    Module(const uint32_t *code, size_t bytes)
    {
        REQUIRE(spirv_module_init(this, code, bytes));
    }
    explicit Module(const Words &code) : Module(code.data(), code.size() * sizeof code[0]) {}
    ~Module()
    {
        spirv_module_finish(this);
    }
};

inline Words take_words(array &from)
{
    const auto *first = static_cast<const uint32_t *>(from.items);
    Words words(first, first + from.count);
    array_finish(&from);
    return words;
}

/* The disassembly, once the validator has passed the module. */
inline std::string checked_text(const Words &words)
{
    spvtools::SpirvTools tools(SPV_ENV_VULKAN_1_1);
    tools.SetMessageConsumer([](auto, auto, auto, const char *message) { FAIL_CHECK(message); });
    REQUIRE(tools.Validate(words));
    std::string text;
    REQUIRE(tools.Disassemble(words, &text));
    return text;
}

inline bool has(const std::string &text, const char *part)
{
    return text.find(part) != std::string::npos;
}

#endif
