/* glDrawPixels, glReadPixels and glCopyPixels. */
#include <math.h>

#include "gl/context/context.h"
#include "gl/framebuffer/buffers.h"
#include "gl/framebuffer/read_cache.h"
#include "gl/pixel/client.h"
#include "gl/vertex/pixel_rect.h"

/* Rectangles go to the device in pieces that any device can hold. */
enum { TILE_SIDE = 2048 };

/* One aspect of some pixels, on its way to the raster position. */
struct drawing {
    struct pixel_view view;
    struct conversion how;
    enum gpu_aspect aspect;
    bool is_direct;       /* it meets only the scissor and the write masks */
    struct gpu_rect area; /* within the whole rectangle */
};

/* From this size on, an upload of stencil is quicker than a draw for each bit. */
enum { LEAST_UPLOADED_PIXELS = 64 * 64 };

static struct gl_corners zoomed(const struct gl_context *ctx, const struct gpu_rect *area)
{
    double zoom_x = ctx->state.zoom_x, zoom_y = ctx->state.zoom_y;
    double x = ctx->state.raster.position[0] + zoom_x * area->x;
    double y = ctx->state.raster.position[1] + zoom_y * area->y;
    return (struct gl_corners){x, y, x + zoom_x * area->width, y + zoom_y * area->height};
}

static void draw_surface(struct gl_context *ctx, const struct gl_surface *surface,
                         const struct drawing *drawing)
{
    struct gl_corners to = zoomed(ctx, &drawing->area);
    struct gl_buffer_set set;
    struct meta_output output;
    if (!drawing->is_direct) {
        struct gpu_texture texture = gl_surface_texture(surface, drawing->aspect);
        struct gpu_rect source = gl_surface_bounds(surface);
        gl_draw_pixel_rect(ctx, &texture, drawing->aspect == GPU_ASPECT_DEPTH, &source,
                           (float)to.x0, (float)to.y0);
    } else if (gl_draw_buffer_set(ctx, ACCESS_ATTACH, &set) &&
               gl_buffer_set_output(ctx, &set, &output) &&
               gl_writable_aspects(ctx, &output) & drawing->aspect) {
        gl_surface_blit(ctx, &output, &to, surface,
                        &(struct gl_corners){0, 0, surface->width, surface->height},
                        drawing->aspect, false);
    }
}

/* The storage that the pixels reach most cheaply without losing precision. */
static struct gl_surface describe_tile(const struct gl_context *ctx, const struct drawing *drawing)
{
    const struct pixel_type *type = drawing->view.type;
    bool is_deep = type->field_count ? type->fields[1].bits > 8 : type->size > 1;
    struct gl_surface tile = {
        .format = internal_format_find(is_deep ? GL_RGBA16 : GL_RGBA8, FORMAT_FOR_TEXTURES),
        .width = drawing->area.width,
        .height = drawing->area.height,
    };
    if (drawing->aspect != GPU_ASPECT_COLOR)
        tile.storage =
            &storages[drawing->aspect == GPU_ASPECT_DEPTH ? STORAGE_R32F : STORAGE_STENCIL8];
    else if (!is_deep && drawing->view.format->name == GL_BGRA)
        tile.storage = &storages[STORAGE_BGRA8];
    else
        tile.storage = internal_format_storage(tile.format, ctx->device, false);
    return tile;
}

static bool draw_tile(struct gl_context *ctx, const struct drawing *drawing)
{
    struct gl_surface tile = describe_tile(ctx, drawing);
    struct extent size = {tile.width, tile.height, 1};
    struct gpu_region region = {.width = size.width, .height = size.height, .depth = 1};
    void *room = gl_surface_allocate(&tile, ctx->device)
                     ? gpu_image_upload(tile.at.image, GPU_ASPECT_COLOR, &region)
                     : NULL;
    if (room) {
        struct pixel_view to = pixel_view_stored(room, tile.storage, drawing->aspect, size);
        pixel_convert(&to, &drawing->view, size, drawing->aspect, &drawing->how);
        draw_surface(ctx, &tile, drawing);
    } else {
        gl_out_of_memory(ctx);
    }
    gl_surface_release(&tile);
    return room;
}

static void draw_tiles(struct gl_context *ctx, const struct drawing *whole)
{
    for (uint32_t y = 0; y < whole->area.height; y += TILE_SIDE) {
        for (uint32_t x = 0; x < whole->area.width; x += TILE_SIDE) {
            struct drawing tile = *whole;
            tile.view = pixel_view_at(&whole->view, x, y, 0);
            gl_rect_clip(&tile.area,
                         (struct gpu_rect){whole->area.x + (int32_t)x, whole->area.y + (int32_t)y,
                                           TILE_SIDE, TILE_SIDE});
            if (!draw_tile(ctx, &tile))
                return;
        }
    }
}

/* Copies pixels that meet only the scissor straight into their buffer. False if they must be drawn.
 */
static bool upload_directly(struct gl_context *ctx, const struct drawing *drawing)
{
    const struct gl_corners to = zoomed(ctx, &drawing->area);
    struct gl_buffer_set set;
    struct meta_output output;
    if (ctx->state.zoom_x != 1 || ctx->state.zoom_y != 1 || !(fabs(to.x0) + fabs(to.y0) < 0x1p24) ||
        (uint64_t)drawing->area.width * drawing->area.height < LEAST_UPLOADED_PIXELS)
        return false;
    if (!gl_draw_buffer_set(ctx, ACCESS_ATTACH, &set) ||
        !gl_buffer_set_output(ctx, &set, &output) ||
        !(gl_writable_aspects(ctx, &output) & drawing->aspect))
        return true;
    if (set.samples || (drawing->aspect == GPU_ASPECT_STENCIL && output.stencil_mask != UINT8_MAX))
        return false;

    const int32_t x = (int32_t)ceil(to.x0 - 0.5), y = (int32_t)ceil(to.y0 - 0.5);
    struct gpu_rect area = {x, y, drawing->area.width, drawing->area.height};
    if (!gl_rect_clip(&area, output.area))
        return true;
    const struct gl_surface *surface = gl_buffer_set_surface(&set, drawing->aspect);
    const struct gpu_region region = gl_surface_region(surface, &area);
    const struct extent size = {area.width, area.height, 1};
    const struct pixel_view from =
        pixel_view_at(&drawing->view, (size_t)(area.x - x), (size_t)(area.y - y), 0);
    const struct pixel_view room =
        pixel_view_stored(gpu_image_upload(surface->at.image, drawing->aspect, &region),
                          surface->storage, drawing->aspect, size);
    if (gl_check_memory(ctx, room.data))
        pixel_convert(&room, &from, size, drawing->aspect, &drawing->how);
    return true;
}

static bool check_size(struct gl_context *ctx, GLsizei width, GLsizei height)
{
    return gl_not_negative(ctx, "width", width) && gl_not_negative(ctx, "height", height);
}

static bool check_destination(struct gl_context *ctx, unsigned aspects)
{
    struct gl_buffer_set set;
    if (!gl_draw_buffer_set(ctx, ACCESS_DESCRIBE, &set))
        return false;
    if (!(aspects & ~GPU_ASPECT_COLOR & ~gl_buffer_set_aspects(&set)))
        return true;
    gl_error(ctx, GL_INVALID_OPERATION, "there is no such buffer to draw to");
    return false;
}

static bool is_too_large(const struct gl_client_image *image)
{
    return (uint64_t)image->size.width * image->size.height > MAX_RECTANGLE_PIXELS;
}

void gl_draw_pixels(struct gl_context *ctx, GLsizei width, GLsizei height, GLenum format,
                    GLenum type, const void *pixels)
{
    const struct gl_client_image image = {
        format, type, pixels, {(uint32_t)width, (uint32_t)height, 1}, false};
    struct pixel_transfer transfer = gl_current_transfer(ctx);
    struct drawing drawing = {.how.transfer = &transfer,
                              .area = {0, 0, image.size.width, image.size.height}};
    if (!check_size(ctx, width, height) ||
        !gl_locate_image(ctx, GL_UNPACKING, &image, &drawing.view))
        return;
    unsigned aspects = pixel_format_aspects(drawing.view.format);
    if (is_too_large(&image)) {
        gl_out_of_memory(ctx);
        return;
    }
    if (!check_destination(ctx, aspects) || !gl_settle_raster_position(ctx) ||
        gl_render_mode_takes_pixels(ctx, GL_DRAW_PIXEL_TOKEN) || !drawing.view.data)
        return;
    gl_flush_batch(ctx);
    drawing.is_direct = aspects & GPU_ASPECT_STENCIL;
    FOR_EACH_ASPECT (aspect, aspects) {
        drawing.aspect = aspect;
        if (!drawing.is_direct || !upload_directly(ctx, &drawing))
            draw_tiles(ctx, &drawing);
    }
}

struct draw_call {
    GLsizei width, height;
    GLenum format, type;
};

static void replay_draw_pixels(struct gl_context *ctx, const void *arguments, const void *pixels)
{
    const struct draw_call *call = arguments;
    gl_draw_pixels(ctx, call->width, call->height, call->format, call->type, pixels);
}

void gl_save_draw_pixels(struct gl_context *ctx, GLsizei width, GLsizei height, GLenum format,
                         GLenum type, const void *pixels)
{
    const struct draw_call call = {width, height, format, type};
    struct gl_client_image image = {
        format, type, pixels, {(uint32_t)width, (uint32_t)height, 1}, false};
    if (width < 0 || height < 0 || is_too_large(&image))
        image.size = (struct extent){0};
    gl_save_image(ctx, replay_draw_pixels, &call, sizeof call, &image);
}

void gl_read_pixels(struct gl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum format, GLenum type, void *pixels)
{
    const struct gl_client_image image = {
        format, type, pixels, {(uint32_t)width, (uint32_t)height, 1}, false};
    struct pixel_transfer transfer = gl_current_transfer(ctx);
    struct gpu_rect area = {x, y, image.size.width, image.size.height};
    struct gl_buffer_set set;
    struct pixel_view to, from;
    if (!check_size(ctx, width, height) || !gl_locate_image(ctx, GL_PACKING, &image, &to))
        return;
    if (to.format->kind == PIXELS_INDEX) {
        gl_error(ctx, GL_INVALID_OPERATION, "the colour buffer holds no indices");
        return;
    }
    if (!gl_readable_buffer_set(ctx, pixel_format_aspects(to.format), &set) || !to.data ||
        !gl_rect_clip(&area, (struct gpu_rect){0, 0, set.width, set.height}))
        return;

    to = pixel_view_at(&to, (size_t)(area.x - x), (size_t)(area.y - y), 0);
    gl_flush_batch(ctx);
    FOR_EACH_ASPECT (aspect, pixel_format_aspects(to.format)) {
        const struct gl_surface *surface = gl_buffer_set_surface(&set, aspect);
        const struct conversion how = {&transfer, gl_surface_absent_channels(surface), true,
                                       storage_is_float(surface->storage)};
        if (!gl_surface_read_cached(ctx, surface, aspect, &area, &from))
            return;
        pixel_convert(&to, &from, (struct extent){area.width, area.height, 1}, aspect, &how);
    }
}

static unsigned copied_aspects(GLenum type)
{
    switch (type) {
    case GL_COLOR:
        return GPU_ASPECT_COLOR;
    case GL_DEPTH:
        return GPU_ASPECT_DEPTH;
    case GL_STENCIL:
        return GPU_ASPECT_STENCIL;
    case GL_DEPTH_STENCIL:
        return GPU_ASPECT_DEPTH | GPU_ASPECT_STENCIL;
    default:
        return 0;
    }
}

static void copy_aspect(struct gl_context *ctx, const struct gl_surface *source,
                        const struct gpu_rect *area, struct drawing *drawing)
{
    struct gl_surface copy;
    drawing->how.absent_channels = gl_surface_absent_channels(source);
    if (transfer_changes(drawing->how.transfer, drawing->aspect)) {
        if (gl_surface_read(ctx, source, drawing->aspect, area, &drawing->view))
            draw_tiles(ctx, drawing);
    } else if (gl_surface_snapshot(ctx, source, drawing->aspect, area, &copy)) {
        draw_surface(ctx, &copy, drawing);
        gl_surface_release(&copy);
    }
}

void gl_copy_pixels(struct gl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum type)
{
    unsigned aspects = copied_aspects(type);
    struct pixel_transfer transfer = gl_current_transfer(ctx);
    struct gpu_rect area = {x, y, (uint32_t)width, (uint32_t)height};
    struct gl_buffer_set set;
    if (!aspects) {
        gl_bad_enum(ctx, "type", type);
        return;
    }
    if (!check_size(ctx, width, height) || !check_destination(ctx, aspects) ||
        !gl_readable_buffer_set(ctx, aspects, &set) || !gl_settle_raster_position(ctx) ||
        gl_render_mode_takes_pixels(ctx, GL_COPY_PIXEL_TOKEN) ||
        !gl_rect_clip(&area, (struct gpu_rect){0, 0, set.width, set.height}))
        return;

    struct drawing drawing = {.how.transfer = &transfer,
                              .is_direct = aspects & GPU_ASPECT_STENCIL,
                              .area = {area.x - x, area.y - y, area.width, area.height}};
    gl_flush_batch(ctx);
    FOR_EACH_ASPECT (aspect, aspects) {
        drawing.aspect = aspect;
        copy_aspect(ctx, gl_buffer_set_surface(&set, aspect), &area, &drawing);
    }
}
