#include "draw/mask.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash_map.h"

struct draw_mask *draw_mask_create(uint32_t width, uint32_t height, const uint8_t *bytes)
{
    size_t size = (size_t)width * height;
    struct draw_mask *mask = malloc(sizeof *mask + size);
    if (!mask)
        return NULL;
    mask->width = width;
    mask->height = height;
    if (size)
        memcpy(mask->bytes, bytes, size);
    mask->hash = hash_bytes(mask->bytes, size) + width;
    return mask;
}

void draw_mask_destroy(struct draw_mask *mask)
{
    free(mask);
}
