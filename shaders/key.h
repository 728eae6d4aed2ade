/* The shader key: specialization constants, which C writes and both C and GLSL read.
 * What follows from the set of live varyings (clip planes, secondary colour) needs no field. */
#ifndef VELLUM_KEY_H
#define VELLUM_KEY_H

#define KEY_FIELD(first, width) ((first) | (width) << 8)
#define KEY_GET(word, field) (((word) >> ((field)&255)) & ((1u << ((field) >> 8)) - 1u))
#define KEY_HAS(word, field) (KEY_GET(word, field) != 0u)
#define KEY_PUT(value, field) ((value) << ((field)&255))

/* Words. */
#define KEY_PRIMITIVE 0
#define KEY_FRAGMENT 1
#define KEY_LIGHTING 2
#define KEY_VERTEX 3
#define KEY_TEXGEN 4 /* four words, two units each */
#define KEY_UNITS 8  /* two words a unit: colour, then alpha */
#define KEY_SHADED                                                                            \
    24 /* what a vertex of the geometry pass holds after its position: a set of varyings, and \
          SHADED_NOTES */
#define KEY_WORDS 25
#define KEY_COVERS KEY_LIGHTING /* the shaders that have one have no use for the other */

/* One more vector, with the point size and the edge flag. */
#define SHADED_NOTES (1u << 31)

/* KEY_PRIMITIVE: what a batch is made of. */
#define PRIMITIVE_SHAPE KEY_FIELD(0, 3)
#define PRIMITIVE_MASKED KEY_FIELD(3, 1) /* by polygon stipple or a bitmap */
#define PRIMITIVE_FACING KEY_FIELD(4, 2)
#define PRIMITIVE_NATIVE_POINTS KEY_FIELD(6, 1)
#define PRIMITIVE_SPRITES KEY_FIELD(7, 1)
#define PRIMITIVE_OBJECT_BY_INSTANCE KEY_FIELD(8, 1)
#define PRIMITIVE_COLOR_FROM_OBJECT KEY_FIELD(9, 1)
#define PRIMITIVE_PIXELS_ARE_DEPTH KEY_FIELD(10, 1)
#define PRIMITIVE_GUARD_BAND KEY_FIELD(11, 1)
#define PRIMITIVE_ROWS_ALONE KEY_FIELD(12, 1) /* a solid aliased line whose cover ends it */
/* Front and back faces are drawn in different modes, and back ones have this shape. */
#define PRIMITIVE_MIXED KEY_FIELD(13, 1)
#define PRIMITIVE_BACK_SHAPE KEY_FIELD(14, 3)

/* How much larger than GL's the viewport then is. A power of two changes no bit of a position. */
#define GUARD_BAND_SCALE 4

#define SHAPE_PLAIN 0u
#define SHAPE_ALIASED_LINE 1u
#define SHAPE_SMOOTH_LINE 2u
#define SHAPE_SMOOTH_DASHES 3u
#define SHAPE_MULTISAMPLE_DASHES 4u
#define SHAPE_SMOOTH_POINT 5u
#define SHAPE_SMOOTH_POLYGON 6u
#define SHAPE_PIXELS 7u

#define FACING_BY_WINDING 0u
#define FACING_FRONT 1u
#define FACING_BACK 2u

/* KEY_COVERS: what the geometry pass makes of primitives. */
#define COVERS_CLASS KEY_FIELD(0, 2)
#define COVERS_MODE(face) KEY_FIELD(2 + 2 * (face), 2) /* the class that a face is drawn as */
#define COVERS_RECTANGLES KEY_FIELD(6, 1)              /* lines are smooth or multisampled */
#define COVERS_NATIVE KEY_FIELD(7, 1)                  /* and are drawn as lines, not as quads */
#define COVERS_STIPPLED KEY_FIELD(8, 1)
#define COVERS_POINT KEY_FIELD(9, 2)
#define COVERS_FADE KEY_FIELD(11, 1)
#define COVERS_SMOOTH_POLYGONS KEY_FIELD(12, 1)
#define COVERS_FLAT KEY_FIELD(13, 1)
#define COVERS_FIND_FACE KEY_FIELD(14, 1)
#define COVERS_WIND_BY_FACE KEY_FIELD(15, 1) /* so that the device sees the facing too */
#define COVERS_FRONT_IS_CLOCKWISE KEY_FIELD(16, 1)
#define COVERS_EDGE_FLAGS KEY_FIELD(17, 1)
#define COVERS_CLIP_PLANES KEY_FIELD(18, 3)
#define COVERS_QUAD_BITS KEY_FIELD(21, 3)  /* each cover is drawn as 2 to this power of quads */
#define COVERS_WITH_FILLS KEY_FIELD(24, 1) /* filled triangles have joined the batch */

#define CLASS_POINT 0u
#define CLASS_LINE 1u
#define CLASS_POLYGON 2u
#define CLASS_CULLED 3u

#define POINT_ALIASED 0u
#define POINT_SMOOTH 1u
#define POINT_SPRITE 2u
#define POINT_DISC 3u

/* KEY_FRAGMENT */
#define FRAGMENT_TWO_SIDED KEY_FIELD(0, 1)
#define FRAGMENT_ALPHA_TEST KEY_FIELD(1, 1)
#define FRAGMENT_FOG KEY_FIELD(2, 2)
#define FRAGMENT_BROADCAST KEY_FIELD(4, 1)    /* colour 0 goes to every attachment */
#define FRAGMENT_LOGIC_OP KEY_FIELD(5, 1)     /* done by the shader */
#define FRAGMENT_ALPHA_TO_ONE KEY_FIELD(6, 1) /* likewise */
#define FRAGMENT_UNCLAMPED KEY_FIELD(7, 1)    /* a colour buffer holds floats */
#define FRAGMENT_ADJUSTED_SAMPLERS KEY_FIELD(16, 16)

#define FOG_OFF 0u
#define FOG_LINEAR 1u
#define FOG_EXP 2u
#define FOG_EXP2 3u

/* KEY_LIGHTING */
#define LIGHTING_LIGHT(i) KEY_FIELD(2 * (i), 2)
#define LIGHTING_LIGHTS_FROM(i) KEY_FIELD(2 * (i), 16 - 2 * (i))
#define LIGHTING_TRACKED(side) KEY_FIELD(16 + 4 * (side), 4) /* TRACKS_* by colour material */
#define LIGHTING_ENABLED KEY_FIELD(24, 1)
#define LIGHTING_SPECULAR KEY_FIELD(25, 1)
#define LIGHTING_LOCAL_VIEWER KEY_FIELD(26, 1)
#define LIGHTING_SEPARATE_SPECULAR KEY_FIELD(27, 1)

#define LIGHT_OFF 0u
#define LIGHT_DIRECTIONAL 1u
#define LIGHT_POSITIONAL 2u
#define LIGHT_SPOT 3u

#define TRACKS_EMISSION 1u
#define TRACKS_AMBIENT 2u
#define TRACKS_DIFFUSE 4u
#define TRACKS_SPECULAR 8u

/* KEY_VERTEX */
#define VERTEX_NORMALIZE KEY_FIELD(0, 1)
#define VERTEX_FOG_FROM_ATTRIBUTE KEY_FIELD(1, 1)
#define VERTEX_PROGRAM_POINT_SIZE KEY_FIELD(2, 1)

/* A unit's half of a KEY_TEXGEN word. */
#define TEXGEN_UNIT(unit) KEY_FIELD(16 * ((unit)&1), 16)
#define TEXGEN_MODE(coord) KEY_FIELD(3 * (coord), 3)
#define TEXGEN_HAS_MATRIX KEY_FIELD(12, 1)

#define TEXGEN_OFF 0u
#define TEXGEN_OBJECT 1u
#define TEXGEN_EYE 2u
#define TEXGEN_SPHERE 3u
#define TEXGEN_REFLECTION 4u
#define TEXGEN_NORMAL 5u

/* Both words of a unit hold a combiner; the older environment modes are translated to one. */
#define COMBINE_FUNCTION KEY_FIELD(0, 3)
#define COMBINE_SOURCE(i) KEY_FIELD(3 + 6 * (i), 4)
#define COMBINE_COMPLEMENT(i) KEY_FIELD(7 + 6 * (i), 1)
#define COMBINE_FROM_ALPHA(i) KEY_FIELD(8 + 6 * (i), 1)
#define COMBINE_SHIFT KEY_FIELD(21, 2)
#define COMBINE_WHOLE KEY_FIELD(0, 23)
/* The colour word has the rest. */
#define UNIT_COMBINES KEY_FIELD(23, 1)
#define UNIT_SAMPLES KEY_FIELD(24, 1)
#define UNIT_SAMPLER KEY_FIELD(25, 2)
#define UNIT_IS_1D KEY_FIELD(27, 1)
#define UNIT_COMBINERS_IN_UNIFORMS KEY_FIELD(28, 1)

#define COMBINE_REPLACE 0u
#define COMBINE_MODULATE 1u
#define COMBINE_ADD 2u
#define COMBINE_ADD_SIGNED 3u
#define COMBINE_INTERPOLATE 4u
#define COMBINE_SUBTRACT 5u
#define COMBINE_DOT3_RGB 6u
#define COMBINE_DOT3_RGBA 7u

/* Sources 0 to 7 are the units' textures. */
#define SOURCE_CONSTANT 8u
#define SOURCE_PRIMARY 9u
#define SOURCE_PREVIOUS 10u

#endif
