#include "draw/batch/masks.h"

#include "base/hash_map.h"

bool place_mask(struct batcher *batcher, const struct atlas_mask *mask, struct atlas_place *place)
{
    struct atlas *atlas = &batcher->atlas;
    if (atlas_find(atlas, mask->hash, place))
        return true;
    gpu_lock(batcher->device);
    bool has_room = atlas_has_room(atlas, mask);
    if (!has_room)
        batch_flush(batcher);
    bool added = (has_room || atlas_renew(atlas, batcher->device)) && atlas_add(atlas, mask, place);
    batcher->batch.masks = atlas->image;
    gpu_unlock(batcher->device);
    return added || batch_fail(batcher);
}

static bool find_stipple(struct batcher *batcher, struct atlas_place *place)
{
    const uint32_t *rows = batcher->state.object.stipple;
    uint64_t hash = hash_bytes(rows, sizeof batcher->state.object.stipple);
    if (atlas_find(&batcher->atlas, hash, place))
        return true;
    uint8_t bytes[32 * 32];
    for (unsigned i = 0; i < sizeof bytes; i++)
        bytes[i] = rows[i / 32] >> i % 32 & 1;
    return place_mask(batcher, &(struct atlas_mask){hash, 32, 32, 32, bytes}, place);
}

bool place_stipple(struct batcher *batcher, vec4 *vector)
{
    struct draw_object_state *object = &batcher->state.object;
    if (object->stipple_changed || !batcher->atlas.image ||
        batcher->stipple.generation != batcher->atlas.generation) {
        object->stipple_changed = !find_stipple(batcher, &batcher->stipple);
        if (object->stipple_changed)
            return false;
    }
    *vector = (vec4){batcher->stipple.x, batcher->stipple.y, MASK_OF_STIPPLE, 0};
    return true;
}
