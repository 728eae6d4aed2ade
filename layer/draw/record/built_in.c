#include "draw/record/built_in.h"

/* clang-format off */
static const uint32_t transformed_vert[] =
#include "shaders/transformed_vert.spv.h"
;
static const uint32_t transformed_storage_vert[] =
#include "shaders/transformed_storage_vert.spv.h"
;
static const uint32_t fixed_0_vert[] =
#include "shaders/fixed_0_vert.spv.h"
;
static const uint32_t fixed_1_vert[] =
#include "shaders/fixed_1_vert.spv.h"
;
static const uint32_t fixed_2_vert[] =
#include "shaders/fixed_2_vert.spv.h"
;
static const uint32_t fixed_8_vert[] =
#include "shaders/fixed_8_vert.spv.h"
;
static const uint32_t fixed_segments_vert[] =
#include "shaders/fixed_segments_vert.spv.h"
;
static const uint32_t fixed_0_frag[] =
#include "shaders/fixed_0_frag.spv.h"
;
static const uint32_t fixed_1_frag[] =
#include "shaders/fixed_1_frag.spv.h"
;
static const uint32_t fixed_2_frag[] =
#include "shaders/fixed_2_frag.spv.h"
;
static const uint32_t fixed_8_frag[] =
#include "shaders/fixed_8_frag.spv.h"
;
/* clang-format on */

#define SHADER(code) gpu_shader_built_in(device, code, sizeof(code))

struct gpu_shader *fixed_vertex_shader(struct gpu_device *device, uint32_t units)
{
    if (units < 2)
        return units ? SHADER(fixed_1_vert) : SHADER(fixed_0_vert);
    return units < 4 ? SHADER(fixed_2_vert) : SHADER(fixed_8_vert);
}

struct gpu_shader *fixed_segment_shader(struct gpu_device *device)
{
    return SHADER(fixed_segments_vert);
}

struct gpu_shader *fixed_fragment_shader(struct gpu_device *device, uint32_t units)
{
    if (units < 2)
        return units ? SHADER(fixed_1_frag) : SHADER(fixed_0_frag);
    return units < 4 ? SHADER(fixed_2_frag) : SHADER(fixed_8_frag);
}

struct gpu_shader *transformed_vertex_shader(struct gpu_device *device, bool from_storage)
{
    return from_storage ? SHADER(transformed_storage_vert) : SHADER(transformed_vert);
}
