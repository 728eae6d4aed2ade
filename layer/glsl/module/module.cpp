#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <vector>

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>

extern "C" {
#include "glsl/module/module.h"
}

namespace
{

EShLanguage language_of(glsl_stage stage)
{
    if (stage == GLSL_KERNEL)
        return EShLangCompute;
    return stage == GLSL_FRAGMENT ? EShLangFragment : EShLangVertex;
}

/* A program for each stage: before glslang 14.1, a program's second stage comes out corrupt. */
std::vector<uint32_t> compile(EShLanguage language, const char *source, char *log, size_t log_size)
{
    const auto rules = static_cast<EShMessages>(EShMsgSpvRules | EShMsgVulkanRules);
    std::vector<uint32_t> code;

    glslang::TShader shader(language);
    shader.setStrings(&source, 1);
    shader.setEnvInput(glslang::EShSourceGlsl, language, glslang::EShClientVulkan, 100);
    shader.setEnvClient(glslang::EShClientVulkan, glslang::EShTargetVulkan_1_1);
    shader.setEnvTarget(glslang::EShTargetSpv, glslang::EShTargetSpv_1_3);
    /* Programs count on min and max dropping a NaN, as GPUs do. SwiftShader has to be asked. */
    shader.setNanMinMaxClamp(true);
    if (!shader.parse(GetDefaultResources(), 450, false, rules)) {
        snprintf(log, log_size, "%s", shader.getInfoLog());
        return code;
    }

    glslang::TProgram program;
    program.addShader(&shader);
    if (program.link(rules))
        glslang::GlslangToSpv(*program.getIntermediate(language), code);
    else
        snprintf(log, log_size, "%s", program.getInfoLog());
    return code;
}

} // namespace

uint32_t *vellum_glsl_compile(glsl_stage stage, const char *source, size_t *code_bytes, char *log,
                              size_t log_size)
{
    log[0] = '\0';
    try {
        static const bool ready = glslang::InitializeProcess();
        if (!ready)
            return nullptr;
        const std::vector<uint32_t> code = compile(language_of(stage), source, log, log_size);
        if (code.empty())
            return nullptr;
        *code_bytes = code.size() * sizeof(uint32_t);
        void *copy = malloc(*code_bytes);
        return copy ? static_cast<uint32_t *>(memcpy(copy, code.data(), *code_bytes)) : nullptr;
    } catch (const std::exception &) {
        return nullptr;
    }
}
