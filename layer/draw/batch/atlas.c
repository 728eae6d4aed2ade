#include <stdlib.h>

#include "base/hash_map.h"
#include "draw/context.h"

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

static bool find_mask(const struct atlas *atlas, uint64_t hash, struct atlas_place *place)
{
    if (!atlas->image)
        return false;
    *place = find_entry(atlas, hash)->place;
    return place->generation == atlas->generation;
}

static bool renew(struct draw_context *draw)
{
    static const struct gpu_image_info info = {GPU_FORMAT_R8, GPU_SHAPE_2D, ATLAS_SIZE,  ATLAS_SIZE,
                                               .depth = 1,    .levels = 1,  .samples = 1};
    struct atlas *atlas = &draw->atlas;
    if (!atlas->entries)
        atlas->entries = calloc(ATLAS_ENTRIES, sizeof *atlas->entries);
    struct gpu_image *image = atlas->entries ? gpu_image_create(draw->device, &info) : NULL;
    if (!image)
        return false;
    draw_flush(draw);
    gpu_image_unref(atlas->image);
    *atlas = (struct atlas){
        .image = image, .generation = atlas->generation + 1, .entries = atlas->entries};
    return true;
}

static bool add_mask(struct draw_context *draw, const struct atlas_mask *mask,
                     struct atlas_place *place)
{
    struct atlas *atlas = &draw->atlas;
    if (atlas->shelf_x + mask->width > ATLAS_SIZE) {
        atlas->shelf_y += atlas->shelf_height;
        atlas->shelf_x = atlas->shelf_height = 0;
    }
    bool full = atlas->shelf_y + mask->height > ATLAS_SIZE || atlas->count >= ATLAS_ENTRIES * 3 / 4;
    if ((!atlas->image || full) && !renew(draw))
        return false;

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

bool atlas_place_mask(struct draw_context *draw, const struct atlas_mask *mask,
                      struct atlas_place *place)
{
    if (find_mask(&draw->atlas, mask->hash, place))
        return true;
    gpu_lock(draw->device);
    bool added = add_mask(draw, mask, place);
    gpu_unlock(draw->device);
    return added || draw_fail(draw);
}

static bool place_stipple(struct draw_context *draw, struct atlas_place *place)
{
    const uint32_t *rows = draw->state.object.stipple;
    uint64_t hash = hash_bytes(rows, sizeof draw->state.object.stipple);
    if (find_mask(&draw->atlas, hash, place))
        return true;
    uint8_t bytes[32 * 32];
    for (unsigned i = 0; i < sizeof bytes; i++)
        bytes[i] = rows[i / 32] >> i % 32 & 1;
    return atlas_place_mask(draw, &(struct atlas_mask){hash, 32, 32, 32, bytes}, place);
}

bool atlas_place_stipple(struct draw_context *draw, vec4 *vector)
{
    struct draw_object_state *object = &draw->state.object;
    if (object->stipple_changed || !draw->atlas.image ||
        draw->stipple.generation != draw->atlas.generation) {
        object->stipple_changed = !place_stipple(draw, &draw->stipple);
        if (object->stipple_changed)
            return false;
    }
    *vector = (vec4){draw->stipple.x, draw->stipple.y, 31, 0};
    return true;
}
