/* Which device to use.
 *
 * The system has its say through the order of the list. The loader puts discrete GPUs first, and
 * the layers of Mesa and NVIDIA then put first the display's GPU, or the one that DRI_PRIME or
 * __NV_PRIME_RENDER_OFFLOAD asks for. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "vk/device/adapter.h"

static bool is_wanted(const struct gpu_survey *survey, int index)
{
    const char *wish = options_get()->device;
    char *end = NULL;
    const long number = strtol(wish, &end, 10);
    /* A long number is part of a name, as in "RTX 4090". */
    if (*wish && !*end && strlen(wish) <= 2)
        return number == index;
    return strcasestr(survey->devices[index].name, wish) != NULL;
}

/* Each of these may hold a vendor's and a device's ID in hexadecimal, as in "1002:73bf". */
static bool is_named_by_system(const struct gpu_surveyed_device *device)
{
    static const char *const variables[] = {"MESA_VK_DEVICE_SELECT", "DRI_PRIME",
                                            "VK_LOADER_DEVICE_SELECT"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *text = getenv(variables[i]);
        char *end = NULL;
        if (text && strtoul(text, &end, 16) == device->vendor_id && *end == ':' &&
            strtoul(end + 1, NULL, 16) == device->device_id)
            return true;
    }
    return false;
}

/* Not every loader sorts, so a CPU device that comes first was not necessarily asked for. */
static int rank_of(const struct gpu_surveyed_device *device)
{
    return 2 * is_named_by_system(device) + !device->is_cpu;
}

static void explain_no_choice(struct gpu_survey *survey)
{
    char *text = survey->failure;
    const size_t room = sizeof survey->failure;
    for (int i = 0; i < survey->count; i++) {
        if (is_wanted(survey, i)) {
            snprintf(text, room, "cannot use the Vulkan device %s: %s; " INSTALL_A_DRIVER,
                     survey->devices[i].name, survey->devices[i].problem);
            return;
        }
    }
    if (survey->count == 0)
        snprintf(text, room, "there is no Vulkan device; " INSTALL_A_DRIVER);
    else
        snprintf(text, room, "VELLUM_DEVICE=%s matches no Vulkan device; the choices are",
                 options_get()->device);
    for (int i = 0; i < survey->count; i++) {
        const size_t used = strlen(text);
        snprintf(text + used, room - used, "%s %d for %s", i ? "," : "", i,
                 survey->devices[i].name);
    }
}

void vk_choose_device(struct gpu_survey *survey)
{
    const struct gpu_surveyed_device *devices = survey->devices;
    int best = -1; /* whether or not it is usable */
    survey->chosen = -1;
    for (int i = 0; i < survey->count; i++) {
        if (!is_wanted(survey, i))
            continue;
        const int rank = rank_of(&devices[i]);
        if (best < 0 || rank > rank_of(&devices[best]))
            best = i;
        if (!devices[i].problem && (survey->chosen < 0 || rank > rank_of(&devices[survey->chosen])))
            survey->chosen = i;
    }
    if (survey->chosen < 0)
        explain_no_choice(survey);
    else if (rank_of(&devices[best]) > rank_of(&devices[survey->chosen]))
        snprintf(survey->warning, sizeof survey->warning,
                 "cannot use the Vulkan device %s: %s; drawing on %s instead", devices[best].name,
                 devices[best].problem, devices[survey->chosen].name);
}
