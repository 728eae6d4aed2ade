#include "gl/texture/export.h"

#include "gl/context/context.h"
#include "gl/framebuffer/object.h"
#include "gl/texture/object.h"

/* EGL 1.5 section 3.9: an incomplete texture will do if it has level 0 and no other. */
static bool has_only_first_level(const struct gl_texture *texture)
{
    for (uint32_t face = 0; face < gl_texture_faces(texture); face++)
        for (uint32_t level = 0; level < MAX_TEXTURE_LEVELS; level++)
            if ((texture->levels[face][level].format != NULL) != (level == 0))
                return false;
    return true;
}

static enum gl_export_result find_level(struct gl_context *ctx, const struct gl_export *request,
                                        struct gpu_attachment *found)
{
    const struct gl_texture *texture = gl_names_lookup(&ctx->shared->textures, request->name);
    struct gl_image_target target;
    if (!texture || !gl_image_target_find(request->target, &target) ||
        texture->target != target.target ||
        !(gl_texture_is_complete(texture) ||
          (request->level == 0 && has_only_first_level(texture))))
        return EXPORT_UNFIT_OBJECT;
    if (request->level >= MAX_TEXTURE_LEVELS ||
        !texture->levels[target.face][request->level].format)
        return EXPORT_NO_SUCH_LEVEL;
    const struct gl_texture_level *level = &texture->levels[target.face][request->level];
    const uintptr_t slice = target.target == GL_TARGET_3D ? request->slice : 0;
    if (slice >= level->size.depth)
        return EXPORT_UNFIT_OBJECT;
    *found = (struct gpu_attachment){
        .image = level->image, .level = level->image_level, .layer = target.face + (uint32_t)slice};
    return EXPORT_DONE;
}

enum gl_export_result gl_export_image(struct gl_context *ctx, const struct gl_export *request,
                                      struct gpu_attachment *out)
{
    struct gpu_attachment found = {0};
    enum gl_export_result result = EXPORT_DONE;
    gpu_lock(ctx->device);
    const struct gl_renderbuffer *renderbuffer =
        gl_names_lookup(&ctx->shared->renderbuffers, request->name);
    if (request->target != GL_RENDERBUFFER)
        result = find_level(ctx, request, &found);
    else if (renderbuffer && !renderbuffer->surface.samples)
        found = renderbuffer->surface.at;
    if (result == EXPORT_DONE && !found.image)
        result = EXPORT_UNFIT_OBJECT;
    if (result == EXPORT_DONE) {
        *out = found;
        gpu_image_ref(out->image);
    }
    gpu_unlock(ctx->device);
    return result;
}
