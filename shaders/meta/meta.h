/* The uniforms of the meta shaders, for both C and GLSL. */
#ifndef VELLUM_META_H
#define VELLUM_META_H

#ifdef VULKAN
#define META_VEC4(name) vec4 name
#else
#define META_VEC4(name) float name[4]
#endif

struct meta_uniforms {
    META_VEC4(mapping); /* source position = window position * xy + zw */
    META_VEC4(color);   /* what is added; for stencil, x is the bit that this pass writes */
    META_VEC4(weights); /* of the first and second source */
};

/* Specialization constants. */
#define META_SOURCE_COUNT 0
#define META_LINEAR 1

#endif
