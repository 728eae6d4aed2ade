/* Lays out an image by arbitrary store modes, gives it just the bytes that the layout claims, and
 * converts it to texels and back. Any stray access is AddressSanitizer's to find. */
#include <stdlib.h>
#include <string.h>

#include "gl/pixel/convert.h"

enum { MAX_BYTES = 1 << 20 };

struct recipe {
    uint8_t format, type, storage, encoding, size[3], flags;
    uint32_t modes[5];
    float scale, bias;
    int32_t shift, offset;
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Mostly small, and sometimes near the end of the range. */
static int32_t mode_from(uint32_t bits)
{
    return (int32_t)(bits >> 31 ? bits & INT32_MAX : bits % 40);
}

static struct pixel_transfer transfer_from(const struct recipe *recipe)
{
    static const struct pixel_map maps[PIXEL_MAP_COUNT] = {
        {1, {3, -1e30f}}, {3, {1, 2, 3, 4}}, {255, {1}}, [PIXEL_MAP_R_TO_R] = {254, {0.5f}}};
    bool plain = recipe->flags & 16;
    float scale = plain ? 1 : recipe->scale, bias = plain ? 0 : recipe->bias;
    return (struct pixel_transfer){{scale, 1, 1, scale},
                                   {bias, 0, bias, 0},
                                   scale,
                                   bias,
                                   plain ? 0 : recipe->shift,
                                   plain ? 0 : recipe->offset,
                                   recipe->flags & 32,
                                   recipe->flags & 32,
                                   maps};
}

static void round_trip(const struct recipe *recipe, const struct pixel_view *client,
                       struct extent size, enum gpu_aspect aspect)
{
    const struct storage *storage = &storages[recipe->storage % STORAGE_COUNT];
    const struct pixel_transfer transfer = transfer_from(recipe);
    const struct conversion how = {&transfer, recipe->encoding >> 4, recipe->flags & 64,
                                   recipe->flags & 128};
    struct pixel_view texels = pixel_view_stored(NULL, storage, aspect, size);
    if (pixel_format_aspects(texels.format) != aspect)
        return;
    texels.data = calloc(size.depth, texels.image_stride);
    if (!texels.data)
        return;
    pixel_convert(&texels, client, size, aspect, &how);
    if (client->format->kind != PIXELS_INDEX)
        pixel_convert(client, &texels, size, aspect, &how);
    free(texels.data);
}

static void copy_as_a_list_does(const struct pixel_view *client, struct extent size)
{
    struct pixel_view copy = pixel_view_tight(NULL, client->format, client->type, size);
    copy.data = calloc(size.depth, copy.image_stride);
    if (copy.data)
        pixel_copy(&copy, client, size);
    free(copy.data);
}

static void decode_and_encode(const struct recipe *recipe, const uint8_t *data, size_t size)
{
    enum s3tc_encoding encoding = S3TC_DXT1 + recipe->encoding % 4;
    uint32_t width = recipe->size[0] % 9 + 1, height = recipe->size[1] % 9 + 1;
    size_t needed = s3tc_size(encoding, width, height);
    uint8_t *rgba = malloc((size_t)width * height * 4), *blocks = malloc(needed);
    if (rgba && blocks && needed <= size) {
        s3tc_decode(encoding, rgba, data + size - needed, width, height);
        s3tc_encode(encoding, blocks, rgba, width, height);
    }
    free(rgba);
    free(blocks);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct recipe recipe;
    struct pixel_range range;
    if (size < sizeof recipe)
        return 0;
    memcpy(&recipe, data, sizeof recipe);
    decode_and_encode(&recipe, data, size);

    const uint32_t *modes = recipe.modes;
    const struct pixel_store store = {
        mode_from(modes[0]), mode_from(modes[1]),     mode_from(modes[2]), mode_from(modes[3]),
        mode_from(modes[4]), 1 << (recipe.flags & 3), recipe.flags & 4,    recipe.flags & 8};
    struct extent extent = {recipe.size[0], recipe.size[1] % 6, recipe.size[2] % 4};
    struct pixel_view client = {.format = &pixel_formats[recipe.format % PIXEL_FORMAT_COUNT],
                                .type = &pixel_types[recipe.type % PIXEL_TYPE_COUNT]};
    if (pixel_pair_error(client.format, client.type) != GL_NO_ERROR ||
        !pixel_view_lay_out(&client, &store, extent, &range) || extent_is_empty(extent) ||
        range.end - range.start > MAX_BYTES)
        return 0;

    size_t length = range.end - range.start;
    client.data = calloc(1, length);
    if (!client.data)
        return 0;
    memcpy(client.data, data, size < length ? size : length);
    copy_as_a_list_does(&client, extent);
    FOR_EACH_ASPECT (aspect, pixel_format_aspects(client.format))
        round_trip(&recipe, &client, extent, aspect);
    free(client.data);
    return 0;
}
