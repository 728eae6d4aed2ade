/* What has changed since the draw state was last derived. */
#ifndef VELLUM_GL_CONTEXT_DIRTY_H
#define VELLUM_GL_CONTEXT_DIRTY_H

enum {
    DIRTY_MODELVIEW = 1 << 0,
    DIRTY_PROJECTION = 1 << 1,
    DIRTY_TEXTURE_MATRIX = 1 << 2,
    DIRTY_PROGRAM_MATRIX = 1 << 3, /* GL_MATRIXi_ARB */
    DIRTY_MATERIAL = 1 << 4,
    DIRTY_LIGHTING = 1 << 5, /* lights, light model, colour material, normalizing, colour sum */
    DIRTY_TEXGEN = 1 << 6,
    DIRTY_CLIP_PLANES = 1 << 7,
    DIRTY_FOG = 1 << 8,
    DIRTY_TEXTURE_ENV = 1 << 9,
    DIRTY_TEXTURES = 1 << 10, /* bindings, enables, the unit's LOD bias, and the objects */
    DIRTY_LINE = 1 << 11,     /* width and stipple */
    DIRTY_LINE_SMOOTH = 1 << 12,
    DIRTY_POINT = 1 << 13,
    DIRTY_POLYGON = 1 << 14,         /* mode, culling, offset, smooth, and the stipple's enable */
    DIRTY_POLYGON_STIPPLE = 1 << 15, /* the mask */
    DIRTY_SHADE_MODEL = 1 << 16,
    DIRTY_ALPHA_TEST = 1 << 17,
    DIRTY_BLEND = 1 << 18, /* also logic op, colour mask and multisampling */
    DIRTY_DEPTH = 1 << 19,
    DIRTY_STENCIL = 1 << 20,
    DIRTY_VIEWPORT = 1 << 21, /* also the depth range */
    DIRTY_SCISSOR = 1 << 22,
    DIRTY_FRAMEBUFFER = 1 << 23,
    DIRTY_PROGRAM = 1 << 24,
    DIRTY_UNIFORMS = 1 << 25,
    DIRTY_ARRAYS = 1 << 26,
    DIRTY_RENDER_MODE = 1 << 27,
    DIRTY_QUERY = 1 << 28,
    DIRTY_ALL = (1 << 29) - 1,
};

#endif
