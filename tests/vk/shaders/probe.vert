#version 450

layout(location = 0) in vec4 position;
layout(location = 20) in vec4 color;
layout(location = 3) out vec4 coord_out;
layout(location = 32) out vec4 color_out;

void main()
{
    gl_Position = position;
    coord_out = position * 0.5 + 0.5;
    color_out = color;
}
