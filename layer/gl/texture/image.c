/* The commands that set and copy a texture's images. */
#include "gl/context/context.h"
#include "gl/framebuffer/buffers.h"
#include "gl/pixel/client.h"
#include "gl/texture/commands.h"
#include "gl/texture/level.h"

bool gl_find_image(struct gl_context *ctx, GLenum target, GLint level, int dimensions,
                   bool *is_proxy, struct gl_image *image)
{
    struct gl_image_target named;
    if (!gl_image_target_find(target, &named) || (named.is_proxy && !is_proxy) ||
        (dimensions && dimensions != gl_targets[named.target].dimensions)) {
        gl_bad_enum(ctx, "target", target);
        return false;
    }
    if ((uint32_t)level >= gl_texture_level_limit(ctx, named.target)) {
        gl_error(ctx, GL_INVALID_VALUE, "the target has no level %d", level);
        return false;
    }
    if (is_proxy)
        *is_proxy = named.is_proxy;
    *image = (struct gl_image){gl_texture_at(ctx, &named), named.face, (uint32_t)level};
    return image->texture;
}

/* A call, once it has been checked. */
struct request {
    struct gl_image image;
    const struct internal_format *format;
    struct gl_box box;
    struct extent interior; /* of a whole image */
    bool is_proxy;
};

static bool refuse(struct gl_context *ctx, GLenum error, const char *cause)
{
    gl_error(ctx, error, "%s", cause);
    return false;
}

static struct extent size_of_call(const struct gl_image_call *call)
{
    return (struct extent){(uint32_t)call->size[0], (uint32_t)call->size[1],
                           (uint32_t)call->size[2]};
}

static bool check_whole(struct gl_context *ctx, const struct gl_image_call *call,
                        enum format_use use, struct request *request)
{
    enum gl_texture_target target = request->image.texture->target;
    const struct internal_format *format = internal_format_find(call->internal_format, use);
    GLint x = call->border, y = call->dimensions > 1 ? x : 0, z = call->dimensions > 2 ? x : 0;
    struct extent size = size_of_call(call);
    if (call->is_compressed && (!format || format->s3tc == S3TC_NONE))
        return refuse(ctx, GL_INVALID_ENUM, "the internal format is no specific compressed one");
    if (!format)
        return refuse(ctx, use == FORMAT_FOR_COPIES ? GL_INVALID_ENUM : GL_INVALID_VALUE,
                      "the internal format is unknown");
    if (x < 0 || x > gl_target_has(target, TARGET_HAS_BORDERS))
        return refuse(ctx, GL_INVALID_VALUE, "the border is out of range");
    if (call->size[0] < 2 * x || call->size[1] < 2 * y || call->size[2] < 2 * z)
        return refuse(ctx, GL_INVALID_VALUE, "the image is smaller than its border");
    if (gl_targets[target].shape == GPU_SHAPE_CUBE && size.width != size.height)
        return refuse(ctx, GL_INVALID_VALUE, "the face of a cube is square");
    if (format->s3tc != S3TC_NONE && !gl_target_has(target, TARGET_HOLDS_S3TC))
        return refuse(ctx, GL_INVALID_ENUM, "S3TC is for 2D and cube textures");
    if (format->s3tc != S3TC_NONE && x)
        return refuse(ctx, GL_INVALID_OPERATION, "an S3TC image has no border");
    if (format->storage->format->kind != PIXELS_COLOR && !gl_target_has(target, TARGET_HOLDS_DEPTH))
        return refuse(ctx, GL_INVALID_OPERATION, "the target cannot hold depth");
    request->format = format;
    request->box = (struct gl_box){-x, -y, -z, size};
    request->interior =
        (struct extent){size.width - 2 * x, size.height - 2 * y, size.depth - 2 * z};
    return true;
}

static bool lies_within(int64_t start, int64_t length, int64_t low, int64_t room)
{
    return start >= low && start + length <= low + room;
}

static bool is_whole_blocks(int32_t start, uint32_t length, uint32_t limit)
{
    return start % 4 == 0 && (length % 4 == 0 || start + length == limit);
}

static bool check_part(struct gl_context *ctx, const struct gl_image_call *call,
                       struct request *request)
{
    const struct gl_texture_level *level = gl_level_of(request->image);
    struct gl_box whole = gl_image_box(request->image);
    struct gl_box box = {call->offset[0], call->offset[1], call->offset[2], size_of_call(call)};
    if (!level->format)
        return refuse(ctx, GL_INVALID_OPERATION, "the level is not defined");
    if (call->is_compressed && (call->format != level->format->name || !level->format->s3tc))
        return refuse(ctx, GL_INVALID_OPERATION,
                      "the data is not in the level's compressed format");
    if (!lies_within(box.x, box.size.width, whole.x, whole.size.width) ||
        !lies_within(box.y, box.size.height, whole.y, whole.size.height) ||
        !lies_within(box.z, box.size.depth, whole.z, whole.size.depth))
        return refuse(ctx, GL_INVALID_VALUE, "the part reaches outside the image");
    if (level->format->s3tc != S3TC_NONE &&
        (!is_whole_blocks(box.x, box.size.width, whole.size.width) ||
         !is_whole_blocks(box.y, box.size.height, whole.size.height)))
        return refuse(ctx, GL_INVALID_OPERATION, "the part splits S3TC blocks");
    request->format = level->format;
    request->box = box;
    return true;
}

static bool check_call(struct gl_context *ctx, const struct gl_image_call *call,
                       enum format_use use, struct request *request)
{
    bool allows_proxy = !call->is_part && use == FORMAT_FOR_TEXTURES;
    *request = (struct request){0};
    if (!gl_find_image(ctx, call->target, call->level, call->dimensions,
                       allows_proxy ? &request->is_proxy : NULL, &request->image))
        return false;
    if (call->size[0] < 0 || call->size[1] < 0 || call->size[2] < 0)
        return refuse(ctx, GL_INVALID_VALUE, "the size is negative");
    if (call->is_part && call->is_compressed) {
        const struct internal_format *format = internal_format_find(call->format, use);
        if (!format || format->s3tc == S3TC_NONE)
            return refuse(ctx, GL_INVALID_ENUM, "the format is no specific compressed one");
    }
    return call->is_part ? check_part(ctx, call, request) : check_whole(ctx, call, use, request);
}

/* `size` is without the border. */
static GLenum level_size_error(const struct gl_context *ctx, enum gl_texture_target target,
                               uint32_t level, const struct storage *storage, struct extent size)
{
    uint32_t limit = gl_max_texture_size(ctx, target) >> level;
    if (size.width > limit || size.height > limit || size.depth > limit)
        return GL_INVALID_VALUE;
    size.depth *= gl_targets[target].faces;
    return gl_image_is_affordable(ctx, storage, size) ? GL_NO_ERROR : GL_OUT_OF_MEMORY;
}

static GLenum size_error(const struct gl_context *ctx, const struct request *request)
{
    return level_size_error(ctx, request->image.texture->target, request->image.level,
                            request->format->storage, request->interior);
}

/* False if there are no texels to fill: after an error, or for a proxy. */
static bool define(struct gl_context *ctx, const struct gl_image_call *call,
                   const struct request *request)
{
    if (call->is_part)
        return true;
    GLenum error = size_error(ctx, request);
    if (request->is_proxy) {
        const struct gl_texture_level level = {
            .format = request->format,
            .storage = internal_format_storage(request->format, ctx->device, false),
            .size = request->interior,
            .border = (uint8_t)call->border,
        };
        *gl_level_of(request->image) = error ? (struct gl_texture_level){0} : level;
        return false;
    }
    if (error)
        return refuse(ctx, error, "the image is too large");
    return gl_image_define(ctx, request->image, request->format, request->interior,
                           (uint8_t)call->border);
}

static void finish_update(struct gl_context *ctx, struct gl_image image)
{
    const struct gl_texture_parameters *parameters = &image.texture->parameters;
    if (parameters->generate_mipmap && image.level == (uint32_t)parameters->base_level)
        gl_generate_levels(ctx, image.texture, image.face);
}

static bool check_pixels(struct gl_context *ctx, const struct pixel_format *pixels,
                         const struct internal_format *format)
{
    if (pixels->kind == PIXELS_STENCIL)
        return refuse(ctx, GL_INVALID_OPERATION, "a texture has no pixels of stencil alone");
    if (!(pixel_format_aspects(pixels) & internal_format_aspects(format)))
        return refuse(ctx, GL_INVALID_OPERATION, "colour and depth do not convert to each other");
    return true;
}

static struct gl_client_image client_image(const struct gl_image_call *call, const void *pixels)
{
    return (struct gl_client_image){call->format, call->type, pixels, size_of_call(call),
                                    call->dimensions == 3};
}

static void set_pixels(struct gl_context *ctx, const struct gl_image_call *call,
                       const struct request *request, const void *pixels)
{
    struct gl_client_image client = client_image(call, pixels);
    struct pixel_transfer transfer = gl_current_transfer(ctx);
    struct pixel_view view;
    if (request->is_proxy || (!call->is_part && size_error(ctx, request)))
        client.size = (struct extent){0};
    if (!gl_locate_image(ctx, GL_UNPACKING, &client, &view) ||
        !check_pixels(ctx, view.format, request->format) || !define(ctx, call, request))
        return;
    if (!view.data || gl_image_write(ctx, request->image, &request->box, &view,
                                     &(struct conversion){.transfer = &transfer}))
        finish_update(ctx, request->image);
}

static void set_blocks(struct gl_context *ctx, const struct gl_image_call *call,
                       const struct request *request, const void *data)
{
    size_t size =
        s3tc_size(request->format->s3tc, request->box.size.width, request->box.size.height);
    uint8_t *blocks;
    if (call->byte_count < 0 || (size_t)call->byte_count != size) {
        gl_error(ctx, GL_INVALID_VALUE, "the image takes %zu bytes", size);
        return;
    }
    if (!gl_locate_bytes(ctx, GL_UNPACKING, data, request->is_proxy ? 0 : size, 1, &blocks) ||
        !define(ctx, call, request))
        return;
    if (!blocks || gl_image_write_blocks(ctx, request->image, &request->box, blocks))
        finish_update(ctx, request->image);
}

void gl_tex_image(struct gl_context *ctx, const struct gl_image_call *call, const void *data)
{
    struct request request;
    if (check_call(ctx, call, FORMAT_FOR_TEXTURES, &request))
        (call->is_compressed ? set_blocks : set_pixels)(ctx, call, &request, data);
}

static void replay_tex_image(struct gl_context *ctx, const void *call, const void *data)
{
    gl_tex_image(ctx, call, data);
}

/* Whether no state could make the call's size acceptable. A part gets the benefit of the doubt: its
 * level may have a border, and the smallest texels. */
static bool is_never_accepted(const struct gl_context *ctx, const struct gl_image_call *call,
                              enum gl_texture_target target)
{
    const struct internal_format *format =
        internal_format_find(call->internal_format, FORMAT_FOR_TEXTURES);
    uint32_t borders = call->is_part || call->border ? 2 : 0, inner[3];
    for (int axis = 0; axis < 3; axis++) {
        uint32_t length = (uint32_t)call->size[axis];
        inner[axis] = axis >= call->dimensions ? length : length > borders ? length - borders : 0;
    }
    return level_size_error(ctx, target, 0, format ? format->storage : &storages[STORAGE_L8],
                            (struct extent){inner[0], inner[1], inner[2]}) != GL_NO_ERROR;
}

void gl_save_tex_image(struct gl_context *ctx, const struct gl_image_call *call, const void *data)
{
    struct gl_image_target named;
    struct gl_client_image client = client_image(call, data);
    bool has_target = gl_image_target_find(call->target, &named);
    /* Section 5.4: a proxy is never compiled, but executed at once. */
    if (named.is_proxy && !call->is_part) {
        if (ctx->list.mode == GL_COMPILE)
            gl_tex_image(ctx, call, data);
        return;
    }
    /* The replay will refuse such a size, and the data cannot be trusted to match it. */
    if (!has_target || is_never_accepted(ctx, call, named.target))
        client.size = (struct extent){0};
    if (!call->is_compressed) {
        gl_save_image(ctx, replay_tex_image, call, sizeof *call, &client);
        return;
    }
    size_t size = (size_t)call->byte_count;
    if (size > s3tc_size(S3TC_DXT5, client.size.width, client.size.height))
        size = 0;
    gl_save_bytes(ctx, replay_tex_image, call, sizeof *call, data, size);
}

static bool copy_on_device(struct gl_context *ctx, const struct request *request,
                           const struct gl_buffer_set *set, const struct gpu_rect *area,
                           const struct gl_box *box)
{
    struct gl_image image = request->image;
    const struct gl_corners from = {area->x, area->y, area->x + area->width,
                                    area->y + area->height};
    const struct gl_corners to = {box->x, box->y, box->x + area->width, box->y + area->height};
    struct gl_surface surface =
        gl_texture_surface(image.texture, image.face, image.level, (uint32_t)box->z);
    struct meta_output output = gl_surface_output(&surface);
    gl_texture_texels_changed(ctx, image.texture);
    unsigned aspects = internal_format_aspects(request->format);
    const struct gl_surface *source = aspects == GPU_ASPECT_COLOR ? &set->colors[0] : &set->depth;
    return gl_surface_blit(ctx, &output, &to, source, &from, aspects, false);
}

static bool copy_through_host(struct gl_context *ctx, const struct request *request,
                              const struct gl_buffer_set *set, const struct gpu_rect *area,
                              const struct gl_box *box, const struct pixel_transfer *transfer)
{
    FOR_EACH_ASPECT (aspect, internal_format_aspects(request->format)) {
        const struct gl_surface *source = gl_buffer_set_surface(set, aspect);
        const struct conversion how = {.transfer = transfer,
                                       .absent_channels = gl_surface_absent_channels(source)};
        struct pixel_view view;
        if (!gl_surface_read(ctx, source, aspect, area, &view) ||
            !gl_image_write(ctx, request->image, box, &view, &how))
            return false;
    }
    return true;
}

static bool copy_pixels(struct gl_context *ctx, const struct request *request,
                        const struct gl_buffer_set *set, GLint x, GLint y, bool on_device)
{
    struct pixel_transfer transfer = gl_current_transfer(ctx);
    struct gl_box box = request->box;
    struct gpu_rect area = {x, y, box.size.width, box.size.height};
    if (!gl_rect_clip(&area, (struct gpu_rect){0, 0, set->width, set->height}))
        return true;
    box = (struct gl_box){
        box.x + (area.x - x), box.y + (area.y - y), box.z, {area.width, area.height, 1}};
    gl_flush_batch(ctx);
    if (on_device && !transfer_changes(&transfer, internal_format_aspects(request->format)))
        return copy_on_device(ctx, request, set, &area, &box);
    return copy_through_host(ctx, request, set, &area, &box, &transfer);
}

void gl_copy_tex_image(struct gl_context *ctx, const struct gl_image_call *call, GLint x, GLint y)
{
    struct request request;
    struct gl_buffer_set set;
    if (!check_call(ctx, call, FORMAT_FOR_COPIES, &request))
        return;
    bool on_device = request.format->s3tc == S3TC_NONE &&
                     !(call->is_part ? gl_level_of(request.image)->border : call->border);
    if (!gl_readable_buffer_set(ctx, internal_format_aspects(request.format), &set))
        return;
    /* The level that is replaced may be the one that is read. */
    struct gpu_image *held[] = {set.colors[0].at.image, set.depth.at.image};
    for (int i = 0; i < 2; i++)
        held[i] = held[i] ? gpu_image_ref(held[i]) : NULL;
    if ((!on_device || gl_texture_make_drawable(ctx, request.image.texture)) &&
        define(ctx, call, &request) && copy_pixels(ctx, &request, &set, x, y, on_device))
        finish_update(ctx, request.image);
    for (int i = 0; i < 2; i++)
        gpu_image_unref(held[i]);
}
