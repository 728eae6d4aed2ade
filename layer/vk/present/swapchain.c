/* The caller submits the frame, acquires an image and submits the copy to it. The presenter's
 * thread presents that while the caller records the next frame. */
#include <stdlib.h>
#include <unistd.h>

#include "base/log.h"
#include "vk/present/readback.h"
#include "vk/present/surface.h"

/* A window that nobody can see may never give an image back. */
#define ACQUIRE_TIMEOUT_NS UINT64_C(1000000000)
/* One failure may be a passing lack of memory. Drivers report a server that will not take their
 * images in the same way, but every time. */
enum { BUILDS_BEFORE_GIVING_UP = 2 };

struct gpu_swapchain {
    pid_t process;
    struct vk_presenter presenter;
    struct vk_readback readback;
    struct vk_surface surface; /* the presenter's while that has a job */

    VkExtent2D picture_size; /* that the surface was built for */
    bool vsync, is_stale, was_refused, follows_flush;
    unsigned failed_builds; /* since the last that succeeded */

    VkSemaphore acquired;
    uint64_t flip_point;     /* of the last copy to an image of the swapchain */
    bool flip_frees_retired; /* that copy came after every present to the retired swapchain */
};

static bool can_present(const struct gpu_device *device, const struct gpu_window *window)
{
    const struct vk_adapter *adapter = &device->adapter;
    return window->connection && adapter->has_swapchain &&
           (window->system == GPU_WINDOW_XCB ? adapter->has_xcb : adapter->has_wayland);
}

struct gpu_swapchain *gpu_swapchain_create(struct gpu_device *device,
                                           const struct gpu_window *window)
{
    if (!can_present(device, window) && !window->hooks) {
        log_line("%s cannot show pictures on this window system; choose another with VELLUM_DEVICE",
                 device->caps.name);
        return NULL;
    }
    struct gpu_swapchain *swapchain = malloc(sizeof *swapchain);
    if (!swapchain)
        return NULL;
    *swapchain = (struct gpu_swapchain){
        .process = getpid(),
        .readback = {.device = device, .presenter = &swapchain->presenter},
        .surface = {.device = device, .window = *window},
        .was_refused = window->connection && !can_present(device, window),
    };
    vk_presenter_init(&swapchain->presenter, &swapchain->surface.window);
    return swapchain;
}

static VkResult await_presenter(struct gpu_swapchain *swapchain)
{
    vk_presenter_wait(&swapchain->presenter, 0, UINT64_MAX);
    return vk_presenter_take_result(&swapchain->presenter);
}

static void start_job(struct gpu_swapchain *swapchain, VkResult (*run)(void *, uint32_t),
                      uint32_t index)
{
    vk_presenter_start(&swapchain->presenter, (struct vk_job){run, swapchain, index});
}

static VkResult do_job(struct gpu_swapchain *swapchain, VkResult (*run)(void *, uint32_t))
{
    start_job(swapchain, run, 0);
    return await_presenter(swapchain);
}

/* Destroying a swapchain can wait for a window that is gone, so each of these is a job. */
static VkResult rebuild_job(void *subject, uint32_t unused)
{
    (void)unused;
    struct gpu_swapchain *swapchain = subject;
    return vk_surface_rebuild(&swapchain->surface, swapchain->picture_size, swapchain->vsync);
}

static VkResult drop_retired_job(void *subject, uint32_t unused)
{
    (void)unused;
    vk_surface_drop_retired(&((struct gpu_swapchain *)subject)->surface);
    return VK_SUCCESS;
}

static VkResult finish_job(void *subject, uint32_t unused)
{
    (void)unused;
    vk_surface_finish(&((struct gpu_swapchain *)subject)->surface);
    return VK_SUCCESS;
}

static VkResult present_job(void *subject, uint32_t index)
{
    return vk_surface_present(&((struct gpu_swapchain *)subject)->surface, index);
}

bool gpu_swapchain_destroy(struct gpu_swapchain *swapchain)
{
    /* A forked child has no presenter to stop. An exiting process has, and may be about to close
     * the connection under it. */
    if (!swapchain || swapchain->process != getpid())
        return !swapchain;
    struct gpu_device *device = swapchain->surface.device;
    vk_pins_recall(device);
    if (swapchain->acquired)
        start_job(swapchain, finish_job, 0);
    vk_presenter_finish(&swapchain->presenter);
    if (vk_device_is_abandoned(device))
        return false;
    gpu_lock(device);
    vk_readback_finish(&swapchain->readback);
    gpu_unlock(device);
    VK_DESTROY(device, Semaphore, swapchain->acquired);
    free(swapchain);
    return true;
}

static VkResult rebuild(struct gpu_swapchain *swapchain)
{
    const VkResult result = do_job(swapchain, rebuild_job);
    swapchain->failed_builds = result == VK_SUCCESS ? 0 : swapchain->failed_builds + 1;
    swapchain->was_refused = swapchain->surface.is_refused;
    return result == VK_SUCCESS && !swapchain->surface.current.handle ? VK_NOT_READY : result;
}

static VkResult try_acquire(struct gpu_swapchain *swapchain, uint32_t *index)
{
    const struct vk_surface *surface = &swapchain->surface;
    struct gpu_device *device = surface->device;
    VkResult result =
        swapchain->is_stale || !surface->current.handle ? rebuild(swapchain) : VK_SUCCESS;
    if (result != VK_SUCCESS)
        return result;
    result =
        device->vk.AcquireNextImageKHR(device->handle, surface->current.handle, ACQUIRE_TIMEOUT_NS,
                                       swapchain->acquired, VK_NULL_HANDLE, index);
    vk_check(device, "AcquireNextImageKHR", result);
    swapchain->is_stale = result < VK_SUCCESS || result == VK_SUBOPTIMAL_KHR;
    return result == VK_SUBOPTIMAL_KHR ? VK_SUCCESS : result;
}

/* Waiting for the last frame keeps the program one frame ahead of the device at most, however many
 * images the swapchain has. The device has this frame to go on with meanwhile. */
static VkResult acquire(struct gpu_swapchain *swapchain, uint32_t *index)
{
    struct gpu_device *device = swapchain->surface.device;
    const VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    swapchain->is_stale |= await_presenter(swapchain) != VK_SUCCESS;
    if (!vk_queue_wait(device, swapchain->flip_point, UINT64_MAX) ||
        (!swapchain->acquired && !VK_CREATE(device, CreateSemaphore, &info, &swapchain->acquired)))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    if (swapchain->flip_frees_retired)
        do_job(swapchain, drop_retired_job);
    swapchain->flip_frees_retired = false;

    VkResult result = try_acquire(swapchain, index);
    for (int retry = 0; retry < 2 && result == VK_ERROR_OUT_OF_DATE_KHR; retry++)
        result = try_acquire(swapchain, index);
    return result;
}

/* An acquired image's semaphore must be waited for before it can be used again or destroyed. */
static void consume_acquired(struct gpu_swapchain *swapchain)
{
    struct gpu_device *device = swapchain->surface.device;
    const VkSemaphoreSubmitInfo wait = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
                                        .semaphore = swapchain->acquired,
                                        .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
    const VkSubmitInfo2 info = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
                                .waitSemaphoreInfoCount = 1,
                                .pWaitSemaphoreInfos = &wait};
    if (vk_device_works(device) && vk_queue_take(device, UINT64_MAX)) {
        const VkResult result =
            device->vk.QueueSubmit2(device->queue.handle, 1, &info, VK_NULL_HANDLE);
        if (result != VK_SUCCESS)
            vk_device_lose(device, "QueueSubmit2", result);
        vk_queue_release(device);
    }
}

/* Takes the queue for the present, which would otherwise wait behind whatever is submitted before
 * the presenter wakes. */
static bool submit_flip(struct gpu_swapchain *swapchain, uint32_t index, struct gpu_image *picture)
{
    struct gpu_device *device = swapchain->surface.device;
    gpu_lock(device);
    bool submitted = vk_commands_begin(device) && vk_image_settle(picture, 0, 1);
    if (submitted) {
        vk_record_flip(&swapchain->surface, index, picture);
        device->commands.open->wait = swapchain->acquired;
        device->commands.open->signal = swapchain->surface.current.rendered[index];
        swapchain->flip_point = device->commands.point;
        swapchain->flip_frees_retired = swapchain->surface.retired.handle != VK_NULL_HANDLE;
        submitted = gpu_submit(device) && vk_queue_take(device, UINT64_MAX);
    }
    gpu_unlock(device);
    return submitted;
}

/* The frame goes in a submission of its own, which does not wait for the window's image. */
static bool submit_frame(struct gpu_device *device, struct gpu_image *picture)
{
    gpu_lock(device);
    const bool settled = vk_commands_begin(device) && vk_image_settle(picture, 0, 1);
    const bool submitted = gpu_submit(device);
    gpu_unlock(device);
    return settled && submitted;
}

static bool present_by_readback(struct gpu_swapchain *swapchain, struct gpu_image *picture)
{
    if (!swapchain->surface.window.hooks || !vk_readback_present(&swapchain->readback, picture))
        return false;
    const VkResult earlier = vk_presenter_take_result(&swapchain->presenter);
    swapchain->is_stale |= earlier != VK_SUCCESS;
    return earlier != VK_ERROR_OUT_OF_HOST_MEMORY;
}

static bool present_by_swapchain(struct gpu_swapchain *swapchain, struct gpu_image *picture,
                                 bool vsync)
{
    const VkExtent2D size = {picture->info.width, picture->info.height};
    swapchain->is_stale |= (vsync != swapchain->vsync && !swapchain->surface.always_has_vsync) ||
                           size.width != swapchain->picture_size.width ||
                           size.height != swapchain->picture_size.height;
    swapchain->vsync = vsync;
    swapchain->picture_size = size;
    if (!submit_frame(swapchain->surface.device, picture))
        return false;

    uint32_t index = 0;
    const VkResult result = acquire(swapchain, &index);
    if (result == VK_SUCCESS && submit_flip(swapchain, index, picture)) {
        start_job(swapchain, present_job, index);
        return true;
    }
    if (result == VK_SUCCESS)
        consume_acquired(swapchain);
    if (result == VK_SUCCESS || result == VK_ERROR_SURFACE_LOST_KHR)
        do_job(swapchain, finish_job);
    if (swapchain->failed_builds > 0)
        return present_by_readback(swapchain, picture);
    /* A frame that the window cannot take just now is dropped, and that is no failure. */
    return result > VK_SUCCESS || result == VK_ERROR_OUT_OF_DATE_KHR;
}

static bool uses_swapchain(const struct gpu_swapchain *swapchain)
{
    const struct gpu_window *window = &swapchain->surface.window;
    return !window->hooks || (window->connection && !swapchain->was_refused &&
                              swapchain->failed_builds < BUILDS_BEFORE_GIVING_UP);
}

/* A program that flushes once between swaps would pay more for two changes of mode than for the
 * refresh. From the second flush on, none waits. */
static bool wants_vsync(const struct gpu_swapchain *swapchain, enum gpu_timing timing)
{
    if (options_get()->vsync != VSYNC_AS_ASKED)
        return options_get()->vsync == VSYNC_ON;
    if (timing == GPU_SHOW_FLUSHED)
        return swapchain->vsync && !swapchain->follows_flush;
    return timing == GPU_SHOW_AT_REFRESH;
}

bool gpu_swapchain_present(struct gpu_swapchain *swapchain, struct gpu_image *image,
                           enum gpu_timing timing)
{
    const struct vk_surface *surface = &swapchain->surface;
    struct gpu_device *device = surface->device;
    if (!vk_device_works(device) || image->device != device)
        return false;

    const bool vsync = wants_vsync(swapchain, timing);
    swapchain->follows_flush = timing == GPU_SHOW_FLUSHED;
    const bool would_wait = swapchain->follows_flush && !vsync && surface->always_has_vsync;
    const bool avoids_swapchain = would_wait || timing == GPU_SHOW_IN_ORDER;
    const bool presented = uses_swapchain(swapchain) && !(avoids_swapchain && surface->window.hooks)
                               ? present_by_swapchain(swapchain, image, vsync)
                               : present_by_readback(swapchain, image);
    gpu_lock(device);
    vk_stats_count_frame(device);
    vk_pacing_end_frame(device);
    gpu_unlock(device);
    return presented;
}

bool gpu_swapchain_was_refused(const struct gpu_swapchain *swapchain)
{
    return swapchain->was_refused;
}

bool gpu_swapchain_drain(struct gpu_swapchain *swapchain, uint64_t timeout_ns)
{
    if (vk_device_is_abandoned(swapchain->surface.device))
        return false;
    vk_pins_recall(swapchain->surface.device);
    const bool drained = vk_presenter_wait(&swapchain->presenter, 0, timeout_ns);
    /* A program that waits for one frame will wait for the next. */
    vk_readback_hasten(&swapchain->readback);
    return drained;
}
