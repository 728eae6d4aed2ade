/* The quick ways of converting pixels, against the slow one. */
#include "support/catch.h"

#include <cstring>
#include <random>

#include "gl/pixel/half.h"

extern "C" {
#include "gl/pixel/rescale.h"
#include "gl/pixel/span.h"
}

namespace
{

/* More than one run of pixels, and no whole number of lanes. */
constexpr extent SIZE = {71, 1, 1};

struct Image {
    Image(const pixel_view &layout, unsigned seed) : bytes(layout.row_stride), view(layout)
    {
        std::minstd_rand random(seed);
        for (uint8_t &byte : bytes)
            byte = uint8_t(random() >> 8);
        view.data = bytes.data();
        if (view.type->element == ELEMENT_F32 && !view.swap_bytes)
            for (size_t i = 0; i < bytes.size() / 4; i++)
                reinterpret_cast<float *>(view.data)[i] = float(random() % 1500) / 1000 - 0.25f;
        std::fill_n(bytes.begin(), bytes.size() / SIZE.width, 0xff);
    }

    std::vector<double> numbers(gpu_aspect aspect) const
    {
        double colors[SIZE.width][4] = {};
        if (aspect == GPU_ASPECT_COLOR)
            span_unpack_colors(&view, SIZE.width, colors);
        else
            (aspect == GPU_ASPECT_DEPTH ? span_unpack_depths
                                        : span_unpack_indices)(&view, SIZE.width, colors[0]);
        return {colors[0], colors[0] + 4 * SIZE.width};
    }

    std::vector<uint8_t> bytes;
    pixel_view view;
};

/* Floats may round the other way than doubles, by one step of the narrowest field. */
double step_of(const pixel_type &type, bool is_exact)
{
    if (pixel_type_is_float(&type))
        return type.size == 2 ? 2e-3 : 1e-6;
    int bits = type.field_count ? 32 : 8 * type.size - pixel_type_is_signed(&type);
    for (int i = 0; i < type.field_count && (i == 0 || type.field_count > 2); i++)
        bits = std::min<int>(bits, type.fields[i].bits);
    return is_exact ? 0 : 1.01 / (std::ldexp(1, std::min(bits, 24)) - 1);
}

void compare(const pixel_view &to, const pixel_view &from, gpu_aspect aspect, const conversion &how)
{
    const Image source(from, 1), quick(to, 2), slow(to, 2);
    pixel_convert(&quick.view, &source.view, SIZE, aspect, &how);
    pixel_convert_spans(&slow.view, &source.view, SIZE, aspect, &how);
    if (quick.bytes == slow.bytes)
        return;
    const bool is_exact = !how.transfer && !how.sums_luminance && from.type->size == 1 &&
                          !pixel_type_is_signed(from.type) && !pixel_type_is_signed(to.type);
    double worst = 0;
    for (gpu_aspect seen : {GPU_ASPECT_COLOR, GPU_ASPECT_DEPTH, GPU_ASPECT_STENCIL}) {
        if (!(pixel_format_aspects(to.format) & seen))
            continue;
        const std::vector<double> got = quick.numbers(seen), wanted = slow.numbers(seen);
        for (size_t i = 0; i < got.size(); i++)
            if (got[i] != wanted[i] && !(std::isnan(got[i]) && std::isnan(wanted[i])))
                worst = std::max(worst,
                                 std::abs(got[i] - wanted[i]) / std::max(1.0, std::abs(wanted[i])));
    }
    CAPTURE(from.format->name, from.type->name, from.swap_bytes, to.format->name, to.type->name,
            to.swap_bytes, aspect, how.transfer);
    REQUIRE(worst <= step_of(*to.type, is_exact));
}

template <typename Visit> void for_each_pair(Visit visit)
{
    for (const pixel_format &format : pixel_formats)
        for (const pixel_type &type : pixel_types)
            if (type.name && type.element != ELEMENT_BIT && format.kind != PIXELS_INDEX &&
                pixel_pair_error(&format, &type) == GL_NO_ERROR)
                for (const storage &stored : storages)
                    if (unsigned aspect =
                            pixel_format_aspects(stored.format) & pixel_format_aspects(&format))
                        visit(pixel_view_tight(nullptr, &format, &type, SIZE),
                              pixel_view_tight(nullptr, stored.format, stored.type, SIZE),
                              gpu_aspect(aspect));
}

} // namespace

TEST_CASE("every format and type converts as the specification's steps do", "[conversion]")
{
    static const pixel_map maps[PIXEL_MAP_COUNT] = {};
    const pixel_transfer scaling = {
        {0.5f, 2, 1, 0.75f}, {0.25f, -0.5f, 0, 0.125f}, 0.5f, 0.125f, 0, 0, false, false, maps};
    conversion plain{}, scaled{}, read{};
    scaled.transfer = &scaling;
    read.absent_channels = 1 << CHANNEL_G | 1 << CHANNEL_A;
    read.sums_luminance = scaled.keeps_range = true;
    for_each_pair([&](pixel_view client, const pixel_view &stored, gpu_aspect aspect) {
        for (const conversion &how : {plain, scaled, read}) {
            client.swap_bytes = how.sums_luminance && client.type->size > 1;
            compare(stored, client, aspect, how);
            compare(client, stored, aspect, how);
        }
    });
}

TEST_CASE("pixel maps apply to bytes of colour and of indices", "[conversion]")
{
    constexpr extent size = {100, 3, 1};
    static pixel_map maps[PIXEL_MAP_COUNT];
    for (int map = 0; map < PIXEL_MAP_COUNT; map++) {
        maps[map].last = 255;
        for (int i = 0; i < 256; i++)
            maps[map].values[i] = float((i * 7 + map * 31) % 256) / 255;
    }
    const pixel_transfer transfer = {{1, 1, 1, 1}, {}, 1, 0, 1, 3, true, false, maps};
    conversion how{};
    how.transfer = &transfer;
    std::vector<uint8_t> source(4 * 300), quick(4 * 300), slow(4 * 300);
    for (size_t i = 0; i < source.size(); i++)
        source[i] = uint8_t(i * 11);
    const pixel_view from =
        pixel_view_tight(source.data(), pixel_format_find(GENERATE(GL_COLOR_INDEX, GL_BGRA)),
                         pixel_type_find(GL_UNSIGNED_BYTE), size);
    pixel_view to =
        pixel_view_stored(quick.data(), &storages[STORAGE_RGBA8], GPU_ASPECT_COLOR, size);
    pixel_convert(&to, &from, size, GPU_ASPECT_COLOR, &how);
    to.data = slow.data();
    pixel_convert_spans(&to, &from, size, GPU_ASPECT_COLOR, &how);
    CHECK(quick == slow);
}

TEST_CASE("only signed 32-bit values and odd stencil types need the slow path", "[conversion]")
{
    for_each_pair([](const pixel_view &client, const pixel_view &stored, gpu_aspect aspect) {
        const bool is_signed = pixel_type_is_signed(client.type);
        const bool may_be_slow =
            aspect == GPU_ASPECT_STENCIL
                ? is_signed || pixel_type_is_float(client.type)
                : is_signed && (client.type->size == 4 || stored.type->field_count);
        const conversion how{};
        rescale plan;
        CAPTURE(client.format->name, client.type->name, stored.type->name);
        REQUIRE((may_be_slow || (rescale_plan(&plan, &stored, &client, aspect, &how) &&
                                 rescale_plan(&plan, &client, &stored, aspect, &how))));
    });
}

TEST_CASE("half floats convert exactly, and round to the nearest", "[conversion]")
{
    CHECK(half_to_float(0x3c00) == 1);
    CHECK(half_to_float(0xfbff) == -65504);
    CHECK(half_to_float(1) == 0x1p-24f);
    CHECK(std::isinf(half_to_float(HALF_INFINITY)));
    CHECK(std::isnan(half_to_float(half_from_float(NAN))));
    CHECK(half_from_float(1e30f) == HALF_INFINITY);
    int wrong = 0;
    for (uint32_t half = 0; half < HALF_INFINITY - 1; half++) {
        const float low = half_to_float(half), middle = (low + half_to_float(half + 1)) / 2;
        wrong += half_from_float(-low) != (half | HALF_SIGN) ||
                 half_from_float(std::nextafter(middle, 0.0f)) != half ||
                 half_from_float(middle) != half + half % 2;
    }
    CHECK(wrong == 0);
}
