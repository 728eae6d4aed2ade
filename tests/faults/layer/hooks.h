/* How the layer's parts intercept Vulkan functions. */
#ifndef VELLUM_TESTS_FAULTS_HOOKS_H
#define VELLUM_TESTS_FAULTS_HOOKS_H

#include <algorithm>
#include <vector>
#include <vulkan/vulkan_core.h>

/* Hooks on one function form a chain. A process has one driver below it, so one `next` will do. A
 * hook also takes the name that its function had in a KHR extension. */
struct Hook {
    const char *name;
    PFN_vkVoidFunction function, *next;
};

/* What the hook `Function` calls to go on down the chain. */
template <auto Function> inline decltype(Function) next;

template <class Type, Type Function> Hook hook_named(const char *name)
{
    return {name, reinterpret_cast<PFN_vkVoidFunction>(Function),
            reinterpret_cast<PFN_vkVoidFunction *>(&next<Function>)};
}

#define HOOK(name, ...) hook_named<PFN_vk##name, __VA_ARGS__>("vk" #name)

/* Answers a Vulkan call that asks for a list, or for its length. */
template <class Item> VkResult list(const std::vector<Item> &items, uint32_t *count, Item *out)
{
    *count = out ? std::min<uint32_t>(*count, items.size()) : items.size();
    if (out)
        std::copy_n(items.begin(), *count, out);
    return *count < items.size() ? VK_INCOMPLETE : VK_SUCCESS;
}

std::vector<Hook> failing_hooks();
std::vector<Hook> presenting_hooks();
std::vector<Hook> listening_hooks();
std::vector<Hook> discrete_memory_hooks();
std::vector<Hook> discrete_device_hooks();
std::vector<Hook> tiler_device_hooks();
std::vector<Hook> tiler_rendering_hooks();

#endif
