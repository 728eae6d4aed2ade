#include "icd/run/report.h"

#include <stdio.h>

#include "base/log.h"
#include "icd/run/installation.h"
#include "vk/survey.h"

static bool has_device(const struct gpu_survey *survey)
{
    fflush(stdout);
    if (survey->chosen < 0)
        log_line("%s", survey->failure);
    return survey->chosen >= 0;
}

static void print_devices(const struct gpu_survey *survey)
{
    for (int i = 0; i < survey->count; i++) {
        const struct gpu_surveyed_device *device = &survey->devices[i];
        printf("%c %d: %s, %s, Vulkan %u.%u", i == survey->chosen ? '*' : ' ', i, device->name,
               device->kind, device->vulkan_major, device->vulkan_minor);
        if (device->problem)
            printf(" (unusable: %s)", device->problem);
        putchar('\n');
    }
}

static void print_features(const struct gpu_surveyed_device *device)
{
    puts("Features:");
    for (enum feature feature = 0; feature < FEATURE_COUNT; feature++) {
        const char *status = "emulated";
        if (device->features >> feature & 1)
            status =
                options_get()->disabled >> feature & 1 ? "emulated (VELLUM_DISABLE)" : "native";
        printf("  %-24s%s\n", feature_name(feature), status);
    }
}

static void print_quirks(const struct gpu_surveyed_device *device)
{
    if (!(device->quirks | device->disabled_quirks))
        return;
    printf("Quirks (VELLUM_DISABLE=" CPU_TUNING_NAME " turns off those that serve speed alone):\n");
    for (enum quirk quirk = 0; quirk < QUIRK_COUNT; quirk++) {
        if ((device->quirks | device->disabled_quirks) >> quirk & 1)
            printf("  %-32s%s\n", quirk_name(quirk),
                   device->quirks >> quirk & 1 ? "on" : "off (VELLUM_DISABLE)");
    }
}

bool report_devices(void)
{
    struct gpu_survey survey;
    gpu_survey(&survey);
    print_devices(&survey);
    return has_device(&survey);
}

bool report_info(void)
{
    puts("Vellum " VELLUM_VERSION);
    fflush(stdout);
    struct installation installation;
    const bool loads = installation_find(&installation);
    if (loads)
        printf("Library: %s\nEGL manifest: %s\n", installation.library, installation.egl_manifest);
    if (loads && installation.folder_32_bit[0])
        printf("32-bit driver: %s\n", installation.folder_32_bit);

    struct gpu_survey survey;
    gpu_survey(&survey);
    if (survey.chosen >= 0) {
        const struct gpu_surveyed_device *device = &survey.devices[survey.chosen];
        printf("Device: %s\nVulkan driver: %s\n", device->name, device->driver);
        print_features(device);
        print_quirks(device);
    }
    if (survey.count > 0) {
        puts("All devices:");
        print_devices(&survey);
    }
    return has_device(&survey) && loads;
}

bool report_if_no_device(void)
{
    struct gpu_survey survey;
    gpu_survey(&survey);
    return has_device(&survey);
}
