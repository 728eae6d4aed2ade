/* The caller acquires an image and submits the frame. The presenter's thread presents it while the
 * caller records the next. */
#include <stdlib.h>
#include <unistd.h>

#include "base/log.h"
#include "vk/present/swapchain.h"

/* A window that nobody can see may never give an image back. */
#define ACQUIRE_TIMEOUT_NS UINT64_C(1000000000)

struct gpu_swapchain {
    pthread_mutex_t lock; /* taken before the device's */
    pid_t process;
    struct vk_surface surface;
    struct vk_presenter presenter;

    VkExtent2D picture_size; /* that the surface was built for */
    bool vsync, is_stale;

    struct frame {
        VkSemaphore acquired;
        uint64_t point;
    } frames[FRAMES_IN_FLIGHT];
    uint64_t frame_count;
};

struct gpu_swapchain *gpu_swapchain_create(struct gpu_device *device,
                                           const struct gpu_window *window)
{
    const struct vk_adapter *adapter = &device->adapter;
    if (!adapter->has_swapchain ||
        !(window->system == GPU_WINDOW_XCB ? adapter->has_xcb : adapter->has_wayland)) {
        log_line("%s cannot show pictures on this window system; choose another with VELLUM_DEVICE",
                 device->caps.name);
        return NULL;
    }
    struct gpu_swapchain *swapchain = malloc(sizeof *swapchain);
    if (!swapchain)
        return NULL;
    *swapchain = (struct gpu_swapchain){.lock = PTHREAD_MUTEX_INITIALIZER,
                                        .process = getpid(),
                                        .surface = {.device = device, .window = *window}};
    vk_presenter_init(&swapchain->presenter, &swapchain->surface);
    swapchain->presenter.shm = vk_shm_create(device, window);
    return swapchain;
}

void gpu_swapchain_destroy(struct gpu_swapchain *swapchain)
{
    /* A forked child has no presenter to stop. An exiting process has, and may be about to close
     * the connection under it. */
    if (!swapchain || swapchain->process != getpid())
        return;
    vk_presenter_finish(&swapchain->presenter);
    if (vk_device_is_abandoned(swapchain->surface.device))
        return;
    gpu_lock(swapchain->surface.device);
    vk_shm_destroy(swapchain->presenter.shm);
    gpu_unlock(swapchain->surface.device);
    vk_surface_finish(&swapchain->surface);
    for (int i = 0; i < FRAMES_IN_FLIGHT; i++)
        VK_DESTROY(swapchain->surface.device, Semaphore, swapchain->frames[i].acquired);
    free(swapchain);
}

static void await_presenter(struct gpu_swapchain *swapchain)
{
    swapchain->is_stale |= vk_presenter_wait(&swapchain->presenter, 0) != VK_SUCCESS;
}

static VkResult try_acquire(struct gpu_swapchain *swapchain, VkSemaphore acquired, uint32_t *index)
{
    struct vk_surface *surface = &swapchain->surface;
    struct gpu_device *device = surface->device;
    if (swapchain->is_stale || !surface->swapchain) {
        const VkResult built =
            vk_surface_rebuild(surface, swapchain->picture_size, swapchain->vsync);
        if (built != VK_SUCCESS || !surface->swapchain)
            return built != VK_SUCCESS ? built : VK_NOT_READY;
    }
    const VkResult result = device->vk.AcquireNextImageKHR(
        device->handle, surface->swapchain, ACQUIRE_TIMEOUT_NS, acquired, VK_NULL_HANDLE, index);
    vk_check(device, "AcquireNextImageKHR", result);
    swapchain->is_stale = result < VK_SUCCESS || result == VK_SUBOPTIMAL_KHR;
    return result == VK_SUBOPTIMAL_KHR ? VK_SUCCESS : result;
}

static VkResult acquire(struct gpu_swapchain *swapchain, struct frame *frame, uint32_t *index)
{
    struct gpu_device *device = swapchain->surface.device;
    const VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    if (!vk_queue_wait(device, frame->point, UINT64_MAX) ||
        (!frame->acquired && !VK_CREATE(device, CreateSemaphore, &info, &frame->acquired)))
        return VK_ERROR_OUT_OF_HOST_MEMORY;

    VkResult result = try_acquire(swapchain, frame->acquired, index);
    for (int retry = 0; retry < 2 && result == VK_ERROR_OUT_OF_DATE_KHR; retry++)
        result = try_acquire(swapchain, frame->acquired, index);
    return result;
}

/* An acquired image's semaphore must be waited for before it can be used again or destroyed. */
static void discard_acquired(struct gpu_swapchain *swapchain, const struct frame *frame)
{
    struct gpu_device *device = swapchain->surface.device;
    const VkSemaphoreSubmitInfo wait = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
                                        .semaphore = frame->acquired,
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
    vk_surface_finish(&swapchain->surface);
}

static bool submit_frame(struct gpu_swapchain *swapchain, struct frame *frame, uint32_t index,
                         struct gpu_image *picture)
{
    struct gpu_device *device = swapchain->surface.device;
    if (!vk_commands_begin(device) || !vk_image_settle(picture, 0, 1))
        return false;
    vk_record_flip(&swapchain->surface, index, picture);
    device->commands.open->wait = frame->acquired;
    device->commands.open->signal = swapchain->surface.rendered[index];
    frame->point = device->commands.point;
    swapchain->frame_count++;
    return gpu_submit(device);
}

static bool present_frame(struct gpu_swapchain *swapchain, struct gpu_image *picture, bool vsync)
{
    const VkExtent2D size = {picture->info.width, picture->info.height};
    await_presenter(swapchain);
    swapchain->is_stale |= vsync != swapchain->vsync ||
                           size.width != swapchain->picture_size.width ||
                           size.height != swapchain->picture_size.height;
    swapchain->vsync = vsync;
    swapchain->picture_size = size;

    struct gpu_device *device = swapchain->surface.device;
    struct frame *frame = &swapchain->frames[swapchain->frame_count % FRAMES_IN_FLIGHT];
    uint32_t index = 0;
    const VkResult result = acquire(swapchain, frame, &index);

    gpu_lock(device);
    const bool submitted =
        result == VK_SUCCESS ? submit_frame(swapchain, frame, index, picture) : gpu_submit(device);
    vk_stats_count_frame(device);
    vk_pacing_end_frame(device);
    gpu_unlock(device);

    if (result == VK_SUCCESS && submitted)
        vk_presenter_start(&swapchain->presenter, index);
    else if (result == VK_SUCCESS)
        discard_acquired(swapchain, frame);
    else if (result == VK_ERROR_SURFACE_LOST_KHR)
        vk_surface_finish(&swapchain->surface);
    /* A frame that the window cannot take just now is dropped, and that is no failure. */
    return submitted && (result >= VK_SUCCESS || result == VK_ERROR_OUT_OF_DATE_KHR);
}

/* The program goes on while earlier frames are drawn and shown, so the device never idles. */
static bool present_by_shm(struct gpu_swapchain *swapchain, struct gpu_image *picture)
{
    struct gpu_device *device = swapchain->surface.device;
    const uint32_t index = swapchain->frame_count % SHM_FRAMES;
    gpu_lock(device);
    const bool submitted = vk_shm_submit(swapchain->presenter.shm, index, picture);
    vk_stats_count_frame(device);
    vk_pacing_end_frame(device);
    gpu_unlock(device);

    if (!submitted)
        return false;
    swapchain->frame_count++;
    vk_presenter_start(&swapchain->presenter, index);
    return vk_presenter_wait(&swapchain->presenter, SHM_FRAMES - 1) != VK_ERROR_OUT_OF_HOST_MEMORY;
}

bool gpu_swapchain_present(struct gpu_swapchain *swapchain, struct gpu_image *image, bool vsync)
{
    if (!vk_device_works(swapchain->surface.device) || image->device != swapchain->surface.device)
        return false;
    if (options_get()->vsync != VSYNC_AS_ASKED)
        vsync = options_get()->vsync == VSYNC_ON;

    pthread_mutex_lock(&swapchain->lock);
    const bool presented = swapchain->presenter.shm ? present_by_shm(swapchain, image)
                                                    : present_frame(swapchain, image, vsync);
    pthread_mutex_unlock(&swapchain->lock);
    return presented;
}

bool gpu_swapchain_drain(struct gpu_swapchain *swapchain)
{
    if (!swapchain || vk_device_is_abandoned(swapchain->surface.device))
        return false;
    pthread_mutex_lock(&swapchain->lock);
    vk_pins_recall(swapchain->surface.device);
    await_presenter(swapchain);
    /* A program that waits for one frame will wait for the next. */
    if (swapchain->presenter.shm)
        vk_shm_hasten(swapchain->presenter.shm);
    pthread_mutex_unlock(&swapchain->lock);
    return swapchain->presenter.shm != NULL;
}
