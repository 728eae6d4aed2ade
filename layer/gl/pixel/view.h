/* Where the pixels of an image lie in memory (sections 3.6.4 and 4.3.2). Needs no context. */
#ifndef VELLUM_GL_PIXEL_VIEW_H
#define VELLUM_GL_PIXEL_VIEW_H

#include "gl/pixel/format.h"

struct extent {
    uint32_t width, height, depth;
};

struct pixel_view {
    uint8_t *data; /* the first pixel. Only packing writes through it. */
    const struct pixel_format *format;
    const struct pixel_type *type;
    size_t row_stride, image_stride;
    uint8_t first_bit; /* for GL_BITMAP, the bits of `data` that precede the first pixel */
    bool swap_bytes, lsb_first;
};

/* The modes of glPixelStore for one direction. None is negative. */
struct pixel_store {
    int32_t row_length, image_height, skip_pixels, skip_rows, skip_images, alignment;
    bool swap_bytes, lsb_first;
};

/* The bytes that an image touches, counted from the pointer that the program gave. */
struct pixel_range {
    size_t start, end;
};

/* Fills in all of a view but its data, format and type; the data lies `range->start` bytes after
 * the program's pointer. False if no address space could hold the image. */
bool pixel_view_lay_out(struct pixel_view *view, const struct pixel_store *store,
                        struct extent size, struct pixel_range *range);

/* Rows and images follow each other without a gap, but that a GL_BITMAP row is whole bytes. */
struct pixel_view pixel_view_tight(const void *data, const struct pixel_format *format,
                                   const struct pixel_type *type, struct extent size);
/* One aspect of the texels that the device uploads or reads. */
struct pixel_view pixel_view_stored(const void *data, const struct storage *storage,
                                    enum gpu_aspect aspect, struct extent size);
/* The part that starts at this pixel. */
struct pixel_view pixel_view_at(const struct pixel_view *view, size_t x, size_t y, size_t z);

static inline bool extent_is_empty(struct extent size)
{
    return !size.width || !size.height || !size.depth;
}

#endif
