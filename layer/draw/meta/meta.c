#include "draw/meta/meta.h"

#include <string.h>

#include "shaders/layout.h"
#include "shaders/meta/meta.h"

static const uint32_t cover_code[] =
#include "shaders/meta_cover_vert.spv.h"
    ;
static const uint32_t color_code[] =
#include "shaders/meta_color_frag.spv.h"
    ;
static const uint32_t empty_code[] =
#include "shaders/meta_empty_frag.spv.h"
    ;
static const uint32_t depth_code[] =
#include "shaders/meta_depth_frag.spv.h"
    ;
static const uint32_t depth_multisample_code[] =
#include "shaders/meta_depth_multisample_frag.spv.h"
    ;
static const uint32_t stencil_code[] =
#include "shaders/meta_stencil_frag.spv.h"
    ;
static const uint32_t stencil_multisample_code[] =
#include "shaders/meta_stencil_multisample_frag.spv.h"
    ;

#define SHADER(device, code) gpu_shader_built_in(device, code, sizeof(code))

enum { FIRST_SOURCE = BINDING_PIXELS - GPU_BUFFER_BINDINGS };
enum { SECOND_SOURCE = BINDING_DESTINATION - GPU_BUFFER_BINDINGS };
enum { ALL_CHANNELS = 15, ALL_STENCIL_BITS = 255 };

struct pass {
    struct gpu_device *device;
    struct gpu_draw_state state;
    struct meta_uniforms uniforms;
};

/* A pass that covers the area and, so far, writes nothing. */
static void pass_init(struct pass *pass, struct gpu_device *device,
                      const struct meta_output *output)
{
    memset(pass, 0, sizeof *pass);
    pass->device = device;
    pass->state.target = output->target;
    pass->state.program.vertex = SHADER(device, cover_code);
    pass->state.program.topology = GPU_TRIANGLES;
    pass->state.raster.viewport = pass->state.raster.scissor = output->area;
    pass->state.raster.depth_far = 1;
    pass->state.raster.line_width = 1;
}

static void pass_read(struct pass *pass, const struct gpu_texture *source,
                      const struct meta_mapping *mapping)
{
    pass->state.bindings.textures[FIRST_SOURCE] = *source;
    memcpy(pass->uniforms.mapping, mapping, sizeof *mapping);
}

static bool pass_run(struct pass *pass, struct gpu_shader *fragment)
{
    struct gpu_span *span = &pass->state.bindings.buffers[BINDING_FRAGMENT_STATE];
    void *uniforms = gpu_stream(pass->device, sizeof pass->uniforms, span);
    if (!uniforms || !fragment || !pass->state.program.vertex)
        return false;
    memcpy(uniforms, &pass->uniforms, sizeof pass->uniforms);
    pass->state.program.fragment = fragment;
    if (!gpu_prepare(pass->device, &pass->state))
        return false;
    gpu_draw(pass->device, 0, 3);
    return true;
}

static bool pass_set_stencil(struct pass *pass, struct gpu_shader *fragment, uint8_t value,
                             uint8_t mask)
{
    pass->state.raster.stencil_test = true;
    pass->state.raster.front = pass->state.raster.back = (struct gpu_stencil){
        .compare = GPU_ALWAYS, .pass = GPU_REPLACE, .reference = value, .write_mask = mask};
    return pass_run(pass, fragment);
}

static bool is_multisample(const struct gpu_texture *source)
{
    return gpu_image_info(source->image)->samples > 1;
}

static void pass_read_sum(struct pass *pass, const struct meta_sum *sum)
{
    const struct gpu_texture *first = &sum->sources[0];
    uint32_t *constants = pass->state.program.constants;
    memcpy(pass->uniforms.color, sum->constant, sizeof sum->constant);
    if (!first->image)
        return;
    pass_read(pass, first, &sum->mapping);
    pass->state.bindings.textures[SECOND_SOURCE] = sum->sources[1];
    memcpy(pass->uniforms.weights, sum->weights, sizeof sum->weights);
    constants[META_SOURCE_COUNT] = sum->sources[1].image ? 2 : 1;
    constants[META_LINEAR] = first->sampler.linear_mag;
}

bool meta_write_color(struct gpu_device *device, const struct meta_output *output,
                      const struct meta_sum *sum)
{
    struct pass pass;
    pass_init(&pass, device, output);
    pass_read_sum(&pass, sum);
    struct gpu_blend *blend = &pass.state.blend;
    if (sum->blend != META_REPLACE) {
        const bool adds = sum->blend == META_ADD;
        blend->enabled = true;
        blend->src_color = blend->src_alpha = adds ? GPU_FACTOR_ONE : GPU_FACTOR_ZERO;
        blend->dst_color = blend->dst_alpha = adds ? GPU_FACTOR_ONE : GPU_FACTOR_SRC_COLOR;
    }
    blend->write_mask = output->color_mask;
    /* One attachment at a time. With just one, the target stays that of the open render pass. */
    memset(pass.state.target.colors, 0, sizeof pass.state.target.colors);
    for (int i = 0; i < GPU_MAX_COLORS; i++) {
        pass.state.target.colors[0] = output->target.colors[i];
        if (output->target.colors[i].image && !pass_run(&pass, SHADER(device, color_code)))
            return false;
    }
    return true;
}

bool meta_write_depth(struct gpu_device *device, const struct meta_output *output,
                      const struct gpu_texture *source, const struct meta_mapping *mapping)
{
    struct pass pass;
    pass_init(&pass, device, output);
    pass_read(&pass, source, mapping);
    pass.state.program.writes_depth = true;
    pass.state.raster.depth_test = pass.state.raster.depth_write = true;
    pass.state.raster.depth_compare = GPU_ALWAYS;
    return pass_run(&pass, is_multisample(source) ? SHADER(device, depth_multisample_code)
                                                  : SHADER(device, depth_code));
}

static bool fill_stencil(struct gpu_device *device, const struct meta_output *output, uint8_t value)
{
    struct pass pass;
    pass_init(&pass, device, output);
    return pass_set_stencil(&pass, SHADER(device, empty_code), value, output->stencil_mask);
}

bool meta_write_stencil(struct gpu_device *device, const struct meta_output *output,
                        const struct gpu_texture *source, const struct meta_mapping *mapping)
{
    struct gpu_shader *shader = is_multisample(source) ? SHADER(device, stencil_multisample_code)
                                                       : SHADER(device, stencil_code);
    struct pass pass;
    if (!fill_stencil(device, output, 0))
        return false;
    pass_init(&pass, device, output);
    pass_read(&pass, source, mapping);
    for (uint8_t bit = 1; bit; bit <<= 1) {
        pass.uniforms.color[0] = bit;
        if (output->stencil_mask & bit && !pass_set_stencil(&pass, shader, bit, bit))
            return false;
    }
    return true;
}

bool meta_clear(struct gpu_device *device, const struct meta_output *output,
                const struct gpu_clear *values)
{
    unsigned masked = (output->color_mask != ALL_CHANNELS ? GPU_ASPECT_COLOR : 0) |
                      (output->stencil_mask != ALL_STENCIL_BITS ? GPU_ASPECT_STENCIL : 0);
    unsigned drawn = values->aspects & masked;
    struct gpu_clear whole = *values;
    struct meta_sum sum = {0};
    whole.aspects &= ~masked;
    memcpy(sum.constant, values->color, sizeof sum.constant);
    return (!whole.aspects || gpu_clear(device, &output->target, &output->area, &whole)) &&
           (!(drawn & GPU_ASPECT_COLOR) || meta_write_color(device, output, &sum)) &&
           (!(drawn & GPU_ASPECT_STENCIL) || fill_stencil(device, output, values->stencil));
}
