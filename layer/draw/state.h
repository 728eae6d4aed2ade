/* All the state that drawing depends on, in the form that shaders and the device take it.
 * It is in three parts, by which open batches a change would spoil. */
#ifndef VELLUM_DRAW_STATE_H
#define VELLUM_DRAW_STATE_H

#include "draw/layout.h"
#include "draw/program.h"
#include "draw/sink.h"
#include "draw/vector.h"
#include "shaders/key.h"

#include "shaders/uniforms.h"

enum draw_face { DRAW_FRONT, DRAW_BACK };
enum draw_class {
    DRAW_CLASS_POINT = CLASS_POINT,
    DRAW_CLASS_LINE = CLASS_LINE,
    DRAW_CLASS_POLYGON = CLASS_POLYGON
};

struct draw_fragment_key {
    uint32_t flags; /* KEY_FRAGMENT */
    uint32_t units[2 * MAX_TEXTURE_UNITS];
    uint32_t varyings; /* that reach the fragment stage */
    uint32_t sampler_count;
    bool flat;
};

struct draw_vertex_key {
    uint32_t lighting, flags; /* KEY_LIGHTING, KEY_VERTEX */
    uint32_t texgen[MAX_TEXTURE_UNITS / 2];
};

/* BINDING_VERTEX_STATE, as fixed function sees it. */
struct draw_vertex_uniforms {
    struct primitive_uniforms primitive;
    vec4 scene_ambient, point_attenuation;
    struct light_source lights[MAX_LIGHTS];
    struct texgen_unit texgen[MAX_TEXTURE_UNITS];
};

/* Every batch depends on this part. */
struct draw_fragment_state {
    struct gpu_target target;
    struct gpu_query *query;
    struct gpu_blend blend;
    struct gpu_raster raster;
    struct draw_fragment_key key;
    struct fragment_uniforms uniforms;
    struct draw_texture textures[MAX_SAMPLERS];
    struct draw_stage stage;
};

/* Only batches whose vertex stage runs on the device depend on this part. */
struct draw_vertex_state {
    struct draw_vertex_key key;
    struct draw_vertex_uniforms uniforms;
    struct draw_layout attributes, varyings;
    struct draw_stage stage;
};

struct draw_line_style {
    float width; /* as it is drawn: whole, if the line is aliased */
    uint16_t pattern, factor;
    bool smooth;
};

struct draw_point_style {
    bool smooth, sprites;
    float fade_threshold;
};

struct draw_polygon_style {
    uint8_t modes[2]; /* enum draw_class, by enum draw_face */
    bool smooth, stippled;
    bool offsets[3]; /* whether the offset applies, by the mode that a polygon is drawn in */
    float offset_slope, offset_depth;
};

/* No batch depends on this part: each primitive takes what it needs along. */
struct draw_object_state {
    struct object_data data;
    bool data_changed;  /* or a vertex stage's uniforms have */
    bool style_changed; /* anything else may have, in any part */
    struct draw_line_style line;
    struct draw_point_style point;
    struct draw_polygon_style polygon;
    uint32_t stipple[32]; /* bit x of row y */
    bool stipple_changed;
    bool multisample;       /* the rules of section 3.2.1 are in force */
    bool has_samples;       /* the target has several samples, whether they are or not */
    struct gpu_rect window; /* GL's viewport, which may be empty or beyond the device's reach */
    const struct draw_sink *sink;
};

struct draw_state {
    struct draw_fragment_state fragment;
    struct draw_vertex_state vertex;
    struct draw_object_state object;
};

#define VARYING_FRONT_COLORS (SLOT_BIT(VARYING_COLOR) | SLOT_BIT(VARYING_SECONDARY_COLOR))
#define VARYING_BACK_COLORS (VARYING_FRONT_COLORS << VARYING_BACK_COLOR)
#define VARYING_CLIP_DISTANCES (SLOT_BIT(VARYING_CLIP) | SLOT_BIT(VARYING_CLIP + 1))

/* The texture units among a set of varyings. */
static inline uint32_t draw_units_of(uint32_t varyings)
{
    return varyings >> VARYING_TEX_COORD & (SLOT_BIT(MAX_TEXTURE_UNITS) - 1);
}

static inline uint32_t draw_texgen_key(const struct draw_vertex_key *key, unsigned unit)
{
    return KEY_GET(key->texgen[unit / 2], TEXGEN_UNIT(unit));
}

#endif
