#include "gl/pixel/client.h"

#include "gl/context/context.h"

const struct pixel_format *gl_check_pixel_pair(struct gl_context *ctx, GLenum format, GLenum type)
{
    const struct pixel_format *found = pixel_format_find(format);
    GLenum error = pixel_pair_error(found, pixel_type_find(type));
    if (error == GL_NO_ERROR)
        return found;
    gl_error(ctx, error, "there are no pixels of format 0x%x and type 0x%x", format, type);
    return NULL;
}

static bool locate_range(struct gl_context *ctx, enum gl_direction direction, const void *pointer,
                         struct pixel_range range, size_t alignment, uint8_t **data)
{
    struct gl_buffer *buffer =
        direction == GL_PACKING ? ctx->buffers.pixel_pack : ctx->buffers.pixel_unpack;
    size_t offset = (uintptr_t)pointer;
    *data = NULL;
    if (!buffer) {
        if (pointer && range.end)
            *data = (uint8_t *)pointer + range.start;
        return true;
    }
    if (buffer->mapped) {
        gl_error(ctx, GL_INVALID_OPERATION, "the pixel buffer is mapped");
        return false;
    }
    if (!range.end)
        return true;
    if (offset % alignment || offset > buffer->size || range.end > buffer->size - offset) {
        gl_error(ctx, GL_INVALID_OPERATION, "the data is misaligned or overruns the pixel buffer");
        return false;
    }
    *data = buffer->data + offset + range.start;
    if (direction == GL_PACKING)
        gl_buffer_changed(buffer, offset + range.start, range.end - range.start);
    return true;
}

bool gl_locate_bytes(struct gl_context *ctx, enum gl_direction direction, const void *pointer,
                     size_t size, size_t alignment, uint8_t **data)
{
    return locate_range(ctx, direction, pointer, (struct pixel_range){0, size}, alignment, data);
}

bool gl_locate_image(struct gl_context *ctx, enum gl_direction direction,
                     const struct gl_client_image *image, struct pixel_view *view)
{
    const struct gl_state_store *modes =
        direction == GL_PACKING ? &ctx->state.pack : &ctx->state.unpack;
    const struct pixel_store store = {
        .row_length = modes->row_length,
        .image_height = image->is_volume ? modes->image_height : 0,
        .skip_pixels = modes->skip_pixels,
        .skip_rows = modes->skip_rows,
        .skip_images = image->is_volume ? modes->skip_images : 0,
        .alignment = modes->alignment,
        .swap_bytes = modes->swap_bytes,
        .lsb_first = modes->lsb_first,
    };
    struct pixel_range range;
    view->format = gl_check_pixel_pair(ctx, image->format, image->type);
    view->type = pixel_type_find(image->type);
    if (!view->format)
        return false;
    if (!pixel_view_lay_out(view, &store, image->size, &range)) {
        gl_error(ctx, GL_INVALID_OPERATION, "the image is larger than the address space");
        return false;
    }
    return locate_range(ctx, direction, image->pixels, range, view->type->size, &view->data);
}

struct pixel_transfer gl_current_transfer(const struct gl_context *ctx)
{
    const struct gl_state_transfer *modes = &ctx->state.transfer;
    struct pixel_transfer transfer = {
        .depth_scale = modes->depth_scale,
        .depth_bias = modes->depth_bias,
        .index_shift = modes->index_shift,
        .index_offset = modes->index_offset,
        .maps_color = modes->map_color,
        .maps_stencil = modes->map_stencil,
        .maps = ctx->pixel_maps,
    };
    memcpy(transfer.scale, modes->scale, sizeof transfer.scale);
    memcpy(transfer.bias, modes->bias, sizeof transfer.bias);
    return transfer;
}

struct image_node {
    gl_image_command *command;
    const char *command_name;
    uint8_t *pixels;         /* after the arguments, or NULL */
    max_align_t arguments[]; /* of any size */
};

static void replay_image(struct gl_context *ctx, void *payload)
{
    const struct image_node *node = payload;
    struct gl_state_store modes = ctx->state.unpack;
    struct gl_buffer *buffer = ctx->buffers.pixel_unpack;
    ctx->command = node->command_name;
    if (ctx->vertex.inside) {
        gl_error_inside(ctx);
        return;
    }
    ctx->state.unpack = (struct gl_state_store){.alignment = 1};
    ctx->buffers.pixel_unpack = NULL;
    node->command(ctx, node->arguments, node->pixels);
    ctx->state.unpack = modes;
    ctx->buffers.pixel_unpack = buffer;
}

/* Returns room for the data, or NULL if there is none. */
static uint8_t *append_node(struct gl_context *ctx, gl_image_command *command,
                            const void *arguments, size_t arguments_size, size_t data_size)
{
    struct image_node *node =
        gl_list_append(ctx, replay_image, sizeof *node + arguments_size + data_size, NULL);
    if (!node)
        return NULL;
    node->command = command;
    node->command_name = ctx->command;
    node->pixels = data_size ? (uint8_t *)node->arguments + arguments_size : NULL;
    memcpy(node->arguments, arguments, arguments_size);
    return node->pixels;
}

void gl_save_image(struct gl_context *ctx, gl_image_command *command, const void *arguments,
                   size_t arguments_size, const struct gl_client_image *image)
{
    struct pixel_view from = {0}, to = {0};
    GLenum error = pixel_pair_error(pixel_format_find(image->format), pixel_type_find(image->type));
    if (error == GL_NO_ERROR && !gl_locate_image(ctx, GL_UNPACKING, image, &from))
        return;
    if (from.data)
        to = pixel_view_tight(NULL, from.format, from.type, image->size);
    to.data =
        append_node(ctx, command, arguments, arguments_size, to.image_stride * image->size.depth);
    if (to.data)
        pixel_copy(&to, &from, image->size);
}

void gl_save_bytes(struct gl_context *ctx, gl_image_command *command, const void *arguments,
                   size_t arguments_size, const void *pointer, size_t size)
{
    uint8_t *from;
    if (!gl_locate_bytes(ctx, GL_UNPACKING, pointer, size, 1, &from))
        return;
    uint8_t *to = append_node(ctx, command, arguments, arguments_size, from ? size : 0);
    if (to)
        memcpy(to, from, size);
}
