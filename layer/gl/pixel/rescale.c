#include "gl/pixel/rescale.h"

#include <string.h>

#include "draw/vector.h"
#include "gl/pixel/half.h"
#include "gl/pixel/span.h"

/* A run of pixels is taken apart into planes, one for each word, so that every loop does one thing
 * to neighbouring values. */
enum { RUN_LENGTH = 64, LANES = 4, GROUPS = RUN_LENGTH / LANES, MAX_WORDS = 4 };

union plane {
    uint32_t words[RUN_LENGTH];
    uvec4 bits[GROUPS];
    vec4 numbers[GROUPS];
};

static uint32_t mask_of(struct rescale_field field)
{
    return UINT32_MAX >> (32 - field.bits);
}

/* Between a run's bytes and its planes. With a constant size the compiler makes vector code. */
__attribute__((always_inline)) static inline void
move_sized(union plane *restrict planes, uint8_t *restrict bytes, size_t size, bool splits)
{
    for (size_t at = 0; at < size; at += 4, planes++) {
        for (size_t i = 0; i < RUN_LENGTH; i++) {
            uint8_t *pixel = bytes + i * size + at;
            uint16_t half = (uint16_t)planes->words[i];
            if (size == 1 && splits)
                planes->words[i] = *pixel;
            else if (size == 1)
                *pixel = (uint8_t)planes->words[i];
            else if (size - at == 2 && splits)
                planes->words[i] = *(uint16_t *)memcpy(&half, pixel, sizeof half);
            else if (size - at == 2)
                memcpy(pixel, &half, sizeof half);
            else if (splits)
                memcpy(&planes->words[i], pixel, sizeof(uint32_t));
            else
                memcpy(pixel, &planes->words[i], sizeof(uint32_t));
        }
    }
}

/* The word of a three-byte pixel overruns it, which `bytes` has room for. */
__attribute__((always_inline)) static inline void move(union plane *planes, uint8_t *bytes,
                                                       size_t size, bool splits)
{
    if (size == 1)
        move_sized(planes, bytes, 1, splits);
    else if (size == 2)
        move_sized(planes, bytes, 2, splits);
    else if (size == 4)
        move_sized(planes, bytes, 4, splits);
    else if (size == 6)
        move_sized(planes, bytes, 6, splits);
    else if (size == 8)
        move_sized(planes, bytes, 8, splits);
    else if (size == 12)
        move_sized(planes, bytes, 12, splits);
    else if (size == 16)
        move_sized(planes, bytes, 16, splits);
    else
        move_sized(planes, bytes, 3, splits);
}

static void swap_bytes(uint8_t *bytes, size_t count, size_t element_size)
{
    for (size_t i = 0; element_size && i < count; i += sizeof(uvec4)) {
        uvec4 v = *(uvec4 *)(bytes + i);
        v = (v >> 8 & 0x00ff00ff) | (v << 8 & 0xff00ff00);
        if (element_size == 4)
            v = v >> 16 | v << 16;
        *(uvec4 *)(bytes + i) = v;
    }
}

/* Table 2.9, and then the scale and bias. */
static void unpack(union plane *restrict out, const struct rescale_channel *channel,
                   const union plane *planes, size_t groups)
{
    const struct rescale_field field = channel->field;
    const union plane *in = &planes[field.word];
    const unsigned up = 32u - field.bits - field.shift, down = 32u - field.bits;
    const float scale = channel->scale, bias = channel->bias;
    const float largest = field.bits ? (float)mask_of(field) : 1;
    if (!field.bits) {
        for (size_t i = 0; i < groups; i++)
            out->numbers[i] = vec4_splat(bias);
        return;
    }
    if (field.is_float && field.bits == 16)
        for (size_t i = 0; i < groups; i++)
            out->numbers[i] = halves_to_floats(in->bits[i] >> field.shift);
    else if (field.is_float)
        *out = *in;
    else if (field.is_signed)
        for (size_t i = 0; i < groups; i++)
            out->numbers[i] =
                (2 * __builtin_convertvector((ivec4)(in->bits[i] << up) >> down, vec4) + 1) /
                largest;
    else
        for (size_t i = 0; i < groups; i++)
            out->numbers[i] =
                __builtin_convertvector((ivec4)(in->bits[i] << up >> down), vec4) / largest;
    for (size_t i = 0; (scale != 1 || bias != 0) && i < groups; i++)
        out->numbers[i] = out->numbers[i] * scale + bias;
}

/* NaN gives 0. */
static void clamp_plane(union plane *plane, size_t groups)
{
    for (size_t i = 0; i < groups; i++) {
        const vec4 value = plane->numbers[i];
        const uvec4 is_high = (uvec4)(value >= 1), is_positive = (uvec4)(value > 0);
        plane->bits[i] =
            (plane->bits[i] & is_positive & ~is_high) | ((uvec4)vec4_splat(1) & is_high);
    }
}

static void find_channel(union plane *out, const struct rescale_channel *channel,
                         const union plane *planes, size_t groups)
{
    const struct pixel_map *map = channel->map;
    unpack(out, channel, planes, groups);
    if (!map)
        return;
    clamp_plane(out, groups);
    for (size_t i = 0; i < groups; i++) {
        const ivec4 at = __builtin_convertvector(out->numbers[i] * (float)map->last + 0.5f, ivec4);
        out->numbers[i] =
            (vec4){map->values[at[0]], map->values[at[1]], map->values[at[2]], map->values[at[3]]};
    }
}

/* Table 4.7. */
static void pack(union plane *restrict planes, struct rescale_field field, const union plane *in,
                 size_t groups)
{
    union plane *out = &planes[field.word];
    const float scale = (float)mask_of(field) / (field.is_signed ? 2 : 1);
    const float rounding = field.is_signed ? 0 : 0.5f;
    if (field.is_float && field.bits == 16)
        for (size_t i = 0; i < groups; i++)
            out->bits[i] |= halves_from_floats(in->numbers[i]) << field.shift;
    else if (field.is_float)
        *out = *in;
    else
        for (size_t i = 0; i < groups; i++)
            out->bits[i] |=
                (uvec4) __builtin_convertvector(in->numbers[i] * scale + rounding, ivec4)
                << field.shift;
}

static void convert_as_floats(const struct rescale *plan, const struct rescale_output *output,
                              union plane *to, const union plane *from, size_t count)
{
    const size_t groups = (count + LANES - 1) / LANES;
    const bool sums = output->channel == CHANNEL_L;
    union plane values, more;
    find_channel(&values, &plan->channels[sums ? CHANNEL_R : output->channel], from, groups);
    for (unsigned c = CHANNEL_G; sums && c <= CHANNEL_B; c++) {
        find_channel(&more, &plan->channels[c], from, groups);
        for (size_t i = 0; i < groups; i++)
            values.numbers[i] += more.numbers[i];
    }
    if (plan->clamps)
        clamp_plane(&values, groups);
    pack(to, output->field, &values, groups);
}

/* For unsigned integers that a float cannot hold, as in most depth formats. */
static void convert_as_doubles(const struct rescale *plan, const struct rescale_output *output,
                               union plane *to, const union plane *from, size_t count)
{
    const struct rescale_channel *channel = &plan->channels[output->channel];
    const struct rescale_field in = channel->field, out = output->field;
    const uint32_t mask = in.bits ? mask_of(in) : 0;
    const double scale = in.is_float || !mask ? channel->scale : (double)channel->scale / mask;
    const double bias = channel->bias, largest = mask_of(out);
    for (size_t i = 0; i < count; i++) {
        union float_bits word = {from[in.word].words[i] >> in.shift & mask};
        if (in.is_float && in.bits == 16)
            word.value = half_to_float(word.bits);
        double value = (in.is_float ? (double)word.value : word.bits) * scale + bias;
        value = plan->clamps ? clamp_to_unit(value) : value;
        if (!out.is_float)
            word.bits = (uint32_t)(value * largest + 0.5);
        else if (out.bits == 16)
            word.bits = half_from_float((float)value);
        else
            word.value = (float)value;
        to[out.word].words[i] |= word.bits << out.shift;
    }
}

/* A stencil index may also be cut short (table 4.6). */
static void move_bits(const struct rescale *plan, const struct rescale_output *output,
                      union plane *restrict to, const union plane *from)
{
    const struct rescale_field in = plan->channels[output->channel].field, out = output->field;
    const uint32_t mask = mask_of(in) & mask_of(out) >> out.is_signed;
    for (size_t i = 0; i < GROUPS; i++)
        to[out.word].bits[i] |= (from[in.word].bits[i] >> in.shift & mask) << out.shift;
}

void rescale_row(const struct rescale *plan, uint8_t *to, const uint8_t *from, size_t count)
{
    uint8_t bytes[sizeof(union plane) * MAX_WORDS] = {0};
    union plane in[MAX_WORDS], out[MAX_WORDS];
    const size_t from_size = plan->from.size, to_size = plan->to.size;
    for (size_t done = 0; done < count; done += RUN_LENGTH) {
        const size_t length = count - done < RUN_LENGTH ? count - done : RUN_LENGTH;
        memcpy(bytes, from + done * from_size, length * from_size);
        swap_bytes(bytes, length * from_size, plan->from.swapped_size);
        move(in, bytes, from_size, true);

        memset(out, 0, (to_size + 3) / 4 * sizeof *out);
        if (plan->kept_bits) {
            memcpy(out, to + done * to_size, length * to_size);
            swap_bytes((uint8_t *)out, length * to_size, plan->to.swapped_size);
            for (size_t i = 0; i < GROUPS; i++)
                out->bits[i] &= plan->kept_bits;
        }
        for (unsigned i = 0; i < plan->output_count; i++) {
            if (plan->outputs[i].keeps_bits)
                move_bits(plan, &plan->outputs[i], out, in);
            else if (plan->needs_doubles)
                convert_as_doubles(plan, &plan->outputs[i], out, in, length);
            else
                convert_as_floats(plan, &plan->outputs[i], out, in, length);
        }
        move(out, bytes, to_size, false);
        swap_bytes(bytes, length * to_size, plan->to.swapped_size);
        memcpy(to + done * to_size, bytes, length * to_size);
    }
}

static struct rescale_field field_of(const struct pixel_view *view, unsigned component)
{
    const struct pixel_type *type = view->type;
    const unsigned at =
        type->field_count ? type->fields[component].shift : component * 8 * type->size;
    return (struct rescale_field){
        .word = at / 32,
        .shift = at % 32,
        .bits = type->field_count ? type->fields[component].bits : 8 * type->size,
        .is_signed = pixel_type_is_signed(type),
        .is_float = pixel_type_is_float(type),
    };
}

static struct rescale_layout layout_of(const struct pixel_view *view)
{
    return (struct rescale_layout){pixel_size(view->format, view->type),
                                   view->swap_bytes ? view->type->size : 0};
}

static void plan_colors(struct rescale *plan, const struct pixel_view *to,
                        const struct pixel_view *from, const struct conversion *how)
{
    for (unsigned c = 0; c < 4; c++) {
        struct rescale_channel *channel = &plan->channels[c];
        channel->scale = how->transfer ? how->transfer->scale[c] : 1;
        channel->bias = how->transfer ? how->transfer->bias[c] : 0;
        if (how->transfer && how->transfer->maps_color)
            channel->map = &how->transfer->maps[PIXEL_MAP_R_TO_R + c];
        for (unsigned i = 0; i < from->format->count && !(how->absent_channels >> c & 1); i++)
            if (from->format->channels[i] == c ||
                (from->format->channels[i] == CHANNEL_L && c != CHANNEL_A))
                channel->field = field_of(from, i);
        if (!channel->field.bits && c == CHANNEL_A)
            channel->bias += channel->scale;
    }
    plan->output_count = to->format->count;
    for (unsigned i = 0; i < to->format->count; i++) {
        const uint8_t channel = to->format->channels[i];
        plan->outputs[i] = (struct rescale_output){
            .field = field_of(to, i),
            .channel = channel == CHANNEL_L && !how->sums_luminance ? CHANNEL_R : channel};
    }
}

/* Where a pixel has both, depth comes first. */
static void plan_depth_or_stencil(struct rescale *plan, const struct pixel_view *to,
                                  const struct pixel_view *from, const struct conversion *how)
{
    const struct rescale_field out = field_of(to, plan->is_index ? to->format->count - 1u : 0);
    plan->channels[0] = (struct rescale_channel){
        .field = field_of(from, plan->is_index ? from->format->count - 1u : 0),
        .scale = how->transfer ? how->transfer->depth_scale : 1,
        .bias = how->transfer ? how->transfer->depth_bias : 0};
    plan->outputs[0].field = out;
    plan->output_count = 1;
    if (to->format->kind == PIXELS_DEPTH_STENCIL)
        plan->kept_bits = ~(mask_of(out) << out.shift);
}

static bool keeps_bits(const struct rescale *plan, const struct rescale_output *output)
{
    if (plan->is_index || output->channel == CHANNEL_L)
        return plan->is_index;
    const struct rescale_channel *channel = &plan->channels[output->channel];
    const struct rescale_field in = channel->field, out = output->field;
    return !plan->clamps && channel->scale == 1 && channel->bias == 0 && !channel->map &&
           in.bits == out.bits && in.is_float == out.is_float && !in.is_signed && !out.is_signed;
}

bool rescale_plan(struct rescale *plan, const struct pixel_view *to, const struct pixel_view *from,
                  enum gpu_aspect aspect, const struct conversion *how)
{
    if (__BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__ || from->format->kind == PIXELS_INDEX ||
        from->type->element == ELEMENT_BIT || to->type->element == ELEMENT_BIT)
        return false;
    *plan = (struct rescale){
        .from = layout_of(from), .to = layout_of(to), .is_index = aspect == GPU_ASPECT_STENCIL};
    (aspect == GPU_ASPECT_COLOR ? plan_colors : plan_depth_or_stencil)(plan, to, from, how);

    const struct rescale_field in = field_of(from, 0), out = plan->outputs[0].field;
    const bool sums = plan->outputs[0].channel == CHANNEL_L;
    plan->clamps =
        conversion_clamps(how, to) && (how->transfer || sums || in.is_signed || in.is_float);
    plan->needs_doubles = (!in.is_float && in.bits > 24) || (!out.is_float && out.bits > 16);
    for (unsigned i = 0; i < plan->output_count; i++)
        plan->outputs[i].keeps_bits = keeps_bits(plan, &plan->outputs[i]);
    if (plan->is_index)
        return !how->transfer && !in.is_float && !in.is_signed && !out.is_float;
    return !plan->needs_doubles ||
           !(sums || plan->channels[0].map || in.is_signed || out.is_signed);
}
