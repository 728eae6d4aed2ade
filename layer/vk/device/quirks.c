/* The one place that knows which driver Vellum runs on. Other code asks for a quirk by name. */
#include "vk/device/adapter.h"

/* Kinds of device, as a set. */
enum { CPU = 1, LAVAPIPE = 2 };
/* CPU_TUNING only serves a CPU device's speed, and VELLUM_DISABLE=cpu_tuning turns it off. */
enum purpose { WORKAROUND, CPU_TUNING };

static const struct {
    unsigned devices;
    enum purpose purpose;
} quirks[QUIRK_COUNT] = {
    /* lavapipe 22.3 sends every picture to the X server with depth 24, so a translucent window
       would stay black. No CPU device is trusted with one. */
    [QUIRK_PRESENTS_DEPTH_24_ONLY] = {CPU | LAVAPIPE, WORKAROUND},
    /* lavapipe 25 sends a picture to the X server from a thread of its own, and has no
       VK_KHR_present_wait to tell when. */
    [QUIRK_PRESENTS_LATE] = {LAVAPIPE, WORKAROUND},
    /* Each pipeline holds about half a megabyte of machine code and its sources. */
    [QUIRK_HAS_LARGE_PIPELINES] = {CPU, WORKAROUND},
    /* The swapchain sends each frame down the X socket with the queue held, which takes about 8 ms
       for 800 x 600 pixels. MIT-SHM takes 0.4 ms. */
    [QUIRK_PREFERS_SHM_PRESENT] = {CPU, CPU_TUNING},
    /* The device is slower at setting up lines than our own code, and slow to compile the shaders
       that do it. */
    [QUIRK_PREFERS_CPU_SETUP] = {CPU, CPU_TUNING},
    /* A draw or an instance costs it as much as transforming hundreds of vertices costs us. */
    [QUIRK_PREFERS_CPU_TRANSFORMS] = {CPU, CPU_TUNING},
    /* One wide line costs it half as much as two triangles. A GPU gains more from triangles, which
       can share a draw with filled polygons. */
    [QUIRK_PREFERS_NATIVE_LINES] = {CPU, CPU_TUNING},
    /* One vertex that needs clipping puts a thousand on a slow path. In a larger viewport few do,
       and the scissor cuts the rest. GPUs do this by themselves. */
    [QUIRK_PREFERS_GUARD_BAND] = {CPU, CPU_TUNING},
    /* A fragment shader loads each component of a uniform once for each lane, but an input only
       once. */
    [QUIRK_PREFERS_UNIFORMS_AS_VARYINGS] = {LAVAPIPE, CPU_TUNING},
    /* It samples decoded texels twice as fast as blocks. */
    [QUIRK_PREFERS_DECODED_S3TC] = {LAVAPIPE, CPU_TUNING},
    /* Finding the level of detail takes a third of a textured pixel's time. */
    [QUIRK_HAS_SLOW_LEVEL_OF_DETAIL] = {CPU, CPU_TUNING},
    /* It makes a pipeline's machine code at the first draw, and can do so while we create the next
       pipeline. */
    [QUIRK_COMPILES_AT_FIRST_DRAW] = {LAVAPIPE, CPU_TUNING},
    /* A program that waits for each frame leaves the device idle while it builds the next. A CPU
       loses nothing when a render pass ends, so it gets such frames in parts. */
    [QUIRK_SPLITS_AWAITED_FRAMES] = {CPU, CPU_TUNING},
};

static unsigned kinds_of(const VkPhysicalDeviceProperties *properties)
{
    return (properties->deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU ? CPU : 0) |
           (properties->vendorID == VK_VENDOR_ID_MESA ? LAVAPIPE : 0);
}

void vk_adapter_find_quirks(struct vk_adapter *adapter)
{
    const struct options *options = options_get();
    const unsigned kinds = kinds_of(&adapter->properties);
    adapter->quirks = adapter->disabled_quirks = 0;
    for (enum quirk quirk = 0; quirk < QUIRK_COUNT; quirk++) {
        /* The tests' layer can make lavapipe pass for a GPU, with its faults but not its tuning. */
        if (!(quirks[quirk].devices & kinds) ||
            (quirks[quirk].purpose == CPU_TUNING && !(kinds & CPU)))
            continue;
        const bool is_disabled =
            options->disabled_quirks >> quirk & 1 ||
            (quirks[quirk].purpose == CPU_TUNING && options->disables_cpu_tuning);
        *(is_disabled ? &adapter->disabled_quirks : &adapter->quirks) |= 1u << quirk;
    }
}
