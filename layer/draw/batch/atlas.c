#include "draw/batch/atlas.h"

#include <stdlib.h>
#include <string.h>

void atlas_finish(struct atlas *atlas)
{
    gpu_image_unref(atlas->image);
    free(atlas->entries);
}

/* The entry with this hash, or the free one where it belongs. Old generations count as free. */
static struct atlas_entry *find_entry(const struct atlas *atlas, uint64_t hash)
{
    for (uint64_t i = hash;; i++) {
        struct atlas_entry *entry = &atlas->entries[i % ATLAS_ENTRIES];
        if (entry->place.generation != atlas->generation || entry->hash == hash)
            return entry;
    }
}

bool atlas_find(const struct atlas *atlas, uint64_t hash, struct atlas_place *place)
{
    if (!atlas->image)
        return false;
    *place = find_entry(atlas, hash)->place;
    return place->generation == atlas->generation;
}

bool atlas_renew(struct atlas *atlas, struct gpu_device *device)
{
    static const struct gpu_image_info info = {GPU_FORMAT_R8, GPU_SHAPE_2D, ATLAS_SIZE,  ATLAS_SIZE,
                                               .depth = 1,    .levels = 1,  .samples = 1};
    if (!atlas->entries)
        atlas->entries = calloc(ATLAS_ENTRIES, sizeof *atlas->entries);
    struct gpu_image *image = atlas->entries ? gpu_image_create(device, &info) : NULL;
    if (!image)
        return false;
    gpu_image_unref(atlas->image);
    *atlas = (struct atlas){
        .image = image, .generation = atlas->generation + 1, .entries = atlas->entries};
    return true;
}

static bool starts_shelf(const struct atlas *atlas, const struct atlas_mask *mask)
{
    return atlas->shelf_x + mask->width > ATLAS_SIZE;
}

bool atlas_has_room(const struct atlas *atlas, const struct atlas_mask *mask)
{
    uint32_t y = atlas->shelf_y + (starts_shelf(atlas, mask) ? atlas->shelf_height : 0);
    return atlas->image && y + mask->height <= ATLAS_SIZE && atlas->count < ATLAS_ENTRIES * 3 / 4;
}

bool atlas_add(struct atlas *atlas, const struct atlas_mask *mask, struct atlas_place *place)
{
    if (starts_shelf(atlas, mask)) {
        atlas->shelf_y += atlas->shelf_height;
        atlas->shelf_x = atlas->shelf_height = 0;
    }
    *place = (struct atlas_place){atlas->shelf_x, atlas->shelf_y, atlas->generation};
    struct gpu_region region = {0, place->x, place->y, 0, mask->width, mask->height, 1};
    uint8_t *texels = gpu_image_upload_unused(atlas->image, &region);
    if (!texels)
        return false;
    for (size_t y = 0; y < mask->height; y++)
        memcpy(texels + y * mask->width, mask->bytes + y * mask->pitch, mask->width);

    *find_entry(atlas, mask->hash) = (struct atlas_entry){mask->hash, *place};
    atlas->count++;
    atlas->shelf_x += mask->width;
    if (mask->height > atlas->shelf_height)
        atlas->shelf_height = mask->height;
    return true;
}
