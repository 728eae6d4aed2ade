#version 450
/* Keeps the fragments whose source has one stencil bit set; a shader cannot write stencil. */
#include "source.glsl"

#ifdef MULTISAMPLE
layout(binding = BINDING_PIXELS) uniform usampler2DMS indices;
#else
layout(binding = BINDING_PIXELS) uniform usampler2D indices;
#endif

void main()
{
    if ((FETCH(indices).r & uint(meta.color.x)) == 0u)
        discard;
}
