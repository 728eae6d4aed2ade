/* Uniform blocks, declared once for C and GLSL. Members come in multiples of 16 bytes, so that
 * std140 and C lay them out alike. */
#ifndef VELLUM_UNIFORMS_H
#define VELLUM_UNIFORMS_H

#ifdef VULKAN
#define STRUCT
#else
#define STRUCT struct
#endif

struct material_colors {
    vec4 emission; /* w is the shininess */
    vec4 ambient, diffuse, specular;
};

/* What changes from one object to the next. A batch has a table of objects. */
struct object_data {
    mat4 model_view_projection, model_view;
    vec4 normal_matrix[3];
    vec4 color; /* the current colour, for geometry that has none */
    STRUCT material_colors material[2];
};
#define MAX_OBJECTS 204 /* in 64 KB */

struct light_source {
    vec4 ambient, diffuse, specular;
    vec4 position;    /* in eye space; a unit vector if the light is directional */
    vec4 half_vector; /* of a directional light and a distant viewer */
    vec4 spot;        /* unit direction, and the cosine of the cut-off */
    vec4 attenuation; /* constant, linear, quadratic, and the spot exponent */
};

/* What the rules for lines and other covers need. */
struct line_uniforms {
    ivec4 viewport; /* the centre in sub-pixels, and the size in pixels */
    ivec4 bounds;   /* the least x and y that a column may have, and the greatest */
    vec4 placement; /* see cover_position */
    vec4 reach;     /* of the guard band along x and y, in viewports */
    /* By how many pixels covers overshoot: native aliased ones, other aliased ones, and smooth
     * ones. */
    float native_slack, quad_margin, pixel_reach, unused;
    int width, longest_span; /* of an aliased line */
    float half_width;
    uint stipple; /* the pattern, and above it the factor */
};

/* What any vertex stage needs. */
struct primitive_uniforms {
    vec4 viewport;                     /* window = ndc * xy + zw */
    vec4 point;                        /* size, least, greatest */
    vec4 placement;                    /* see cover_position */
    vec4 mask;                         /* the polygon stipple: see mask_keeps */
    vec4 clip_planes[MAX_CLIP_PLANES]; /* the enabled ones first, then zeros */
};

struct texgen_unit {
    mat4 matrix;
    vec4 planes[4];
};

struct fragment_uniforms {
    vec4 fog_color;
    vec4 fog;        /* linear: x + y * distance. z is the density. */
    vec4 alpha_test; /* 1 where less, equal or greater passes, and the reference out of 255 */
    uvec4 options;   /* the logic op's truth table, units that take sprite coordinates, 1 if
                        sprites count from the top, and 0 */
    vec4 env_colors[MAX_TEXTURE_UNITS];
    uvec4 combiners[MAX_TEXTURE_UNITS]; /* colour and alpha, unless the key has them */
};

struct sampler_uniforms {
    vec4 scale, offset, low, high;
    vec4 depth_scale, depth_offset; /* spread a comparison's result over the channels */
};

#endif
