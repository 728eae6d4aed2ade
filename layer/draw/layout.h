/* Where each attribute, or each varying, lies in a vertex made of vec4s. */
#ifndef VELLUM_DRAW_LAYOUT_H
#define VELLUM_DRAW_LAYOUT_H

#include <stdint.h>

/* The position comes first, so an offset of 0 means that a slot is absent. */
struct draw_layout {
    uint32_t slots; /* a set; the position is not in it */
    uint8_t size;   /* in vec4s */
    uint8_t offset_of[32];
    uint8_t slot_at[33];
};

#define SLOT_BIT(slot) (1u << (slot))

/* Removes and returns the lowest slot of a set that is not empty. */
static inline unsigned take_slot(uint32_t *slots)
{
    unsigned slot = (unsigned)__builtin_ctz(*slots);
    *slots &= *slots - 1;
    return slot;
}

static inline int count_slots(uint32_t slots)
{
    return __builtin_popcount(slots);
}

static inline struct draw_layout draw_layout_of(uint32_t slots)
{
    struct draw_layout layout = {.slots = slots, .size = 1};
    while (slots) {
        unsigned slot = take_slot(&slots);
        layout.slot_at[layout.size] = (uint8_t)slot;
        layout.offset_of[slot] = layout.size++;
    }
    return layout;
}

#endif
