/* A Vulkan driver that passes lavapipe off as another device. MOCK_GPU holds its traits, as words:
 *
 *   integrated   it is not a discrete GPU
 *   old          it has only Vulkan 1.0
 *   egl          like NVIDIA's, it works only if GLVND can reach the EGL vendor in egl_vendor.cpp
 *
 * MOCK_REAL_DRIVER names lavapipe's library. */
#include <cstdlib>
#include <cstring>
#include <dlfcn.h>

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <vulkan/vk_icd.h>

namespace
{

bool has_trait(const char *trait)
{
    return strstr(getenv("MOCK_GPU"), trait);
}

template <class Function> Function real(const char *name)
{
    static void *const library = dlopen(getenv("MOCK_REAL_DRIVER"), RTLD_NOW | RTLD_NODELETE);
    return reinterpret_cast<Function>(dlsym(library, name));
}

#define REAL(name) real<decltype(&(name))>(#name)

/* Each of these calls reaches Vellum first, which is in the middle of loading this driver. */
bool finds_own_egl()
{
    const auto query_devices = PFNEGLQUERYDEVICESEXTPROC(eglGetProcAddress("eglQueryDevicesEXT"));
    EGLint count = 0;
    if (query_devices)
        query_devices(0, nullptr, &count);
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    const char *vendor =
        eglInitialize(display, nullptr, nullptr) ? eglQueryString(display, EGL_VENDOR) : nullptr;
    return vendor && strcmp(vendor, "Mock") == 0;
}

PFN_vkGetPhysicalDeviceProperties real_properties;
PFN_vkGetPhysicalDeviceProperties2 real_properties2;
PFN_vkCreateDevice real_create_device;

void disguise(VkPhysicalDeviceProperties *properties)
{
    strcpy(properties->deviceName, "Mock GPU");
    properties->vendorID = 0xabc;
    properties->deviceID = 0x12;
    properties->deviceType = has_trait("integrated") ? VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU
                                                     : VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    if (has_trait("old"))
        properties->apiVersion = VK_API_VERSION_1_0;
}

void get_properties(VkPhysicalDevice device, VkPhysicalDeviceProperties *properties)
{
    real_properties(device, properties);
    disguise(properties);
}

void get_properties2(VkPhysicalDevice device, VkPhysicalDeviceProperties2 *properties)
{
    real_properties2(device, properties);
    disguise(&properties->properties);
}

VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                       const VkAllocationCallbacks *allocator, VkDevice *device)
{
    if (has_trait("egl") && !finds_own_egl())
        return VK_ERROR_INITIALIZATION_FAILED;
    return real_create_device(physical, info, allocator, device);
}

template <class Function>
PFN_vkVoidFunction wrap(PFN_vkVoidFunction found, Function *saved, Function wrapper)
{
    *saved = reinterpret_cast<Function>(found);
    return reinterpret_cast<PFN_vkVoidFunction>(wrapper);
}

} // namespace

VkResult vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version)
{
    if (has_trait("egl") && !finds_own_egl())
        return VK_ERROR_INCOMPATIBLE_DRIVER;
    return REAL(vk_icdNegotiateLoaderICDInterfaceVersion)(version);
}

PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *name)
{
    const PFN_vkVoidFunction found = REAL(vk_icdGetInstanceProcAddr)(instance, name);
    if (found && strcmp(name, "vkGetPhysicalDeviceProperties") == 0)
        return wrap(found, &real_properties, get_properties);
    if (found && strstr(name, "vkGetPhysicalDeviceProperties2") == name)
        return wrap(found, &real_properties2, get_properties2);
    if (found && strcmp(name, "vkCreateDevice") == 0)
        return wrap(found, &real_create_device, create_device);
    return found;
}
