/* glPixelMap and glGetPixelMap. A map's entries convert as a row of red or index pixels does. */
#include "gl/context/context.h"
#include "gl/pixel/client.h"
#include "gl/pixel/commands.h"

static struct pixel_map *find_map(struct gl_context *ctx, GLenum name)
{
    if (name - GL_PIXEL_MAP_I_TO_I < PIXEL_MAP_COUNT)
        return &ctx->pixel_maps[name - GL_PIXEL_MAP_I_TO_I];
    gl_bad_enum(ctx, "map", name);
    return NULL;
}

static void move_entries(struct gl_context *ctx, enum gl_direction direction, GLenum name,
                         uint32_t count, GLenum type_name, const void *pointer)
{
    struct pixel_map *map = &ctx->pixel_maps[name - GL_PIXEL_MAP_I_TO_I];
    const struct pixel_type *type = pixel_type_find(type_name);
    const struct pixel_format *format =
        pixel_format_find(name <= GL_PIXEL_MAP_S_TO_S ? GL_STENCIL_INDEX : GL_RED);
    struct extent size = {count, 1, 1};
    struct pixel_view ours = pixel_view_tight(map->values, format, pixel_type_find(GL_FLOAT), size);
    struct pixel_view theirs = pixel_view_tight(NULL, format, type, size);
    if (!gl_locate_bytes(ctx, direction, pointer, theirs.row_stride, type->size, &theirs.data) ||
        !theirs.data)
        return;
    bool packs = direction == GL_PACKING;
    pixel_convert(packs ? &theirs : &ours, packs ? &ours : &theirs, size,
                  pixel_format_aspects(format), NULL);
    map->last = count - 1;
}

void gl_pixel_map(struct gl_context *ctx, GLenum map, GLsizei size, GLenum type, const void *values)
{
    if (!find_map(ctx, map))
        return;
    if (size < 1 || size > MAX_PIXEL_MAP_SIZE || (map < GL_PIXEL_MAP_R_TO_R && size & (size - 1)))
        gl_error(ctx, GL_INVALID_VALUE, "this map cannot have %d entries", size);
    else
        move_entries(ctx, GL_UNPACKING, map, (uint32_t)size, type, values);
}

void gl_get_pixel_map(struct gl_context *ctx, GLenum map, GLenum type, void *values)
{
    const struct pixel_map *found = find_map(ctx, map);
    if (found)
        move_entries(ctx, GL_PACKING, map, found->last + 1, type, values);
}

struct map_call {
    GLenum map, type;
    GLsizei size;
};

static void replay_map(struct gl_context *ctx, const void *arguments, const void *values)
{
    const struct map_call *call = arguments;
    gl_pixel_map(ctx, call->map, call->size, call->type, values);
}

void gl_save_pixel_map(struct gl_context *ctx, GLenum map, GLsizei size, GLenum type,
                       const void *values)
{
    struct map_call call = {map, type, size};
    size_t count = size > 0 && size <= MAX_PIXEL_MAP_SIZE ? (size_t)size : 0;
    gl_save_bytes(ctx, replay_map, &call, sizeof call, values, count * pixel_type_find(type)->size);
}
