#include "icd/x11/output.h"

#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/reentry.h"
#include "icd/x11/transfer.h"

/* A program that has grabbed the server through xcb holds our frames up until its next request. */
#define LONGEST_HOLD_ON_REQUESTS_NS UINT64_C(3000000000)
/* A swapchain may hold a frame for two refreshes. */
enum { LONGEST_SWAPCHAIN_DELAY_US = 40000 };

struct x11_output {
    struct x11_output *next; /* of the same server */
    const struct x11_drawable *window;
    struct gpu_swapchain *swapchain;
    struct x11_sender sender;
    /* The Vulkan driver's, or NULL. It has one to itself so that we can end it. */
    xcb_connection_t *connection;
    _Atomic(uint64_t) frames_queued, frames_arrived;
    atomic_bool is_drawn_on; /* by the program, through X */
};

static bool take(void *owner, const struct gpu_rows *rows)
{
    return x11_sender_take(&((struct x11_output *)owner)->sender, rows);
}

static void send_and_confirm(void *owner)
{
    const struct x11_sender *sender = &((struct x11_output *)owner)->sender;
    x11_sender_send(sender);
    x11_round_trip(sender->connection);
}

/* Mesa waits for the server to report each present, which it never does for a destroyed window. */
static void unblock(void *owner)
{
    const struct x11_output *output = owner;
    if (!output->connection)
        return;
    xcb_connection_t *shared = output->sender.connection;
    xcb_get_geometry_reply_t *geometry =
        x11_geometry_reply(shared, xcb_get_geometry(shared, output->window->id));
    if (!geometry)
        shutdown(xcb_get_file_descriptor(output->connection), SHUT_RD);
    free(geometry);
}

/* Vulkan drivers present to 8-bit channels on their own machine; few do to anything else. */
static bool suits_swapchain(const struct x11_output *output, const struct gpu_caps *caps)
{
    const struct x11_drawable *window = output->window;
    return !window->server->refuses_swapchains && x11_is_local(output->sender.connection) &&
           x11_format_is_bgra(&window->format) &&
           !(window->format.depth != 24 && gpu_has_quirk(caps, QUIRK_PRESENTS_DEPTH_24_ONLY)) &&
           !(output->sender.segment && gpu_has_quirk(caps, QUIRK_PREFERS_SHM_PRESENT));
}

static void release(struct x11_output *output)
{
    if (gpu_swapchain_destroy(output->swapchain))
        xcb_disconnect(output->connection);
    x11_sender_finish(&output->sender);
    free(output);
}

struct x11_output *x11_output_create(const struct x11_drawable *window, struct gpu_device *device)
{
    static const struct gpu_window_hooks hooks = {take, send_and_confirm, unblock};
    struct x11_server *server = window->server;
    struct x11_output *output = calloc(1, sizeof *output);
    if (!output)
        return NULL;
    output->window = window;
    x11_sender_init(&output->sender, x11_server_sending(server), window,
                    !(options_get()->disabled >> FEATURE_SHM_PRESENT & 1));
    if (suits_swapchain(output, gpu_caps(device)))
        output->connection = x11_server_connect(server);
    output->swapchain = gpu_swapchain_create(
        device, &(struct gpu_window){GPU_WINDOW_XCB, output->connection, window->id,
                                     window->format.masks[3] != 0, &hooks, output});
    if (!output->swapchain) {
        release(output);
        return NULL;
    }
    leaf_lock(&server->outputs_lock);
    output->next = server->outputs;
    server->outputs = output;
    leaf_unlock(&server->outputs_lock);
    return output;
}

void x11_output_destroy(struct x11_output *output)
{
    if (!output)
        return;
    struct x11_server *server = output->window->server;
    leaf_lock(&server->outputs_lock);
    struct x11_output **link = &server->outputs;
    while (*link != output)
        link = &(*link)->next;
    *link = output->next;
    leaf_unlock(&server->outputs_lock);
    release(output);
}

bool x11_output_show(struct x11_output *output, struct gpu_image *picture, enum gpu_timing timing)
{
    const bool shown = gpu_swapchain_present(output->swapchain, picture,
                                             output->is_drawn_on ? GPU_SHOW_IN_ORDER : timing);
    output->frames_queued++;
    if (gpu_swapchain_was_refused(output->swapchain))
        output->window->server->refuses_swapchains = true;
    return shown;
}

static void await(struct x11_output *output, uint64_t timeout_ns)
{
    const uint64_t queued = output->frames_queued;
    if (output->frames_arrived == queued || !gpu_swapchain_drain(output->swapchain, timeout_ns))
        return;
    if (output->connection)
        x11_round_trip(output->connection);
    output->frames_arrived = queued;
}

void x11_output_await(struct x11_output *output)
{
    leaf_begin();
    if (output)
        await(output, UINT64_MAX);
    leaf_end();
}

/* The server copies a swapchain's frame at a refresh, over whatever X has drawn by then. So a
 * window that the program draws on has its frames read back from then on. */
void x11_outputs_await(struct x11_server *server, uint32_t drawn_on)
{
    leaf_lock(&server->outputs_lock);
    for (struct x11_output *output = server->outputs; output; output = output->next) {
        await(output, LONGEST_HOLD_ON_REQUESTS_NS);
        if (output->window->id == drawn_on && !atomic_exchange(&output->is_drawn_on, true) &&
            output->connection)
            usleep(LONGEST_SWAPCHAIN_DELAY_US);
    }
    leaf_unlock(&server->outputs_lock);
}
