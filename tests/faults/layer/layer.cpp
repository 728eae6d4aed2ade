/* VK_LAYER_VELLUM_faults. It fails calls as the plan says, and imitates a GPU if FAULTS_IMITATE is
 * "discrete" or "tiler". */
#include "tests/faults/layer/hooks.h"
#include "tests/faults/layer/plan.h"

#include <cstdlib>
#include <cstring>
#include <string>
#include <vulkan/vk_layer.h>

namespace
{

PFN_vkGetInstanceProcAddr next_instance_lookup;
PFN_vkGetDeviceProcAddr next_device_lookup;
PFN_vkCreateDevice next_create_device;

bool imitates(const char *gpu)
{
    const char *wanted = getenv("FAULTS_IMITATE");
    return wanted && strcmp(wanted, gpu) == 0;
}

/* Those nearest the driver first. Never destroyed, since Vulkan may be called during exit. */
const std::vector<Hook> &all_hooks()
{
    static const auto *const hooks = [] {
        std::vector<std::vector<Hook>> parts;
        if (imitates("discrete"))
            parts = {discrete_memory_hooks(), discrete_device_hooks()};
        if (imitates("tiler"))
            parts = {tiler_rendering_hooks(), tiler_device_hooks()};
        parts.push_back(listening_hooks());
        parts.push_back(presenting_hooks());
        parts.push_back(failing_hooks());
        auto *all = new std::vector<Hook>;
        for (const auto &part : parts)
            all->insert(all->end(), part.begin(), part.end());
        return all;
    }();
    return *hooks;
}

PFN_vkVoidFunction hook_onto(PFN_vkVoidFunction function, const char *name, bool links)
{
    for (const Hook &hook : all_hooks()) {
        if (!function || (strcmp(hook.name, name) != 0 && hook.name + std::string("KHR") != name))
            continue;
        if (links || !*hook.next)
            *hook.next = function;
        function = hook.function;
    }
    return function;
}

template <class Link> Link *find_link(const void *chain, VkStructureType type)
{
    auto *link = static_cast<Link *>(const_cast<void *>(chain));
    while (link->sType != type || link->function != VK_LAYER_LINK_INFO)
        link = static_cast<Link *>(const_cast<void *>(link->pNext));
    return link;
}

VkResult create_instance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *allocator,
                         VkInstance *instance)
{
    auto *link = find_link<VkLayerInstanceCreateInfo>(
        info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    next_instance_lookup = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    const auto create = PFN_vkCreateInstance(next_instance_lookup(nullptr, "vkCreateInstance"));
    /* Mesa then withholds the commands of later versions, as a real Vulkan 1.1 driver would. */
    VkInstanceCreateInfo passed = *info;
    VkApplicationInfo application = {};
    if (imitates("tiler") && info->pApplicationInfo) {
        application = *info->pApplicationInfo;
        application.apiVersion = VK_API_VERSION_1_1;
        passed.pApplicationInfo = &application;
    }
    VkResult result = fault_plan().outcome(Site::ALLOCATION);
    if (result == VK_SUCCESS)
        result = create(&passed, allocator, instance);
    if (result == VK_SUCCESS)
        next_create_device = PFN_vkCreateDevice(next_instance_lookup(*instance, "vkCreateDevice"));
    return result;
}

VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                       const VkAllocationCallbacks *allocator, VkDevice *device)
{
    auto *link = find_link<VkLayerDeviceCreateInfo>(info->pNext,
                                                    VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    next_device_lookup = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    const VkResult result = fault_plan().outcome(Site::ALLOCATION);
    return result == VK_SUCCESS ? next_create_device(physical, info, allocator, device) : result;
}

PFN_vkVoidFunction device_lookup(VkDevice device, const char *name)
{
    if (strcmp(name, "vkGetDeviceProcAddr") == 0)
        return PFN_vkVoidFunction(device_lookup);
    return hook_onto(next_device_lookup(device, name), name, true);
}

PFN_vkVoidFunction instance_lookup(VkInstance instance, const char *name)
{
    if (strcmp(name, "vkGetInstanceProcAddr") == 0)
        return PFN_vkVoidFunction(instance_lookup);
    if (strcmp(name, "vkCreateInstance") == 0)
        return PFN_vkVoidFunction(create_instance);
    if (strcmp(name, "vkCreateDevice") == 0)
        return PFN_vkVoidFunction(create_device);
    return instance ? hook_onto(next_instance_lookup(instance, name), name, false) : nullptr;
}

} // namespace

VkResult vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *interface)
{
    interface->loaderLayerInterfaceVersion = 2;
    interface->pfnGetInstanceProcAddr = instance_lookup;
    interface->pfnGetDeviceProcAddr = device_lookup;
    interface->pfnGetPhysicalDeviceProcAddr = nullptr;
    return VK_SUCCESS;
}
