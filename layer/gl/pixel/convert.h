/* Moves an image from one layout to another. Needs no context. */
#ifndef VELLUM_GL_PIXEL_CONVERT_H
#define VELLUM_GL_PIXEL_CONVERT_H

#include "gl/pixel/transfer.h"
#include "gl/pixel/view.h"

/* A zeroed one changes nothing. */
struct conversion {
    const struct pixel_transfer *transfer; /* or NULL, but for colour indices */
    uint8_t absent_channels;               /* these read as 0, 0, 0, 1 whatever the source holds */
    bool sums_luminance;                   /* as glReadPixels does; otherwise luminance is red */
    bool keeps_range; /* colours that end as floats are not clamped to [0, 1] */
};

static inline bool conversion_clamps(const struct conversion *how, const struct pixel_view *to)
{
    return !how->keeps_range || to->format->kind != PIXELS_COLOR || !pixel_type_is_float(to->type);
}

/* Converts one aspect, which both views carry. `how` may be NULL. */
void pixel_convert(const struct pixel_view *to, const struct pixel_view *from, struct extent size,
                   enum gpu_aspect aspect, const struct conversion *how);

/* The slow path of pixel_convert, which follows the specification step by step. */
void pixel_convert_spans(const struct pixel_view *to, const struct pixel_view *from,
                         struct extent size, enum gpu_aspect aspect, const struct conversion *how);

/* Copies between views of one format and type, losing nothing. */
void pixel_copy(const struct pixel_view *to, const struct pixel_view *from, struct extent size);

/* For `aspect` to take each member of a set of enum gpu_aspect in turn. */
#define FOR_EACH_ASPECT(aspect, set)                                                    \
    for (unsigned aspect = GPU_ASPECT_COLOR; aspect <= GPU_ASPECT_STENCIL; aspect *= 2) \
        if ((set)&aspect)

#endif
