/* One image that holds a context's recent masks, so that a change of glyph or of polygon stipple
 * does not end a batch. When it is full, a new one takes its place. */
#ifndef VELLUM_DRAW_BATCH_ATLAS_H
#define VELLUM_DRAW_BATCH_ATLAS_H

#include "vk/image.h"

enum { ATLAS_SIZE = 512, ATLAS_LARGEST_MASK = 256, ATLAS_ENTRIES = 4096 };

struct atlas_place {
    uint16_t x, y;
    uint32_t generation; /* of the image; 0 for no place */
};

struct atlas {
    struct gpu_image *image;
    uint32_t generation, count;
    uint32_t shelf_x, shelf_y, shelf_height;
    struct atlas_entry {
        uint64_t hash;
        struct atlas_place place;
    } * entries;
};

/* A view of a mask's bytes. */
struct atlas_mask {
    uint64_t hash;
    uint32_t width, height, pitch;
    const uint8_t *bytes;
};

bool atlas_find(const struct atlas *atlas, uint64_t hash, struct atlas_place *place);

/* These need the lock. */
bool atlas_has_room(const struct atlas *atlas, const struct atlas_mask *mask);
bool atlas_renew(struct atlas *atlas, struct gpu_device *device);
bool atlas_add(struct atlas *atlas, const struct atlas_mask *mask, struct atlas_place *place);
void atlas_finish(struct atlas *atlas);

#endif
