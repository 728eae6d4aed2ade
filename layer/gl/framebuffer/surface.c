#include "gl/framebuffer/surface.h"

#include <math.h>

#include "gl/context/context.h"
#include "gl/pixel/convert.h"

bool gl_surface_allocate(struct gl_surface *surface, struct gpu_device *device)
{
    const struct gpu_image_info info = {
        .format = surface->storage->device_format,
        .width = surface->width,
        .height = surface->height,
        .depth = 1,
        .levels = 1,
        .samples = surface->samples ? surface->samples : 1,
        .renderable = true,
        .presentable = surface->presentable,
        .srgb_capable = surface->srgb_capable,
    };
    surface->at = (struct gpu_attachment){.image = gpu_image_create(device, &info)};
    return surface->at.image;
}

void gl_surface_release(struct gl_surface *surface)
{
    gpu_image_unref(surface->at.image);
    surface->at.image = NULL;
}

struct gpu_rect gl_surface_bounds(const struct gl_surface *surface)
{
    return (struct gpu_rect){0, 0, surface->width, surface->height};
}

static struct gpu_region region_of(const struct gpu_attachment *at, const struct gpu_rect *area)
{
    return (struct gpu_region){at->level,   area->x,      area->y, (int32_t)at->layer,
                               area->width, area->height, 1};
}

struct gpu_region gl_surface_region(const struct gl_surface *surface, const struct gpu_rect *area)
{
    return region_of(&surface->at, area);
}

struct meta_output gl_surface_output(const struct gl_surface *surface)
{
    struct meta_output output = {
        .target = {.width = surface->width, .height = surface->height},
        .area = gl_surface_bounds(surface),
        .color_mask = CHANNELS_RGBA,
        .stencil_mask = UINT8_MAX,
    };
    if (gpu_format_aspects(surface->storage->device_format) & GPU_ASPECT_COLOR)
        output.target.colors[0] = surface->at;
    else
        output.target.depth_stencil = surface->at;
    return output;
}

bool gl_surface_is_srgb(const struct gl_surface *surface)
{
    return surface->srgb_capable || surface->storage == &storages[STORAGE_SRGBA8];
}

bool gl_surface_is_float(const struct gl_surface *surface)
{
    return surface->format && storage_is_float(surface->storage);
}

uint8_t gl_surface_absent_channels(const struct gl_surface *surface)
{
    unsigned present = internal_format_channels(surface->format);
    return present ? CHANNELS_RGBA & ~present : 0;
}

uint8_t gl_surface_bits(const struct gl_surface *surface, unsigned component)
{
    if (!surface->format)
        return 0;
    struct format_bits bits = internal_format_bits(surface->format, surface->storage);
    uint8_t red = bits.red | bits.luminance | bits.intensity;
    return (uint8_t[]){red, bits.green, bits.blue, bits.alpha, bits.depth, bits.stencil}[component];
}

struct gpu_texture gl_surface_texture(const struct gl_surface *surface, enum gpu_aspect aspect)
{
    const struct gpu_image_info *info = gpu_image_info(surface->at.image);
    struct gpu_texture texture;
    memset(&texture, 0, sizeof texture);
    texture.image = surface->at.image;
    texture.base_level = (uint8_t)surface->at.level;
    texture.level_count = 1;
    texture.layer = info->shape == GPU_SHAPE_CUBE ? (uint8_t)(1 + surface->at.layer) : 0;
    texture.aspect = gpu_format_aspects(info->format) & aspect & GPU_ASPECT_STENCIL;
    texture.encoding = surface->at.encodes_srgb ? GPU_ENCODING_SRGB : GPU_ENCODING_LINEAR;
    memset(texture.sampler.wrap, GPU_CLAMP_TO_EDGE, sizeof texture.sampler.wrap);
    texture.sampler.anisotropy = 1;
    for (int c = 0; c < 4; c++)
        if (gl_surface_absent_channels(surface) >> c & 1)
            texture.swizzle[c] = c == CHANNEL_A ? GPU_SWIZZLE_ONE : GPU_SWIZZLE_ZERO;
    return texture;
}

static bool write_aspect(struct gpu_device *device, const struct meta_output *output,
                         const struct gl_surface *source, const struct meta_mapping *mapping,
                         enum gpu_aspect aspect, bool linear)
{
    struct meta_sum sum = {
        .weights = {1}, .sources = {gl_surface_texture(source, aspect)}, .mapping = *mapping};
    if (aspect == GPU_ASPECT_DEPTH)
        return meta_write_depth(device, output, sum.sources, mapping);
    if (aspect == GPU_ASPECT_STENCIL)
        return meta_write_stencil(device, output, sum.sources, mapping);
    sum.sources[0].sampler.linear_min = sum.sources[0].sampler.linear_mag = linear;
    return meta_write_color(device, output, &sum);
}

static bool copy_area(struct gpu_device *device, const struct gl_surface *copy,
                      const struct gl_surface *surface, enum gpu_aspect aspect,
                      const struct gpu_rect *area)
{
    struct meta_output output = gl_surface_output(copy);
    if (surface->samples && aspect != GPU_ASPECT_COLOR) {
        struct meta_mapping mapping = {{1, 1}, {(float)area->x, (float)area->y}};
        return write_aspect(device, &output, surface, &mapping, aspect, false);
    }
    struct gpu_region to = gl_surface_region(copy, &output.area);
    struct gpu_region from = gl_surface_region(surface, area);
    return gpu_image_copy(copy->at.image, &to, surface->at.image, &from, aspect);
}

bool gl_surface_snapshot(struct gl_context *ctx, const struct gl_surface *surface,
                         enum gpu_aspect aspect, const struct gpu_rect *area,
                         struct gl_surface *copy)
{
    *copy = (struct gl_surface){.format = surface->format,
                                .storage = surface->storage,
                                .width = area->width,
                                .height = area->height,
                                .srgb_capable = surface->srgb_capable};
    if (gl_surface_allocate(copy, ctx->device) &&
        copy_area(ctx->device, copy, surface, aspect, area)) {
        copy->at.encodes_srgb = surface->at.encodes_srgb;
        return true;
    }
    gl_surface_release(copy);
    gl_out_of_memory(ctx);
    return false;
}

bool gl_surface_read(struct gl_context *ctx, const struct gl_surface *surface,
                     enum gpu_aspect aspect, const struct gpu_rect *area, struct pixel_view *view)
{
    if (surface->samples) {
        struct gl_surface copy;
        struct gpu_rect whole = {0, 0, area->width, area->height};
        bool read = gl_surface_snapshot(ctx, surface, aspect, area, &copy) &&
                    gl_surface_read(ctx, &copy, aspect, &whole, view);
        gl_surface_release(&copy);
        return read;
    }
    struct gpu_region region = gl_surface_region(surface, area);
    *view = pixel_view_stored(gpu_image_read(surface->at.image, aspect, &region), surface->storage,
                              aspect, (struct extent){area->width, area->height, 1});
    return gl_check_memory(ctx, view->data);
}

static bool clip_span(int32_t *start, uint32_t *length, double low, double high)
{
    double first = fmax(*start, low), end = fmin((double)*start + *length, high);
    if (!(low < high && first < end))
        return false;
    *start = (int32_t)first;
    *length = (uint32_t)(end - first);
    return true;
}

bool gl_rect_clip(struct gpu_rect *rect, struct gpu_rect bounds)
{
    return clip_span(&rect->x, &rect->width, bounds.x, (double)bounds.x + bounds.width) &&
           clip_span(&rect->y, &rect->height, bounds.y, (double)bounds.y + bounds.height);
}

static bool clip_to_centres(int32_t *start, uint32_t *length, double a, double b)
{
    return clip_span(start, length, ceil(fmin(a, b) - 0.5), ceil(fmax(a, b) - 0.5));
}

/* Narrows the output to the pixels that a blit writes, and maps them to the source. */
static bool plan_blit(struct gpu_rect *area, struct meta_mapping *mapping,
                      const struct gl_corners *to, const struct gl_surface *source,
                      const struct gl_corners *from)
{
    double scale_x = (from->x1 - from->x0) / (to->x1 - to->x0), x = from->x0 - to->x0 * scale_x;
    double scale_y = (from->y1 - from->y0) / (to->y1 - to->y0), y = from->y0 - to->y0 * scale_y;
    if (!isnormal(scale_x) || !isnormal(scale_y) || !isfinite(x + y))
        return false;
    *mapping = (struct meta_mapping){{(float)scale_x, (float)scale_y}, {(float)x, (float)y}};
    return clip_to_centres(&area->x, &area->width, to->x0, to->x1) &&
           clip_to_centres(&area->y, &area->height, to->y0, to->y1) &&
           clip_to_centres(&area->x, &area->width, -x / scale_x, (source->width - x) / scale_x) &&
           clip_to_centres(&area->y, &area->height, -y / scale_y, (source->height - y) / scale_y);
}

/* The one attachment that a plain copy could fill, or NULL. */
static const struct gpu_attachment *copy_destination(const struct meta_output *output,
                                                     const struct gl_surface *source,
                                                     unsigned aspects)
{
    const struct gpu_target *target = &output->target;
    const struct gpu_attachment *at = &target->depth_stencil;
    if (aspects == GPU_ASPECT_COLOR) {
        at = &target->colors[0];
        for (int i = 1; i < GPU_MAX_COLORS; i++)
            if (target->colors[i].image)
                return NULL;
        if (output->color_mask != CHANNELS_RGBA || gl_surface_absent_channels(source))
            return NULL;
    }
    if (!at->image || at->image == source->at.image ||
        at->encodes_srgb != source->at.encodes_srgb ||
        (aspects & GPU_ASPECT_STENCIL && output->stencil_mask != UINT8_MAX))
        return NULL;
    const struct gpu_image_info *to = gpu_image_info(at->image);
    const struct gpu_image_info *from = gpu_image_info(source->at.image);
    bool resolves = aspects == GPU_ASPECT_COLOR && to->samples == 1 && to->shape != GPU_SHAPE_3D;
    /* Asked to copy one aspect of two, lavapipe copies both. */
    if (to->format != from->format || aspects != gpu_format_aspects(to->format))
        return NULL;
    return to->samples == from->samples || resolves ? at : NULL;
}

static bool is_whole_shift(const struct meta_mapping *mapping)
{
    return mapping->scale[0] == 1 && mapping->offset[0] == floorf(mapping->offset[0]) &&
           mapping->scale[1] == 1 && mapping->offset[1] == floorf(mapping->offset[1]);
}

static bool needs_snapshot(const struct meta_output *output, const struct gl_surface *source,
                           enum gpu_aspect aspect)
{
    if (aspect != GPU_ASPECT_COLOR)
        return source->at.image == output->target.depth_stencil.image;
    return source->samples || gpu_image_info(source->at.image)->shape == GPU_SHAPE_3D;
}

static bool blit_by_drawing(struct gl_context *ctx, const struct meta_output *output,
                            const struct gl_surface *source, const struct meta_mapping *mapping,
                            enum gpu_aspect aspect, bool linear)
{
    struct gl_surface copy = {0};
    struct gpu_rect bounds = gl_surface_bounds(source);
    if (needs_snapshot(output, source, aspect) &&
        !gl_surface_snapshot(ctx, source, aspect, &bounds, &copy))
        return false;
    bool done =
        write_aspect(ctx->device, output, copy.format ? &copy : source, mapping, aspect, linear);
    gl_surface_release(&copy);
    return gl_check_memory(ctx, done);
}

bool gl_surface_blit(struct gl_context *ctx, const struct meta_output *output,
                     const struct gl_corners *to, const struct gl_surface *source,
                     const struct gl_corners *from, unsigned aspects, bool linear)
{
    struct meta_output clipped = *output;
    struct meta_mapping mapping;
    if (!aspects || !plan_blit(&clipped.area, &mapping, to, source, from))
        return true;

    const struct gpu_attachment *at = copy_destination(output, source, aspects);
    if (at && is_whole_shift(&mapping)) {
        struct gpu_region written = region_of(at, &clipped.area);
        struct gpu_region read = gl_surface_region(source, &clipped.area);
        read.x += (int32_t)mapping.offset[0];
        read.y += (int32_t)mapping.offset[1];
        return gl_check_memory(
            ctx, gpu_image_copy(at->image, &written, source->at.image, &read, aspects));
    }
    FOR_EACH_ASPECT (aspect, aspects)
        if (!blit_by_drawing(ctx, &clipped, source, &mapping, aspect, linear))
            return false;
    return true;
}
