#include "draw/rare_blend.h"

enum { ALWAYS_COMPILED = 32, USES_WORTH_COMPILING = 8 };
enum term { ONE, SOURCE, DESTINATION, SOURCE_ALPHA, DESTINATION_ALPHA, SATURATED };

bool blend_is_rare(struct blend_history *history, const struct gpu_blend *blend)
{
    uint32_t function = blend->src_color | blend->dst_color << 4 | blend->src_alpha << 8 |
                        blend->dst_alpha << 12 | blend->color_equation << 16 |
                        blend->alpha_equation << 20;
    struct blend_use *use = &history->uses[function % REMEMBERED_BLENDS];
    if (use->function != function || !use->count) {
        bool is_early = history->function_count < ALWAYS_COMPILED;
        history->function_count += is_early;
        *use = (struct blend_use){function, is_early ? USES_WORTH_COMPILING : 0};
    }
    if (use->count == USES_WORTH_COMPILING)
        return false;
    use->count++;
    return true;
}

/* Each factor but the last is followed by its complement. */
static void weigh(vec4 weights[BLEND_TERMS], unsigned channel, enum gpu_factor factor, float sign,
                  vec4 constant)
{
    static const enum term terms[] = {
        [GPU_FACTOR_SRC_COLOR] = SOURCE,
        [GPU_FACTOR_DST_COLOR] = DESTINATION,
        [GPU_FACTOR_SRC_ALPHA] = SOURCE_ALPHA,
        [GPU_FACTOR_DST_ALPHA] = DESTINATION_ALPHA,
        [GPU_FACTOR_SRC_ALPHA_SATURATE] = SATURATED,
    };
    if (factor == GPU_FACTOR_SRC_ALPHA_SATURATE && channel == 3)
        factor = GPU_FACTOR_ONE;
    bool is_complement = factor % 2;
    enum gpu_factor plain = factor - is_complement;
    float weight = plain != GPU_FACTOR_ZERO;
    if (plain == GPU_FACTOR_CONSTANT_COLOR || plain == GPU_FACTOR_CONSTANT_ALPHA)
        weight = constant[plain == GPU_FACTOR_CONSTANT_COLOR ? channel : 3];

    for (unsigned term = 0; term < BLEND_TERMS; term++)
        weights[term][channel] = term == ONE && is_complement ? sign : 0;
    weights[terms[plain]][channel] += is_complement ? -sign * weight : sign * weight;
}

void blend_describe(const struct gpu_blend *blend, vec4 constant,
                    struct fragment_uniforms *uniforms)
{
    static const float signs[GPU_MAX + 1][2] = {
        [GPU_ADD] = {1, 1}, [GPU_SUBTRACT] = {1, -1}, [GPU_REVERSE_SUBTRACT] = {-1, 1}};
    for (unsigned channel = 0; channel < 4; channel++) {
        bool is_alpha = channel == 3;
        enum gpu_equation equation = is_alpha ? blend->alpha_equation : blend->color_equation;
        weigh(uniforms->source_factor, channel, is_alpha ? blend->src_alpha : blend->src_color,
              signs[equation][0], constant);
        weigh(uniforms->destination_factor, channel, is_alpha ? blend->dst_alpha : blend->dst_color,
              signs[equation][1], constant);
        uniforms->blend_min[channel] = equation == GPU_MIN;
        uniforms->blend_max[channel] = equation == GPU_MAX;
    }
}
