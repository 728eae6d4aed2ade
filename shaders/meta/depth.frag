#version 450
/* Copies depth. */
#include "source.glsl"

#ifdef MULTISAMPLE
layout(binding = BINDING_PIXELS) uniform sampler2DMS depths;
#else
layout(binding = BINDING_PIXELS) uniform sampler2D depths;
#endif

void main()
{
    gl_FragDepth = FETCH(depths).r;
}
