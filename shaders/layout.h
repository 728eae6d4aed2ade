/* What C and GLSL must agree on: slots, bindings and the bits of a shader key. */
#ifndef VELLUM_LAYOUT_H
#define VELLUM_LAYOUT_H

#define MAX_TEXTURE_UNITS 8 /* of fixed function, and sets of texture coordinates */
#define MAX_SAMPLERS 16     /* that one draw may use, in both stages together */
#define MAX_LIGHTS 8
#define MAX_CLIP_PLANES 6
#define MAX_DRAW_BUFFERS 4
#define MAX_GENERIC_ATTRIBUTES 16
#define MAX_USER_VARYINGS 16

#define SUB_PIXEL_BITS 8
#define SUB_PIXELS \
    (1 << SUB_PIXEL_BITS) /* window positions are rounded to this many steps a pixel */
#define HALF_PIXEL (SUB_PIXELS / 2)

/* A square this much larger than a smooth point has the centre of every pixel that it touches. */
#define SMOOTH_POINT_MARGIN 1.25f

/* Vertex attributes, each a vec4. Generic attribute 0 is ATTRIBUTE_POSITION. */
#define ATTRIBUTE_POSITION 0
#define ATTRIBUTE_NORMAL 1
#define ATTRIBUTE_COLOR 2
#define ATTRIBUTE_SECONDARY_COLOR 3
#define ATTRIBUTE_FOG_COORD 4
#define ATTRIBUTE_COLOR_INDEX 5
#define ATTRIBUTE_EDGE_FLAG 6
#define ATTRIBUTE_TEX_COORD 8
#define ATTRIBUTE_GENERIC 16
#define ATTRIBUTE_COUNT 32

/* Varyings, each a vec4. */
#define VARYING_COLOR 0
#define VARYING_SECONDARY_COLOR 1
#define VARYING_BACK_COLOR 2
#define VARYING_BACK_SECONDARY_COLOR 3
#define VARYING_FOG_COORD 4
#define VARYING_TEX_COORD 5
#define VARYING_USER 13
#define VARYING_CLIP 29  /* two: distances to the user clip planes */
#define VARYING_SHAPE 31 /* two flat uvec4: which pixels belong to the primitive */
#define VARYING_MASK 33  /* where its polygon stipple or bitmap is */
#define VARYING_COUNT 34
#define VARYING_DEVICE_CLIP VARYING_COUNT /* VARYING_CLIP as an array, for a device that clips */
#define VARYING_UNIFORMS 48               /* 16 flat ivec4: see vk/shader.h */

/* VARYING_MASK is a mask's offset in the atlas, one of these, and 1 for PRIMITIVE_BACK_SHAPE. */
#define MASK_OF_STIPPLE 31.0f /* the bits of a pixel's position that count */
#define MASK_OF_BITMAP (-1.0f)
#define MASK_OF_POINT (-2.0f) /* among polygons that are drawn in two modes; a line has 0 */

/* Uniform blocks. lavapipe 22.3 corrupts its memory if a branch depends on a fixed place in a
 * stage's fourth block, so the objects, which are only read by index, come after the rest. */
#define BINDING_VERTEX_STATE 0
#define BINDING_FRAGMENT_STATE 1
#define BINDING_SAMPLING 2
#define BINDING_VERTEX_PROGRAM 3
#define BINDING_FRAGMENT_PROGRAM 4
#define BINDING_OBJECTS 5
#define BINDING_UNIFORM_VARYINGS 7
/* Storage blocks. Each takes the place of a uniform block that its shaders have no use for. */
#define BINDING_VERTICES 6
#define BINDING_COVERS BINDING_OBJECTS
#define BINDING_TASKS BINDING_FRAGMENT_STATE
#define BINDING_TABLE BINDING_VERTEX_PROGRAM
#define BINDING_SOURCE BINDING_FRAGMENT_PROGRAM
#define BINDING_ELEMENTS BINDING_OBJECTS
/* Combined image samplers: ours, then MAX_SAMPLERS of the application's. */
#define BINDING_MASKS 8
#define BINDING_PIXELS 9
#define BINDING_DESTINATION 10
#define BINDING_TEXTURES 11

/* How a sampler is declared. 1D and rectangle textures are 2D images. */
#define SAMPLER_2D 0
#define SAMPLER_3D 1
#define SAMPLER_CUBE 2
#define SAMPLER_SHADOW 3

#endif
