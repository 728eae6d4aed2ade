#include "gl/pixel/shuffle.h"

#include <string.h>

#include "base/array.h"

enum { ZERO = 4, FULL = 5 };
enum { HOST_IS_LITTLE_ENDIAN = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ };

/* Which byte of a pixel holds a component, or -1 if none holds just that. */
static int byte_of(const struct pixel_view *view, unsigned component)
{
    const struct pixel_type *type = view->type;
    if (type->name == GL_UNSIGNED_BYTE)
        return (int)component;
    if (type->field_count != 4 || type->fields[component].bits != 8)
        return -1;
    int byte = type->fields[component].shift / 8;
    return view->swap_bytes != HOST_IS_LITTLE_ENDIAN ? byte : 3 - byte;
}

static void shuffle_any(const struct shuffle *shuffle, uint8_t *to, const uint8_t *from,
                        size_t count)
{
    const struct shuffle plan = *shuffle;
    uint8_t pixel[] = {[ZERO] = 0, [FULL] = 255};
    for (size_t i = 0; i < count; i++) {
        for (unsigned byte = 0; byte < plan.from_size; byte++)
            pixel[byte] = *from++;
        for (unsigned byte = 0; byte < plan.to_size; byte++)
            *to++ = pixel[plan.sources[byte]];
    }
}

/* Moves a word a pixel. With three-byte pixels a word overruns, so the last goes by bytes. */
static inline void shuffle_words(const struct shuffle *shuffle, uint8_t *to, const uint8_t *from,
                                 size_t count, size_t to_size, size_t from_size, bool swaps)
{
    uint32_t alpha = shuffle->sources[3] == FULL ? 0xff000000 : 0;
    for (; count > 1; count--, to += to_size, from += from_size) {
        uint32_t word;
        memcpy(&word, from, sizeof word);
        if (swaps)
            word = (word & 0xff00ff00) | (__builtin_bswap32(word) >> 8 & 0x00ff00ff);
        word |= alpha;
        memcpy(to, &word, sizeof word);
    }
    shuffle_any(shuffle, to, from, count);
}

static void shuffle_straight(const struct shuffle *shuffle, uint8_t *to, const uint8_t *from,
                             size_t count)
{
    shuffle_words(shuffle, to, from, count, shuffle->to_size, shuffle->from_size, false);
}

static void shuffle_swapped(const struct shuffle *shuffle, uint8_t *to, const uint8_t *from,
                            size_t count)
{
    shuffle_words(shuffle, to, from, count, shuffle->to_size, shuffle->from_size, true);
}

static void choose_loop(struct shuffle *shuffle)
{
    const uint8_t *sources = shuffle->sources;
    if (!HOST_IS_LITTLE_ENDIAN || shuffle->from_size < 3 || shuffle->to_size < 3 ||
        sources[1] != 1 || (shuffle->to_size == 4 && sources[3] != 3 && sources[3] != FULL))
        return;
    if (sources[0] == 0 && sources[2] == 2)
        shuffle->run = shuffle_straight;
    else if (sources[0] == 2 && sources[2] == 0)
        shuffle->run = shuffle_swapped;
}

bool shuffle_plan(struct shuffle *shuffle, const struct pixel_view *to,
                  const struct pixel_view *from, unsigned absent_channels)
{
    if (from->format->kind != PIXELS_COLOR || byte_of(from, 0) < 0 || byte_of(to, 0) < 0)
        return false;

    uint8_t found[4] = {ZERO, ZERO, ZERO, FULL};
    for (unsigned i = 0; i < from->format->count; i++) {
        unsigned channel = from->format->channels[i];
        unsigned set = (channel == CHANNEL_L ? CHANNELS_RGB : 1u << channel) & ~absent_channels;
        for (unsigned c = 0; c < COUNT_OF(found); c++)
            if (set >> c & 1)
                found[c] = (uint8_t)byte_of(from, i);
    }
    *shuffle = (struct shuffle){.from_size = from->format->count, .to_size = to->format->count};
    for (unsigned i = 0; i < to->format->count; i++) {
        unsigned channel = to->format->channels[i];
        shuffle->sources[byte_of(to, i) & 3] = found[channel == CHANNEL_L ? CHANNEL_R : channel];
    }
    choose_loop(shuffle);
    return shuffle->run != NULL;
}
