/* How the layer's parts intercept Vulkan functions. */
#ifndef VELLUM_TESTS_FAULTS_HOOKS_H
#define VELLUM_TESTS_FAULTS_HOOKS_H

#include <vector>
#include <vulkan/vulkan_core.h>

/* Hooks on one function form a chain. A process has one driver below it, so one `next` will do. */
struct Hook {
    const char *name;
    PFN_vkVoidFunction function, *next;
};

/* `Self` is a struct with a static function `call`, which goes on through `next`. */
template <class Self, class Function> struct Hooked {
    static inline Function next;

    static Hook named(const char *name)
    {
        const Function function = Self::call;
        return {name, reinterpret_cast<PFN_vkVoidFunction>(function),
                reinterpret_cast<PFN_vkVoidFunction *>(&next)};
    }
};

#define DEFINE_HOOK(name) struct name : Hooked<name, PFN_vk##name>
#define HOOK(name) name::named("vk" #name)

std::vector<Hook> failing_hooks();
std::vector<Hook> discrete_memory_hooks();
std::vector<Hook> discrete_device_hooks();

#endif
