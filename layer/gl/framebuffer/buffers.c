#include "gl/framebuffer/buffers.h"

#include "gl/context/context.h"

static bool fits_attachment_point(const struct gl_surface *surface, int point)
{
    unsigned aspect = point == ATTACHMENT_DEPTH     ? GPU_ASPECT_DEPTH
                      : point == ATTACHMENT_STENCIL ? GPU_ASPECT_STENCIL
                                                    : GPU_ASPECT_COLOR;
    return surface->at.image && surface->format->uses & FORMAT_FOR_TARGETS &&
           internal_format_aspects(surface->format) & aspect;
}

static bool is_attached(const struct gl_attachment *attachment)
{
    return attachment->texture || attachment->renderbuffer;
}

/* The initial choice is let off. OpenGL 4.1 dropped this rule, so many programs that attach only
 * depth never choose GL_NONE. */
static bool names_empty_attachment(const struct gl_framebuffer *framebuffer, GLenum name)
{
    return name > GL_COLOR_ATTACHMENT0 &&
           !is_attached(&framebuffer->attachments[name - GL_COLOR_ATTACHMENT0]);
}

/* Vulkan has one attachment for depth and stencil, and no way to make alpha follow red. */
static bool is_supported(const struct gl_surface surfaces[ATTACHMENT_COUNT])
{
    const struct gl_surface *depth = &surfaces[ATTACHMENT_DEPTH];
    const struct gl_surface *stencil = &surfaces[ATTACHMENT_STENCIL];
    for (int i = 0; i < MAX_COLOR_ATTACHMENTS; i++)
        if (surfaces[i].format && surfaces[i].format->base == GL_INTENSITY)
            return false;
    return !depth->format || !stencil->format ||
           !memcmp(&depth->at, &stencil->at, sizeof depth->at);
}

/* Section 4.4.4 of ARB_framebuffer_object. Fills in the surfaces, and the set's size. */
static GLenum examine_object(const struct gl_framebuffer *framebuffer,
                             struct gl_surface surfaces[ATTACHMENT_COUNT],
                             struct gl_buffer_set *set)
{
    bool found = false, mixes_samples = false;
    for (int i = 0; i < ATTACHMENT_COUNT; i++) {
        const struct gl_surface *surface = &surfaces[i];
        surfaces[i] = gl_attachment_surface(&framebuffer->attachments[i]);
        if (!is_attached(&framebuffer->attachments[i]))
            continue;
        if (!fits_attachment_point(surface, i))
            return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
        mixes_samples |= found && surface->samples != set->samples;
        set->width = found && set->width < surface->width ? set->width : surface->width;
        set->height = found && set->height < surface->height ? set->height : surface->height;
        set->samples = surface->samples;
        found = true;
    }
    if (!found)
        return GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
    if (mixes_samples)
        return GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
    for (int i = 0; i < MAX_DRAW_BUFFERS; i++)
        if (names_empty_attachment(framebuffer, framebuffer->draw_buffers[i]))
            return GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER;
    if (names_empty_attachment(framebuffer, framebuffer->read_buffer))
        return GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER;
    return is_supported(surfaces) ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNSUPPORTED;
}

static GLenum gather_object(const struct gl_framebuffer *framebuffer, const GLenum *names,
                            int count, struct gl_buffer_set *set)
{
    struct gl_surface surfaces[ATTACHMENT_COUNT];
    GLenum status = examine_object(framebuffer, surfaces, set);
    if (status != GL_FRAMEBUFFER_COMPLETE)
        return status;
    for (int i = 0; i < count; i++)
        if (names[i] != GL_NONE)
            set->colors[i] = surfaces[names[i] - GL_COLOR_ATTACHMENT0];
    set->depth = surfaces[ATTACHMENT_DEPTH];
    set->stencil = surfaces[ATTACHMENT_STENCIL];
    return status;
}

unsigned gl_named_color_buffers(const struct gl_framebuffer *framebuffer,
                                const struct gl_drawable *drawable, GLenum name)
{
    if (framebuffer->name)
        return name - GL_COLOR_ATTACHMENT0 < MAX_COLOR_ATTACHMENTS
                   ? 1u << (name - GL_COLOR_ATTACHMENT0)
                   : 0;
    /* A double-buffered context may be bound to a drawable with one buffer. */
    unsigned front = 1 << WINDOW_FRONT;
    unsigned back = drawable && !drawable->config.double_buffered ? front : 1 << WINDOW_BACK;
    switch (name) {
    case GL_FRONT:
    case GL_FRONT_LEFT:
        return front;
    case GL_BACK:
    case GL_BACK_LEFT:
        return back;
    case GL_LEFT:
    case GL_FRONT_AND_BACK:
        return front | back;
    default:
        return 0;
    }
}

static bool gather_window_colors(const struct gl_framebuffer *window, struct gl_drawable *drawable,
                                 const GLenum *names, int count, enum gl_access access,
                                 struct gl_buffer_set *set)
{
    for (int i = 0; i < count; i++) {
        unsigned named = gl_named_color_buffers(window, drawable, names[i]);
        bool has_front = named & 1 << WINDOW_FRONT;
        if (has_front && named & 1 << WINDOW_BACK && count > 1) {
            /* Even a reader gets two images, for a target cannot hold one twice. */
            enum gl_access apart =
                access == ACCESS_ATTACH || access == ACCESS_READ ? ACCESS_WRITE : access;
            set->broadcast = true;
            if (!gl_drawable_buffer(drawable, WINDOW_BACK, apart, &set->colors[1]))
                return false;
        }
        set->has_front |= has_front;
        if (named && !gl_drawable_buffer(drawable, has_front ? WINDOW_FRONT : WINDOW_BACK, access,
                                         &set->colors[i]))
            return false;
    }
    return true;
}

static GLenum gather_window(const struct gl_framebuffer *window, struct gl_drawable *drawable,
                            const GLenum *names, int count, enum gl_access access,
                            struct gl_buffer_set *set)
{
    struct gl_surface shared;
    if (!drawable)
        return GL_FRAMEBUFFER_UNDEFINED;
    if (!gl_drawable_buffer(drawable, WINDOW_DEPTH_STENCIL, access, &shared) ||
        !gather_window_colors(window, drawable, names, count, access, set))
        return GL_OUT_OF_MEMORY;
    if (drawable->config.depth_bits)
        set->depth = shared;
    if (drawable->config.stencil_bits)
        set->stencil = shared;
    set->width = shared.width;
    set->height = shared.height;
    set->samples = shared.samples;
    return GL_FRAMEBUFFER_COMPLETE;
}

/* The framebuffer's status, or GL_OUT_OF_MEMORY. */
static GLenum gather(struct gl_context *ctx, bool reads, enum gl_access access,
                     struct gl_buffer_set *set)
{
    const struct gl_framebuffer_state *state = &ctx->framebuffer;
    const struct gl_framebuffer *framebuffer = reads ? state->read : state->draw;
    const GLenum *names = reads ? &framebuffer->read_buffer : framebuffer->draw_buffers;
    int count = reads ? 1 : MAX_DRAW_BUFFERS;
    memset(set, 0, sizeof *set);
    if (framebuffer->name)
        return gather_object(framebuffer, names, count, set);
    return gather_window(framebuffer, reads ? state->read_drawable : state->draw_drawable, names,
                         count, access, set);
}

static bool accept_status(struct gl_context *ctx, GLenum status)
{
    if (status == GL_OUT_OF_MEMORY)
        gl_out_of_memory(ctx);
    else if (status != GL_FRAMEBUFFER_COMPLETE)
        gl_error(ctx, GL_INVALID_FRAMEBUFFER_OPERATION, "the framebuffer's status is 0x%x", status);
    return status == GL_FRAMEBUFFER_COMPLETE;
}

bool gl_draw_buffer_set(struct gl_context *ctx, enum gl_access access, struct gl_buffer_set *set)
{
    if (!accept_status(ctx, gather(ctx, false, access, set)))
        return false;
    for (int i = 0; ctx->state.framebuffer_srgb && i < MAX_DRAW_BUFFERS; i++)
        set->colors[i].at.encodes_srgb = gl_surface_is_srgb(&set->colors[i]);
    return true;
}

bool gl_read_buffer_set(struct gl_context *ctx, struct gl_buffer_set *set)
{
    return accept_status(ctx, gather(ctx, true, ACCESS_READ, set));
}

bool gl_readable_buffer_set(struct gl_context *ctx, unsigned aspects, struct gl_buffer_set *set)
{
    if (!gl_read_buffer_set(ctx, set))
        return false;
    if (set->samples && ctx->framebuffer.read->name)
        gl_error(ctx, GL_INVALID_OPERATION, "the read framebuffer is multisampled");
    else if (aspects & ~gl_buffer_set_aspects(set))
        gl_error(ctx, GL_INVALID_OPERATION, "there is no such buffer to read");
    else
        return true;
    return false;
}

bool gl_can_draw(struct gl_context *ctx)
{
    struct gl_buffer_set set;
    return (!ctx->framebuffer.draw->name && ctx->framebuffer.draw_drawable) ||
           gl_draw_buffer_set(ctx, ACCESS_DESCRIBE, &set);
}

GLenum gl_check_framebuffer_status(struct gl_context *ctx, GLenum target)
{
    struct gl_buffer_set set;
    if (!gl_framebuffer_at(ctx, target))
        return 0;
    return gather(ctx, target == GL_READ_FRAMEBUFFER, ACCESS_DESCRIBE, &set);
}

const struct gl_surface *gl_buffer_set_surface(const struct gl_buffer_set *set,
                                               enum gpu_aspect aspect)
{
    if (aspect != GPU_ASPECT_COLOR)
        return aspect == GPU_ASPECT_DEPTH ? &set->depth : &set->stencil;
    for (int i = 0; i < MAX_DRAW_BUFFERS; i++)
        if (set->colors[i].format)
            return &set->colors[i];
    return &set->colors[0];
}

unsigned gl_buffer_set_aspects(const struct gl_buffer_set *set)
{
    return (gl_buffer_set_surface(set, GPU_ASPECT_COLOR)->format ? GPU_ASPECT_COLOR : 0) |
           (set->depth.format ? GPU_ASPECT_DEPTH : 0) |
           (set->stencil.format ? GPU_ASPECT_STENCIL : 0);
}

bool gl_buffer_set_has_floats(const struct gl_buffer_set *set)
{
    for (int i = 0; i < MAX_DRAW_BUFFERS; i++)
        if (gl_surface_is_float(&set->colors[i]))
            return true;
    return false;
}

static struct gpu_target target_of(const struct gl_buffer_set *set)
{
    struct gpu_target target = {
        .depth_stencil = set->depth.format ? set->depth.at : set->stencil.at,
        .width = set->width,
        .height = set->height,
    };
    for (int i = 0; i < MAX_DRAW_BUFFERS; i++)
        target.colors[i] = set->colors[i].at;
    return target;
}

/* Channels that no buffer has count as written, which saves the device a masked write. */
static uint8_t color_write_mask(const struct gl_context *ctx, const struct gl_buffer_set *set)
{
    unsigned mask = 0, present = 0;
    for (int c = 0; c < 4; c++)
        mask |= (unsigned)ctx->state.color_mask[c] << c;
    for (int i = 0; i < MAX_DRAW_BUFFERS; i++)
        present |= set->colors[i].format ? internal_format_channels(set->colors[i].format) : 0;
    return mask & present ? (mask | ~present) & CHANNELS_RGBA : 0;
}

bool gl_buffer_set_output(struct gl_context *ctx, const struct gl_buffer_set *set,
                          struct meta_output *output)
{
    const GLint *box = ctx->state.scissor.box;
    *output = (struct meta_output){
        .target = target_of(set),
        .area = {0, 0, set->width, set->height},
        .color_mask = color_write_mask(ctx, set),
        .stencil_mask = (uint8_t)ctx->state.stencil.face[0].write_mask,
    };
    ctx->framebuffer.front_changed |= set->has_front;
    return !ctx->state.scissor.enabled ||
           gl_rect_clip(&output->area,
                        (struct gpu_rect){box[0], box[1], (uint32_t)box[2], (uint32_t)box[3]});
}

unsigned gl_writable_aspects(const struct gl_context *ctx, const struct meta_output *output)
{
    return (output->color_mask ? GPU_ASPECT_COLOR : 0) |
           (ctx->state.depth.write_mask ? GPU_ASPECT_DEPTH : 0) |
           (output->stencil_mask ? GPU_ASPECT_STENCIL : 0);
}

unsigned gl_aspects_of_bits(GLbitfield mask)
{
    return (mask & GL_COLOR_BUFFER_BIT ? GPU_ASPECT_COLOR : 0) |
           (mask & GL_DEPTH_BUFFER_BIT ? GPU_ASPECT_DEPTH : 0) |
           (mask & GL_STENCIL_BUFFER_BIT ? GPU_ASPECT_STENCIL : 0);
}

bool gl_framebuffer_resolve_draw(struct gl_context *ctx, struct gl_draw_target *out)
{
    struct gl_buffer_set set;
    memset(out, 0, sizeof *out);
    if (!gl_draw_buffer_set(ctx, ACCESS_WRITE, &set))
        return false;
    out->target = target_of(&set);
    out->broadcast = set.broadcast;
    for (int i = 0; i < MAX_DRAW_BUFFERS; i++) {
        const struct gl_surface *color = &set.colors[i];
        out->has_alpha |= gl_surface_bits(color, COMPONENT_ALPHA) != 0;
        out->takes_logic_ops |=
            color->format && !color->at.encodes_srgb && !gl_surface_is_float(color);
    }
    out->has_floats = gl_buffer_set_has_floats(&set);
    out->samples = set.samples;
    out->depth_bits = gl_surface_bits(&set.depth, COMPONENT_DEPTH);
    out->stencil_bits = gl_surface_bits(&set.stencil, COMPONENT_STENCIL);
    ctx->framebuffer.draws_to_front = set.has_front;
    return true;
}

void gl_get_buffer_property(struct gl_context *ctx, GLenum pname, struct gl_results out)
{
    const struct gl_drawable *drawable =
        ctx->framebuffer.draw->name ? NULL : ctx->framebuffer.draw_drawable;
    struct gl_buffer_set set;
    gather(ctx, false, ACCESS_DESCRIBE, &set);
    const struct gl_surface *color =
        drawable ? &drawable->buffers[WINDOW_FRONT] : gl_buffer_set_surface(&set, GPU_ASPECT_COLOR);
    if (pname >= GL_RED_BITS && pname <= GL_ALPHA_BITS)
        gl_put_int(out, gl_surface_bits(color, pname - GL_RED_BITS));
    else if (pname == GL_DEPTH_BITS)
        gl_put_int(out, drawable ? drawable->config.depth_bits
                                 : gl_surface_bits(&set.depth, COMPONENT_DEPTH));
    else if (pname == GL_STENCIL_BITS)
        gl_put_int(out, gl_surface_bits(&set.stencil, COMPONENT_STENCIL));
    else if (pname == GL_SAMPLES || pname == GL_SAMPLE_BUFFERS)
        gl_put_int(out, pname == GL_SAMPLES ? set.samples : set.samples > 0);
    else if (pname == GL_FRAMEBUFFER_SRGB_CAPABLE_EXT)
        gl_put_int(out, gl_surface_is_srgb(color));
    else if (pname == GL_DOUBLEBUFFER)
        gl_put_int(out, drawable && drawable->config.double_buffered);
    else
        gl_put_int(out, drawable ? drawable->config.accum_bits : 0);
}
