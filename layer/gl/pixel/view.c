#include "gl/pixel/view.h"

static size_t bits_per_pixel(const struct pixel_view *view)
{
    return view->type->element == ELEMENT_BIT ? 1 : 8 * pixel_size(view->format, view->type);
}

static size_t row_bytes(const struct pixel_view *view, size_t pixels)
{
    return (pixels * bits_per_pixel(view) + 7) / 8;
}

/* `offset` bytes into row y of image z. */
static bool locate(const struct pixel_view *view, size_t offset, size_t y, size_t z, size_t *out)
{
    size_t rows, images;
    return !__builtin_mul_overflow(y, view->row_stride, &rows) &&
           !__builtin_mul_overflow(z, view->image_stride, &images) &&
           !__builtin_add_overflow(rows, images, out) &&
           !__builtin_add_overflow(*out, offset, out) && *out <= PTRDIFF_MAX;
}

bool pixel_view_lay_out(struct pixel_view *view, const struct pixel_store *store,
                        struct extent size, struct pixel_range *range)
{
    size_t length = store->row_length ? (size_t)store->row_length : size.width;
    size_t height = store->image_height ? (size_t)store->image_height : size.height;
    size_t x = (size_t)store->skip_pixels, y = (size_t)store->skip_rows;
    size_t z = (size_t)store->skip_images, alignment = (size_t)store->alignment;

    view->row_stride = (row_bytes(view, length) + alignment - 1) / alignment * alignment;
    view->first_bit = x * bits_per_pixel(view) % 8;
    view->swap_bytes = store->swap_bytes && view->type->size > 1;
    view->lsb_first = store->lsb_first;
    *range = (struct pixel_range){0};
    if (__builtin_mul_overflow(view->row_stride, height, &view->image_stride))
        return false;
    return extent_is_empty(size) ||
           (locate(view, x * bits_per_pixel(view) / 8, y, z, &range->start) &&
            locate(view, row_bytes(view, x + size.width), y + size.height - 1, z + size.depth - 1,
                   &range->end));
}

struct pixel_view pixel_view_tight(const void *data, const struct pixel_format *format,
                                   const struct pixel_type *type, struct extent size)
{
    struct pixel_view view = {.data = (uint8_t *)data, .format = format, .type = type};
    view.row_stride = row_bytes(&view, size.width);
    view.image_stride = view.row_stride * size.height;
    return view;
}

struct pixel_view pixel_view_stored(const void *data, const struct storage *storage,
                                    enum gpu_aspect aspect, struct extent size)
{
    if (aspect == GPU_ASPECT_STENCIL)
        storage = &storages[STORAGE_STENCIL8];
    return pixel_view_tight(data, storage->format, storage->type, size);
}

struct pixel_view pixel_view_at(const struct pixel_view *view, size_t x, size_t y, size_t z)
{
    struct pixel_view part = *view;
    size_t bit = view->first_bit + x * bits_per_pixel(view);
    part.data += z * view->image_stride + y * view->row_stride + bit / 8;
    part.first_bit = bit % 8;
    return part;
}
