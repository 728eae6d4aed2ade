#include "icd/self_test/reference.h"

#include <math.h>
#include <stdbool.h>

uint32_t hatch_row(int y)
{
    /* It has no symmetry, so a flip or a shift shows. */
    return (0x03010701u << y % 5) ^ (y % 11 == 0 ? 0xffff0000u : 0);
}

/* Sections 3.4.1 and 3.4.2. Returns the stipple counter after the segment. */
static int draw_segment(struct tile *tile, const struct figure *figure, int from, int counter)
{
    const float *a = figure->corners[from], *b = figure->corners[(from + 1) % CORNERS];
    const int major = fabsf(b[0] - a[0]) >= fabsf(b[1] - a[1]) ? 0 : 1, minor = 1 - major;
    const int length = (int)fabsf(b[major] - a[major]), reach = (int)figure->width / 2;
    for (int step = 0; step < length; step++, counter++) {
        if (!(figure->pattern >> (counter / figure->factor % 16) & 1))
            continue;
        for (int across = -reach; across <= reach; across++) {
            int at[2];
            at[major] = (int)a[major] + (b[major] > a[major] ? step : -step);
            at[minor] = (int)(a[minor] + (b[minor] - a[minor]) * step / length) + across;
            tile->pixels[at[1]][at[0]] = 255;
        }
    }
    return counter;
}

/* Section 3.4.2: the share of the pixel that lies inside the line's rectangle. */
static float smooth_coverage(const struct figure *figure, int x, int y)
{
    enum { SAMPLES = 32 };
    const float *a = figure->corners[0], *b = figure->corners[1];
    const float dx = b[0] - a[0], dy = b[1] - a[1], length = hypotf(dx, dy);
    int inside = 0;
    for (int row = 0; row < SAMPLES; row++) {
        for (int column = 0; column < SAMPLES; column++) {
            const float px = x + (column + 0.5f) / SAMPLES - a[0];
            const float py = y + (row + 0.5f) / SAMPLES - a[1];
            const float along = (px * dx + py * dy) / length, across = (px * dy - py * dx) / length;
            inside += along > 0 && along < length && fabsf(across) < figure->width / 2;
        }
    }
    return (float)inside / (SAMPLES * SAMPLES);
}

/* Section 3.5.2. */
static bool is_hatched(const struct figure *figure, int x, int y)
{
    const float *low = figure->corners[0], *high = figure->corners[2];
    return x >= low[0] && x < high[0] && y >= low[1] && y < high[1] && hatch_row(y) >> x & 1;
}

struct tile reference_tile(const struct figure *figure)
{
    struct tile tile = {0};
    switch (figure->kind) {
    case FIGURE_SEGMENTS:
        draw_segment(&tile, figure, 0, 0);
        draw_segment(&tile, figure, 2, 0);
        break;
    case FIGURE_STRIP:
    case FIGURE_OUTLINE:
        for (int from = 0, counter = 0; from < CORNERS - (figure->kind == FIGURE_STRIP); from++)
            counter = draw_segment(&tile, figure, from, counter);
        break;
    case FIGURE_SMOOTH_LINE:
        for (int y = 0; y < TILE; y++)
            for (int x = 0; x < TILE; x++)
                tile.pixels[y][x] = (uint8_t)lroundf(255 * smooth_coverage(figure, x, y));
        break;
    case FIGURE_HATCHED:
        for (int y = 0; y < TILE; y++)
            for (int x = 0; x < TILE; x++)
                tile.pixels[y][x] = is_hatched(figure, x, y) ? 255 : 0;
        break;
    }
    return tile;
}
