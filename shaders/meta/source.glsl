/* What the meta fragment shaders share. */
#include "../layout.h"
#include "meta.h"

layout(std140, binding = BINDING_FRAGMENT_STATE) uniform MetaBlock
{
    meta_uniforms meta;
};

vec2 source_position()
{
    return gl_FragCoord.xy * meta.mapping.xy + meta.mapping.zw;
}

ivec2 source_texel(ivec2 size)
{
    return clamp(ivec2(floor(source_position())), ivec2(0), size - 1);
}

/* The last argument is the sample of a multisample image, or the level of any other. */
#ifdef MULTISAMPLE
#define FETCH(source) texelFetch(source, source_texel(textureSize(source)), 0)
#else
#define FETCH(source) texelFetch(source, source_texel(textureSize(source, 0)), 0)
#endif
