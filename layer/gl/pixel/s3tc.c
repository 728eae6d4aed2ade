#include "gl/pixel/s3tc.h"

#include <limits.h>
#include <stdbool.h>
#include <string.h>

/* Compiled in, since libstb would load its font, image and audio code into every program. */
#define STB_DXT_STATIC
#define STB_DXT_IMPLEMENTATION
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb/stb_dxt.h>
#pragma GCC diagnostic pop

enum { SIDE = 4, TEXELS = SIDE * SIDE, HALF_BLOCK = 8, TRANSPARENT_INDEX = 3 };

struct tile {
    uint8_t texels[TEXELS][4];
};

static size_t block_size(enum s3tc_encoding encoding)
{
    return encoding <= S3TC_DXT1_ALPHA ? HALF_BLOCK : 2 * HALF_BLOCK;
}

size_t s3tc_size(enum s3tc_encoding encoding, uint32_t width, uint32_t height)
{
    return (((size_t)width + SIDE - 1) / SIDE) * (((size_t)height + SIDE - 1) / SIDE) *
           block_size(encoding);
}

static uint64_t load_bytes(const uint8_t *bytes, int count)
{
    uint64_t value = 0;
    while (count--)
        value = value << 8 | bytes[count];
    return value;
}

static void store_bytes(uint8_t *bytes, int count, uint64_t value)
{
    for (int i = 0; i < count; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

static void expand_565(uint8_t color[4], unsigned packed)
{
    unsigned red = packed >> 11, green = packed >> 5 & 63, blue = packed & 31;
    color[0] = (uint8_t)(red << 3 | red >> 2);
    color[1] = (uint8_t)(green << 2 | green >> 4);
    color[2] = (uint8_t)(blue << 3 | blue >> 2);
    color[3] = 255;
}

static void make_palette(uint8_t palette[4][4], const uint8_t *block, enum s3tc_encoding encoding)
{
    unsigned first = (unsigned)load_bytes(block, 2), second = (unsigned)load_bytes(block + 2, 2);
    bool four_colors = first > second || encoding >= S3TC_DXT3;
    expand_565(palette[0], first);
    expand_565(palette[1], second);
    for (int c = 0; c < 4; c++) {
        unsigned a = palette[0][c], b = palette[1][c];
        palette[2][c] = (uint8_t)(four_colors ? (2 * a + b) / 3 : (a + b) / 2);
        palette[3][c] = (uint8_t)(four_colors ? (a + 2 * b) / 3 : 0);
    }
    if (encoding != S3TC_DXT1_ALPHA)
        palette[3][3] = 255;
}

static uint8_t dxt5_alpha(unsigned first, unsigned second, unsigned code)
{
    if (code < 2)
        return (uint8_t)(code ? second : first);
    if (first > second)
        return (uint8_t)(((8 - code) * first + (code - 1) * second) / 7);
    if (code < 6)
        return (uint8_t)(((6 - code) * first + (code - 1) * second) / 5);
    return code == 6 ? 0 : 255;
}

static void decode_block(enum s3tc_encoding encoding, struct tile *tile, const uint8_t *block)
{
    const uint8_t *colors = block + block_size(encoding) - HALF_BLOCK;
    uint64_t indices = load_bytes(colors + 4, 4), alphas = load_bytes(block, HALF_BLOCK);
    uint8_t palette[4][4];
    make_palette(palette, colors, encoding);
    for (int i = 0; i < TEXELS; i++) {
        memcpy(tile->texels[i], palette[indices >> 2 * i & 3], 4);
        if (encoding == S3TC_DXT3)
            tile->texels[i][3] = (uint8_t)((alphas >> 4 * i & 15) * 17);
        else if (encoding == S3TC_DXT5)
            tile->texels[i][3] = dxt5_alpha(block[0], block[1], alphas >> (16 + 3 * i) & 7);
    }
}

void s3tc_decode(enum s3tc_encoding encoding, uint8_t *rgba, const uint8_t *blocks, uint32_t width,
                 uint32_t height)
{
    for (size_t y = 0; y < height; y += SIDE) {
        for (size_t x = 0; x < width; x += SIDE, blocks += block_size(encoding)) {
            struct tile tile;
            size_t columns = width - x < SIDE ? width - x : SIDE;
            decode_block(encoding, &tile, blocks);
            for (size_t row = 0; row < SIDE && y + row < height; row++)
                memcpy(rgba + ((y + row) * width + x) * 4, tile.texels[row * SIDE], columns * 4);
        }
    }
}

static bool is_transparent(const uint8_t texel[4])
{
    return texel[3] < 128;
}

static unsigned nearest_opaque_index(uint8_t palette[4][4], const uint8_t texel[4])
{
    unsigned best = 0;
    int least = INT_MAX;
    for (unsigned i = 0; i < TRANSPARENT_INDEX; i++) {
        int distance = 0;
        for (int c = 0; c < 3; c++)
            distance += (palette[i][c] - texel[c]) * (palette[i][c] - texel[c]);
        if (distance < least) {
            least = distance;
            best = i;
        }
    }
    return best;
}

/* stb_dxt knows only opaque blocks: it picks the end points, and we redo the indices in the
 * three-colour mode. */
static void encode_cutout(uint8_t *block, const struct tile *tile)
{
    struct tile opaque = *tile;
    int sample = 0, holes = 0;
    for (int i = 0; i < TEXELS; i++)
        if (!is_transparent(tile->texels[i]))
            sample = i;
    for (int i = 0; i < TEXELS; i++) {
        if (is_transparent(tile->texels[i])) {
            memcpy(opaque.texels[i], tile->texels[sample], 4);
            holes++;
        }
        opaque.texels[i][3] = 255;
    }
    stb_compress_dxt_block(block, (uint8_t *)opaque.texels, 0, STB_DXT_HIGHQUAL);
    if (!holes)
        return;

    uint64_t first = load_bytes(block, 2), second = load_bytes(block + 2, 2), indices = 0;
    uint8_t palette[4][4];
    store_bytes(block, 4, first > second ? second | first << 16 : first | second << 16);
    make_palette(palette, block, S3TC_DXT1_ALPHA);
    for (int i = TEXELS; i--;)
        indices = indices << 2 | (is_transparent(tile->texels[i])
                                      ? TRANSPARENT_INDEX
                                      : nearest_opaque_index(palette, tile->texels[i]));
    store_bytes(block + 4, 4, indices);
}

static void encode_block(enum s3tc_encoding encoding, uint8_t *block, struct tile *tile)
{
    if (encoding == S3TC_DXT1_ALPHA) {
        encode_cutout(block, tile);
        return;
    }
    if (encoding == S3TC_DXT5) {
        stb_compress_dxt_block(block, (uint8_t *)tile->texels, 1, STB_DXT_HIGHQUAL);
        return;
    }
    uint64_t alphas = 0;
    for (int i = TEXELS; i--;) {
        alphas = alphas << 4 | (tile->texels[i][3] + 8u) / 17;
        tile->texels[i][3] = 255;
    }
    if (encoding == S3TC_DXT3) {
        store_bytes(block, HALF_BLOCK, alphas);
        block += HALF_BLOCK;
    }
    stb_compress_dxt_block(block, (uint8_t *)tile->texels, 0, STB_DXT_HIGHQUAL);
}

void s3tc_encode(enum s3tc_encoding encoding, uint8_t *blocks, const uint8_t *rgba, uint32_t width,
                 uint32_t height)
{
    for (size_t y = 0; y < height; y += SIDE) {
        for (size_t x = 0; x < width; x += SIDE, blocks += block_size(encoding)) {
            struct tile tile;
            /* A partial block repeats its texels, so that no stray colour joins the fit. */
            for (size_t i = 0; i < TEXELS; i++) {
                size_t column = x + i % SIDE % (width - x), row = y + i / SIDE % (height - y);
                memcpy(tile.texels[i], rgba + (row * width + column) * 4, 4);
            }
            encode_block(encoding, blocks, &tile);
        }
    }
}
