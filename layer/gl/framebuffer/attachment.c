/* Attaching images to framebuffer objects, and asking what is attached. */
#include "gl/context/context.h"
#include "gl/framebuffer/buffers.h"
#include "gl/texture/object.h"

struct gl_surface gl_attachment_surface(const struct gl_attachment *attachment)
{
    if (attachment->renderbuffer)
        return attachment->renderbuffer->surface;
    if (!attachment->texture)
        return (struct gl_surface){0};
    return gl_texture_surface(attachment->texture, attachment->face, attachment->level,
                              attachment->slice);
}

void gl_framebuffer_note_textures_drawn(struct gl_context *ctx,
                                        const struct gl_framebuffer *framebuffer)
{
    for (int i = 0; i < ATTACHMENT_COUNT; i++)
        if (framebuffer->attachments[i].texture)
            gl_texture_texels_changed(ctx, framebuffer->attachments[i].texture);
}

/* The set of attachment points that a name stands for, or 0 after raising an error. */
static unsigned named_points(struct gl_context *ctx, GLenum name)
{
    if (name - GL_COLOR_ATTACHMENT0 < MAX_COLOR_ATTACHMENTS)
        return 1u << (name - GL_COLOR_ATTACHMENT0);
    if (name == GL_DEPTH_ATTACHMENT)
        return 1 << ATTACHMENT_DEPTH;
    if (name == GL_STENCIL_ATTACHMENT)
        return 1 << ATTACHMENT_STENCIL;
    if (name == GL_DEPTH_STENCIL_ATTACHMENT)
        return 1 << ATTACHMENT_DEPTH | 1 << ATTACHMENT_STENCIL;
    if (name >= GL_COLOR_ATTACHMENT0 && name < GL_DEPTH_ATTACHMENT)
        gl_error(ctx, GL_INVALID_OPERATION, "there are %d colour attachments",
                 MAX_COLOR_ATTACHMENTS);
    else
        gl_bad_enum(ctx, "attachment", name);
    return 0;
}

static void attach(struct gl_context *ctx, struct gl_framebuffer *framebuffer, unsigned points,
                   const struct gl_attachment *image)
{
    gl_framebuffer_note_textures_drawn(ctx, framebuffer);
    for (int i = 0; i < ATTACHMENT_COUNT; i++) {
        if (!(points >> i & 1))
            continue;
        gl_texture_assign(&framebuffer->attachments[i].texture, image->texture);
        gl_renderbuffer_assign(&framebuffer->attachments[i].renderbuffer, image->renderbuffer);
        framebuffer->attachments[i] = *image;
    }
    gl_framebuffer_changed(ctx);
}

static void detach_from(struct gl_context *ctx, struct gl_framebuffer *framebuffer,
                        const void *object)
{
    for (int i = 0; i < ATTACHMENT_COUNT; i++) {
        const struct gl_attachment *attachment = &framebuffer->attachments[i];
        if (attachment->texture == object || attachment->renderbuffer == object)
            attach(ctx, framebuffer, 1u << i, &(struct gl_attachment){0});
    }
}

void gl_framebuffer_detach(struct gl_context *ctx, const void *object)
{
    detach_from(ctx, ctx->framebuffer.draw, object);
    detach_from(ctx, ctx->framebuffer.read, object);
}

static struct gl_framebuffer *bound_object(struct gl_context *ctx, GLenum target)
{
    struct gl_framebuffer *framebuffer = gl_framebuffer_at(ctx, target);
    if (!framebuffer || framebuffer->name)
        return framebuffer;
    gl_error(ctx, GL_INVALID_OPERATION, "no framebuffer object is bound");
    return NULL;
}

void gl_framebuffer_renderbuffer(struct gl_context *ctx, GLenum target, GLenum attachment,
                                 GLenum renderbuffertarget, GLuint renderbuffer)
{
    struct gl_framebuffer *framebuffer = bound_object(ctx, target);
    unsigned points = framebuffer ? named_points(ctx, attachment) : 0;
    struct gl_attachment image = {.renderbuffer =
                                      gl_names_lookup(&ctx->shared->renderbuffers, renderbuffer)};
    if (!points)
        return;
    if (renderbuffer && renderbuffertarget != GL_RENDERBUFFER)
        gl_bad_enum(ctx, "renderbuffertarget", renderbuffertarget);
    else if (renderbuffer && !image.renderbuffer)
        gl_error(ctx, GL_INVALID_OPERATION, "%u is no renderbuffer", renderbuffer);
    else
        attach(ctx, framebuffer, points, &image);
}

static bool check_texture_image(struct gl_context *ctx, int dimensions, GLenum textarget,
                                struct gl_attachment *image)
{
    struct gl_image_target named;
    if (!image->texture)
        gl_error(ctx, GL_INVALID_OPERATION, "there is no such texture");
    else if (!gl_image_target_find(textarget, &named))
        gl_bad_enum(ctx, "textarget", textarget);
    else if (named.is_proxy || named.target != image->texture->target ||
             gl_targets[named.target].dimensions != dimensions)
        gl_error(ctx, GL_INVALID_OPERATION, "the texture is not of target 0x%x", textarget);
    else if (image->level >= gl_texture_level_limit(ctx, named.target) ||
             image->slice >= gl_max_texture_size(ctx, GL_TARGET_3D))
        gl_error(ctx, GL_INVALID_VALUE, "the level or slice is out of range");
    else {
        image->face = named.face;
        return true;
    }
    return false;
}

void gl_framebuffer_texture(struct gl_context *ctx, int dimensions, GLenum target,
                            GLenum attachment, GLenum textarget, GLuint texture, GLint level,
                            GLint slice)
{
    struct gl_framebuffer *framebuffer = bound_object(ctx, target);
    unsigned points = framebuffer ? named_points(ctx, attachment) : 0;
    struct gl_attachment image = {0};
    if (!points)
        return;
    if (texture) {
        image.texture = gl_names_lookup(&ctx->shared->textures, texture);
        image.level = (uint32_t)level;
        image.slice = (uint32_t)slice;
        if (!check_texture_image(ctx, dimensions, textarget, &image) ||
            !gl_texture_make_drawable(ctx, image.texture))
            return;
    }
    attach(ctx, framebuffer, points, &image);
}

/* What a query is about. */
struct subject {
    GLenum type;
    struct gl_attachment attachment;
    struct gl_surface surface;
    bool is_stencil;
};

static bool find_window_subject(struct gl_context *ctx, struct gl_drawable *drawable, GLenum name,
                                struct subject *subject)
{
    bool is_color = name == GL_FRONT_LEFT || name == GL_BACK_LEFT;
    if (name != GL_DEPTH && name != GL_STENCIL && (name < GL_FRONT_LEFT || name > GL_BACK_RIGHT) &&
        (name < GL_AUX0 || name > GL_AUX3)) {
        gl_bad_enum(ctx, "attachment", name);
        return false;
    }
    if (!drawable)
        return true;
    const struct gl_config *config = &drawable->config;
    if (name == GL_FRONT_LEFT || (name == GL_BACK_LEFT && config->double_buffered) ||
        (name == GL_DEPTH && config->depth_bits) || (name == GL_STENCIL && config->stencil_bits)) {
        subject->type = GL_FRAMEBUFFER_DEFAULT;
        subject->surface = drawable->buffers[is_color ? WINDOW_FRONT : WINDOW_DEPTH_STENCIL];
        subject->is_stencil = name == GL_STENCIL;
    }
    return true;
}

static bool find_object_subject(struct gl_context *ctx, const struct gl_framebuffer *framebuffer,
                                GLenum name, struct subject *subject)
{
    unsigned points = named_points(ctx, name);
    if (!points)
        return false;
    const struct gl_attachment *first = &framebuffer->attachments[__builtin_ctz(points)];
    const struct gl_attachment *stencil = &framebuffer->attachments[ATTACHMENT_STENCIL];
    if (name == GL_DEPTH_STENCIL_ATTACHMENT &&
        (first->texture != stencil->texture || first->renderbuffer != stencil->renderbuffer)) {
        gl_error(ctx, GL_INVALID_OPERATION, "the depth and stencil attachments differ");
        return false;
    }
    subject->type = first->texture ? GL_TEXTURE : first->renderbuffer ? GL_RENDERBUFFER : GL_NONE;
    subject->attachment = *first;
    subject->surface = gl_attachment_surface(first);
    subject->is_stencil = first == stencil;
    return true;
}

/* Each of these gives -1 for a name that it does not know. */
static int64_t format_property(const struct subject *subject, GLenum pname)
{
    const struct gl_surface *surface = &subject->surface;
    if (pname >= GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE &&
        pname <= GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE)
        return gl_surface_bits(surface, pname - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
        return subject->is_stencil            ? GL_INDEX
               : gl_surface_is_float(surface) ? GL_FLOAT
                                              : GL_UNSIGNED_NORMALIZED;
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING)
        return gl_surface_is_srgb(surface) ? GL_SRGB : GL_LINEAR;
    return -1;
}

static int64_t object_property(const struct gl_attachment *attachment, GLenum pname)
{
    const struct gl_texture *texture = attachment->texture;
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)
        return texture                    ? texture->name
               : attachment->renderbuffer ? attachment->renderbuffer->name
                                          : 0;
    if (texture && pname == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL)
        return attachment->level;
    if (texture && pname == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER)
        return attachment->slice;
    if (texture && pname == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE)
        return gl_texture_faces(texture) > 1
                   ? gl_targets[texture->target].first_face + attachment->face
                   : 0;
    return -1;
}

void gl_get_framebuffer_attachment_parameteriv(struct gl_context *ctx, GLenum target,
                                               GLenum attachment, GLenum pname, GLint *params)
{
    const struct gl_framebuffer *framebuffer = gl_framebuffer_at(ctx, target);
    struct gl_drawable *drawable = target == GL_READ_FRAMEBUFFER ? ctx->framebuffer.read_drawable
                                                                 : ctx->framebuffer.draw_drawable;
    struct subject subject = {0};
    if (!framebuffer ||
        !(framebuffer->name ? find_object_subject(ctx, framebuffer, attachment, &subject)
                            : find_window_subject(ctx, drawable, attachment, &subject)))
        return;

    int64_t value = pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE ? subject.type : (int64_t)-1;
    if (value < 0 && subject.type != GL_FRAMEBUFFER_DEFAULT)
        value = object_property(&subject.attachment, pname);
    if (value < 0 && subject.type != GL_NONE)
        value = format_property(&subject, pname);
    if (value >= 0)
        *params = (GLint)value;
    else if (subject.type == GL_NONE)
        gl_error(ctx, GL_INVALID_OPERATION, "nothing is attached there");
    else
        gl_bad_enum(ctx, "pname", pname);
}
