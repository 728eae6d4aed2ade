#version 450

layout(constant_id = 1) const uint source = 0u;
layout(location = 3) in vec4 coord;
layout(location = 32) in vec4 color;
layout(location = 0) out vec4 first;
layout(location = 2) out vec4 third;
layout(binding = 9) uniform sampler2D picture;
layout(binding = 9) uniform sampler3D volume;
layout(binding = 2) uniform Block
{
    vec4 addend;
};

void main()
{
    if (source == 1u)
        first = texture(picture, vec2(coord.x, coord.y)) + addend;
    else if (source == 2u)
        first = texture(volume, vec3(coord.xy, addend.z));
    else
        first = color;
    third = first.bgra;
    gl_FragDepth = 0.25;
}
