#include "gl/framebuffer/window.h"

#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/framebuffer/discard.h"

/* How many frames in a row must have begun with a clear before a swap drops the samples. */
enum { CLEARS_BEFORE_DROPPING = 3 };

static GLenum depth_stencil_format(const struct gl_config *config)
{
    if (config->stencil_bits)
        return config->depth_bits ? GL_DEPTH24_STENCIL8 : GL_STENCIL_INDEX8;
    if (!config->depth_bits)
        return GL_NONE;
    if (config->depth_bits > 24)
        return GL_DEPTH_COMPONENT32;
    return config->depth_bits <= 16 ? GL_DEPTH_COMPONENT16 : GL_DEPTH_COMPONENT24;
}

static void describe_buffers(struct gl_drawable *drawable)
{
    const struct gl_config *config = &drawable->config;
    struct gl_surface *buffers = drawable->buffers;
    struct gl_surface surface = {
        .format = internal_format_find(config->alpha_bits ? GL_RGBA8 : GL_RGB8, FORMAT_FOR_TARGETS),
        .storage = &storages[STORAGE_BGRA8],
        .width = 1,
        .height = 1,
    };
    buffers[WINDOW_RESOLVED] = buffers[WINDOW_ACCUMULATION] = surface;
    buffers[WINDOW_RESOLVED].presentable = true;
    buffers[WINDOW_ACCUMULATION].storage = &storages[STORAGE_RGBA32F];
    buffers[WINDOW_ACCUMULATION].format =
        config->accum_bits ? internal_format_find(GL_RGBA16, FORMAT_FOR_TARGETS) : NULL;

    surface.samples = config->samples;
    buffers[WINDOW_FRONT] = buffers[WINDOW_BACK] = surface;
    buffers[WINDOW_FRONT].srgb_capable = buffers[WINDOW_BACK].srgb_capable = config->srgb_capable;
    buffers[WINDOW_FRONT].presentable = buffers[WINDOW_BACK].presentable = !config->samples;

    surface.format = internal_format_find(depth_stencil_format(config), FORMAT_FOR_TARGETS);
    if (surface.format)
        surface.storage = internal_format_storage(surface.format, drawable->device, true);
    buffers[WINDOW_DEPTH_STENCIL] = surface;
}

struct gl_drawable *gl_drawable_create(struct gpu_device *device, const struct gl_config *config,
                                       const struct gl_drawable_hooks *hooks, void *owner)
{
    struct gl_drawable *drawable = calloc(1, sizeof *drawable);
    if (!drawable)
        return NULL;
    drawable->device = device;
    drawable->config = *config;
    drawable->owner = owner;
    if (hooks)
        drawable->hooks = *hooks;
    describe_buffers(drawable);
    return drawable;
}

void gl_drawable_destroy(struct gl_drawable *drawable)
{
    if (!drawable)
        return;
    gpu_lock(drawable->device);
    for (int i = 0; i < WINDOW_BUFFER_COUNT; i++)
        gl_surface_release(&drawable->buffers[i]);
    gpu_unlock(drawable->device);
    free(drawable);
}

/* A writer may be current in another thread, so its dirty bits are out of reach. */
static void retarget_writers(struct gl_drawable *drawable)
{
    for (struct gl_context *ctx = drawable->writers; ctx; ctx = ctx->framebuffer.next_writer)
        ctx->shared->version++;
}

static bool ensure_image(struct gl_drawable *drawable, struct gl_surface *surface)
{
    return surface->at.image || gl_surface_allocate(surface, drawable->device);
}

/* Copies the pixels that both have, if there are any to keep. */
static bool copy_buffer(struct gl_drawable *drawable, struct gl_surface *to,
                        const struct gl_surface *from)
{
    struct gpu_rect shared = gl_surface_bounds(to);
    if (!from->at.image || !gl_rect_clip(&shared, gl_surface_bounds(from)))
        return true;
    struct gpu_region region = gl_surface_region(to, &shared);
    return ensure_image(drawable, to) &&
           gpu_image_copy(to->at.image, &region, from->at.image, &region,
                          gpu_format_aspects(to->storage->device_format));
}

/* Gives each sample of the front picture its pixel's colour, if a swap has dropped them. */
static bool restore_samples(struct gl_drawable *drawable)
{
    if (!drawable->front_lacks_samples)
        return true;
    const struct meta_output output =
        gl_surface_output(&drawable->buffers[drawable->front_is_back ? WINDOW_BACK : WINDOW_FRONT]);
    const struct meta_sum sum = {
        .weights = {1},
        .sources = {gl_surface_texture(&drawable->buffers[WINDOW_RESOLVED], GPU_ASPECT_COLOR)},
        .mapping.scale = {1, 1}};
    if (gl_current)
        gl_flush_batch(gl_current);
    drawable->front_lacks_samples = !meta_write_color(drawable->device, &output, &sum);
    return !drawable->front_lacks_samples;
}

static uint32_t allowed_size(const struct gl_drawable *drawable, uint32_t size)
{
    uint32_t limit = gpu_caps(drawable->device)->max_target_size;
    return size < 1 ? 1 : size > limit ? limit : size;
}

static void resize_buffers(struct gl_drawable *drawable, uint32_t width, uint32_t height)
{
    if (gl_current && gl_current->framebuffer.draw_drawable == drawable)
        gl_flush_batch(gl_current);
    restore_samples(drawable);
    drawable->front_lacks_samples = false;
    for (int i = 0; i < WINDOW_BUFFER_COUNT; i++) {
        struct gl_surface *buffer = &drawable->buffers[i], old = *buffer;
        buffer->at.image = NULL;
        buffer->width = width;
        buffer->height = height;
        /* Without memory for the copy the pixels are lost, and the next draw reports it. */
        if (i != WINDOW_RESOLVED && !(i == WINDOW_FRONT && drawable->front_is_back))
            copy_buffer(drawable, buffer, &old);
        gl_surface_release(&old);
    }
    retarget_writers(drawable);
}

void gl_drawable_resize(struct gl_drawable *drawable, uint32_t width, uint32_t height)
{
    const struct gl_surface *front = &drawable->buffers[WINDOW_FRONT];
    width = allowed_size(drawable, width);
    height = allowed_size(drawable, height);
    gpu_lock_for(drawable->device, drawable);
    if (width != front->width || height != front->height)
        resize_buffers(drawable, width, height);
    gpu_unlock(drawable->device);
}

/* Gives the front buffer its own picture again, before `written` changes. */
static bool part_front_from_back(struct gl_drawable *drawable, enum gl_window_buffer written,
                                 enum gl_access access)
{
    struct gl_surface *front = &drawable->buffers[WINDOW_FRONT];
    struct gl_surface *back = &drawable->buffers[WINDOW_BACK];
    if (access == ACCESS_WRITE && !copy_buffer(drawable, front, back))
        return false;
    if (access == ACCESS_REPLACE && written == WINDOW_BACK) {
        struct gl_surface shown = *back;
        if (!ensure_image(drawable, front))
            return false;
        *back = *front;
        *front = shown;
        drawable->clears_after_swaps += drawable->clears_after_swaps < CLEARS_BEFORE_DROPPING;
    }
    drawable->front_is_back = false;
    return true;
}

static bool needs_swapped_picture(const struct gl_drawable *drawable, enum gl_window_buffer buffer,
                                  enum gl_access access)
{
    if (buffer == WINDOW_BACK)
        return drawable->front_is_back && (access == ACCESS_READ || access == ACCESS_WRITE);
    return buffer == WINDOW_FRONT && access >= ACCESS_READ;
}

bool gl_drawable_buffer(struct gl_drawable *drawable, enum gl_window_buffer buffer,
                        enum gl_access access, struct gl_surface *out)
{
    if (needs_swapped_picture(drawable, buffer, access)) {
        drawable->keeps_samples |= drawable->front_lacks_samples || access >= ACCESS_WRITE;
        if (!restore_samples(drawable))
            return false;
    }
    if (drawable->front_is_back && buffer <= WINDOW_BACK) {
        if (access < ACCESS_WRITE)
            buffer = WINDOW_BACK;
        else if (!part_front_from_back(drawable, buffer, access))
            return false;
    }
    struct gl_surface *surface = &drawable->buffers[buffer];
    if (surface->format && access != ACCESS_DESCRIBE && !ensure_image(drawable, surface))
        return false;
    *out = *surface;
    return true;
}

static struct gpu_image *front_picture(struct gl_drawable *drawable, enum gl_access access)
{
    struct gl_surface front, *resolved = &drawable->buffers[WINDOW_RESOLVED];
    if (!gl_drawable_buffer(drawable, WINDOW_FRONT, access, &front))
        return NULL;
    if (!front.samples)
        return gpu_image_ref(front.at.image);
    return copy_buffer(drawable, resolved, &front) ? gpu_image_ref(resolved->at.image) : NULL;
}

static bool may_drop_samples(const struct gl_drawable *drawable)
{
    return drawable->config.samples && !drawable->keeps_samples &&
           drawable->clears_after_swaps == CLEARS_BEFORE_DROPPING;
}

struct gpu_image *gl_drawable_swap(struct gl_drawable *drawable)
{
    gpu_lock_for(drawable->device, drawable);
    if (drawable->config.double_buffered) {
        /* With nothing drawn since the last swap, the picture stays the same. */
        drawable->front_lacks_samples &= drawable->front_is_back;
        drawable->front_is_back = true;
        retarget_writers(drawable);
        if (gl_current && gl_current->framebuffer.draw_drawable == drawable) {
            gl_current->framebuffer.front_changed = false;
            gl_current->framebuffer.is_between_frames = true;
        }
    }
    struct gpu_image *picture = front_picture(drawable, ACCESS_READ);
    if (picture && may_drop_samples(drawable))
        drawable->front_lacks_samples = gpu_image_discard(drawable->buffers[WINDOW_BACK].at.image);
    gpu_unlock(drawable->device);
    return picture;
}

void gl_drawable_discard_depth_stencil(struct gl_drawable *drawable)
{
    gpu_lock(drawable->device);
    struct gpu_image *image = drawable->buffers[WINDOW_DEPTH_STENCIL].at.image;
    if (image)
        gpu_image_discard(image);
    gpu_unlock(drawable->device);
}

struct gpu_image *gl_drawable_front(struct gl_drawable *drawable)
{
    gpu_lock_for(drawable->device, drawable);
    struct gpu_image *picture = front_picture(drawable, ACCESS_WRITE);
    gpu_unlock(drawable->device);
    return picture;
}

static void show_front(struct gl_context *ctx, struct gl_drawable *drawable, bool wait)
{
    struct gpu_image *picture = gl_drawable_front(drawable);
    if (!picture || !drawable->hooks.show_front(drawable->owner, picture, wait))
        gl_out_of_memory(ctx);
    gpu_lock(ctx->device);
    gpu_image_unref(picture);
    gpu_unlock(ctx->device);
}

void gl_framebuffer_flush_front(struct gl_context *ctx, bool wait)
{
    struct gl_drawable *drawable = ctx->framebuffer.draw_drawable;
    if (!drawable)
        return;
    if (ctx->framebuffer.front_changed && drawable->hooks.show_front)
        show_front(ctx, drawable, wait);
    ctx->framebuffer.front_changed = false;
    ctx->framebuffer.is_between_frames = true;
    if (wait && drawable->hooks.finish)
        drawable->hooks.finish(drawable->owner);
}

static void poll_size(const struct gl_drawable *drawable, bool starts_frame)
{
    if (drawable && drawable->hooks.poll_size)
        drawable->hooks.poll_size(drawable->owner, starts_frame);
}

static void poll_sizes(const struct gl_framebuffer_state *state, bool starts_frame)
{
    poll_size(state->draw_drawable, starts_frame);
    if (state->read_drawable != state->draw_drawable)
        poll_size(state->read_drawable, starts_frame);
}

void gl_framebuffer_poll_size(struct gl_context *ctx)
{
    /* Programs set the viewport for every framebuffer object, and a poll is a round trip. */
    if (ctx->framebuffer.draw == ctx->framebuffer.window)
        poll_sizes(&ctx->framebuffer, false);
}

void gl_framebuffer_start_frame(struct gl_context *ctx)
{
    ctx->framebuffer.is_between_frames = false;
    poll_sizes(&ctx->framebuffer, true);
}
