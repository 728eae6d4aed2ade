/* Texture objects: their names, lifetimes and bindings. */
#include "gl/texture/object.h"

#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/framebuffer/object.h"
#include "gl/texture/level.h"
#include "gl/texture/padding.h"

bool gl_image_is_affordable(const struct gl_context *ctx, const struct storage *storage,
                            struct extent size)
{
    /* Vulkan promises no allocation above 1 GiB. */
    uint64_t bytes = (uint64_t)size.width * size.height * size.depth *
                     pixel_size(storage->format, storage->type);
    return bytes <= 1 << 30 && bytes <= gpu_caps(ctx->device)->memory_size / 2;
}

static struct gl_texture *texture_create(GLuint name, enum gl_texture_target target)
{
    size_t faces = gl_targets[target].faces;
    struct gl_texture *texture = calloc(1, sizeof *texture + faces * sizeof texture->levels[0]);
    GLint wrap = gl_target_has(target, TARGET_REPEATS) ? GL_REPEAT : GL_CLAMP_TO_EDGE;
    if (!texture)
        return NULL;
    texture->name = name;
    texture->references = 1;
    texture->target = target;
    texture->parameters = (struct gl_texture_parameters){
        .min_filter =
            gl_target_has(target, TARGET_HAS_MIPMAPS) ? GL_NEAREST_MIPMAP_LINEAR : GL_LINEAR,
        .mag_filter = GL_LINEAR,
        .wrap = {wrap, wrap, wrap},
        .max_level = 1000,
        .depth_mode = GL_LUMINANCE,
        .compare_func = GL_LEQUAL,
        .priority = 1,
        .min_lod = -1000,
        .max_lod = 1000,
        .anisotropy = 1,
    };
    return texture;
}

static void texture_destroy(struct gl_texture *texture)
{
    for (uint32_t face = 0; face < gl_texture_faces(texture); face++)
        for (int level = 0; level < MAX_TEXTURE_LEVELS; level++)
            gl_level_finish(&texture->levels[face][level]);
    gl_padded_copy_destroy(texture->padded);
    gpu_image_unref(texture->home);
    free(texture);
}

void gl_texture_assign(struct gl_texture **holder, struct gl_texture *texture)
{
    struct gl_texture *old = *holder;
    if (texture)
        texture->references++;
    *holder = texture;
    if (old && !--old->references)
        texture_destroy(old);
}

static void release_texture(struct gl_context *ctx, void *object)
{
    (void)ctx;
    gl_texture_assign(&(struct gl_texture *){object}, NULL);
}

bool gl_texture_init(struct gl_context *ctx)
{
    struct gl_texture_state *state = &ctx->texture;
    ctx->shared->textures.release = release_texture;
    for (int i = 0; i < MAX_SAMPLERS - MAX_TEXTURE_UNITS; i++)
        state->unused_environments[i] = ctx->state.unit[0].env;
    for (int target = 0; target < GL_TARGET_COUNT; target++) {
        state->defaults[target] = texture_create(0, target);
        if (!state->defaults[target])
            return false;
        for (int unit = 0; unit < MAX_SAMPLERS; unit++)
            gl_texture_assign(&state->bound[unit][target], state->defaults[target]);
    }
    return true;
}

void gl_texture_finish(struct gl_context *ctx)
{
    struct gl_texture_state *state = &ctx->texture;
    for (int target = 0; target < GL_TARGET_COUNT; target++) {
        for (int unit = 0; unit < MAX_SAMPLERS; unit++)
            gl_texture_assign(&state->bound[unit][target], NULL);
        gl_texture_assign(&state->defaults[target], NULL);
        gl_texture_assign(&state->proxies[target], NULL);
    }
}

struct gl_texture *gl_bound_texture(struct gl_context *ctx, GLenum target)
{
    enum gl_texture_target found = gl_texture_target_find(target);
    if (found < GL_TARGET_COUNT)
        return ctx->texture.bound[ctx->state.active_texture][found];
    gl_bad_enum(ctx, "target", target);
    return NULL;
}

struct gl_texture *gl_texture_at(struct gl_context *ctx, const struct gl_image_target *target)
{
    struct gl_texture **proxy = &ctx->texture.proxies[target->target];
    if (!target->is_proxy)
        return ctx->texture.bound[ctx->state.active_texture][target->target];
    if (!*proxy && !(*proxy = texture_create(0, target->target)))
        gl_out_of_memory(ctx);
    return *proxy;
}

void gl_texture_changed(struct gl_context *ctx, struct gl_texture *texture)
{
    texture->sampling.is_valid = false;
    ctx->dirty |= DIRTY_TEXTURES | (texture->drawable ? DIRTY_FRAMEBUFFER : 0);
    ctx->shared->version++;
}

void gl_texture_texels_changed(struct gl_context *ctx, struct gl_texture *texture)
{
    if (texture->padded) {
        texture->padded->is_stale = true;
        gl_texture_changed(ctx, texture);
    }
}

void gl_active_texture(struct gl_context *ctx, GLenum texture)
{
    if (texture - GL_TEXTURE0 < MAX_SAMPLERS)
        ctx->state.active_texture = texture - GL_TEXTURE0;
    else
        gl_bad_enum(ctx, "texture", texture);
}

static void bind(struct gl_context *ctx, unsigned unit, struct gl_texture *texture)
{
    struct gl_texture **binding = &ctx->texture.bound[unit][texture->target];
    if (*binding != texture) {
        gl_texture_assign(binding, texture);
        ctx->dirty |= DIRTY_TEXTURES;
    }
}

static struct gl_texture *find_or_create(struct gl_context *ctx, GLuint name,
                                         enum gl_texture_target target)
{
    struct gl_texture *texture =
        name ? gl_names_lookup(&ctx->shared->textures, name) : ctx->texture.defaults[target];
    if (texture)
        return texture;
    texture = texture_create(name, target);
    if (texture && gl_names_insert(&ctx->shared->textures, name, texture))
        return texture;
    free(texture);
    gl_out_of_memory(ctx);
    return NULL;
}

void gl_bind_texture(struct gl_context *ctx, GLenum target, GLuint texture)
{
    const struct gl_texture *old = gl_bound_texture(ctx, target);
    struct gl_texture *found = old ? find_or_create(ctx, texture, old->target) : NULL;
    if (found && found->target != old->target)
        gl_error(ctx, GL_INVALID_OPERATION, "texture %u belongs to another target", texture);
    else if (found)
        bind(ctx, ctx->state.active_texture, found);
}

void gl_gen_textures(struct gl_context *ctx, GLsizei n, GLuint *textures)
{
    gl_names_generate(ctx, &ctx->shared->textures, n, textures);
}

GLboolean gl_is_texture(struct gl_context *ctx, GLuint texture)
{
    return gl_names_lookup(&ctx->shared->textures, texture) != NULL;
}

void gl_delete_textures(struct gl_context *ctx, GLsizei n, const GLuint *textures)
{
    if (!gl_not_negative(ctx, "n", n) || !textures)
        return;
    for (GLsizei i = 0; i < n; i++) {
        struct gl_texture *deleted = gl_names_remove(&ctx->shared->textures, textures[i]);
        if (!deleted)
            continue;
        for (unsigned unit = 0; unit < MAX_SAMPLERS; unit++)
            if (ctx->texture.bound[unit][deleted->target] == deleted)
                bind(ctx, unit, ctx->texture.defaults[deleted->target]);
        gl_framebuffer_detach(ctx, deleted);
        gl_texture_assign(&deleted, NULL);
    }
}

/* Every texture is resident, so `residences` is never written (section 3.8.12). */
GLboolean gl_are_textures_resident(struct gl_context *ctx, GLsizei n, const GLuint *textures,
                                   GLboolean *residences)
{
    (void)residences;
    for (GLsizei i = 0; textures && i < n; i++) {
        if (!gl_is_texture(ctx, textures[i])) {
            gl_error(ctx, GL_INVALID_VALUE, "%u is no texture", textures[i]);
            return GL_FALSE;
        }
    }
    return gl_not_negative(ctx, "n", n);
}

void gl_prioritize_textures(struct gl_context *ctx, GLsizei n, const GLuint *textures,
                            const GLfloat *priorities)
{
    if (!gl_not_negative(ctx, "n", n) || !textures || !priorities)
        return;
    for (GLsizei i = 0; i < n; i++) {
        struct gl_texture *texture = gl_names_lookup(&ctx->shared->textures, textures[i]);
        if (texture)
            texture->parameters.priority = gl_clamp(priorities[i], 0, 1);
    }
}

struct saved_binding {
    struct gl_texture *texture;
    struct gl_texture_parameters parameters;
};

enum { BINDING_COUNT = MAX_SAMPLERS * GL_TARGET_COUNT };

/* What GL_TEXTURE_BIT covers outside ctx->state. */
struct saved_units {
    struct saved_binding bindings[BINDING_COUNT];
    struct gl_state_env unused_environments[MAX_SAMPLERS - MAX_TEXTURE_UNITS];
};

static void save_units(struct gl_context *ctx, void *data)
{
    struct saved_units *saved = data;
    for (int i = 0; i < BINDING_COUNT; i++) {
        struct gl_texture *texture = ctx->texture.bound[i / GL_TARGET_COUNT][i % GL_TARGET_COUNT];
        gl_texture_assign(&saved->bindings[i].texture, texture);
        saved->bindings[i].parameters = texture->parameters;
    }
    memcpy(saved->unused_environments, ctx->texture.unused_environments,
           sizeof saved->unused_environments);
}

static void restore_units(struct gl_context *ctx, const void *data)
{
    const struct saved_units *saved = data;
    for (int i = 0; i < BINDING_COUNT; i++) {
        struct gl_texture *texture = saved->bindings[i].texture;
        bool is_default = texture->name == 0;
        bool survives = gl_names_lookup(&ctx->shared->textures, texture->name) == texture;
        if (!survives)
            texture = ctx->texture.defaults[texture->target];
        if (survives || is_default)
            gl_texture_set_parameters(ctx, texture, &saved->bindings[i].parameters);
        bind(ctx, i / GL_TARGET_COUNT, texture);
    }
    memcpy(ctx->texture.unused_environments, saved->unused_environments,
           sizeof saved->unused_environments);
}

static void release_units(struct gl_context *ctx, void *data)
{
    struct saved_units *saved = data;
    (void)ctx;
    for (int i = 0; i < BINDING_COUNT; i++)
        gl_texture_assign(&saved->bindings[i].texture, NULL);
}

const struct gl_attribute_hook gl_texture_attribute_hook = {sizeof(struct saved_units), save_units,
                                                            restore_units, release_units};
