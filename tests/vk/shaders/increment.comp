#version 450

layout(local_size_x = 1) in;
layout(std430, binding = 6) readonly buffer Input
{
    vec4 from[];
};
layout(std430, binding = 7) writeonly buffer Output
{
    vec4 to[];
};

void main()
{
    to[gl_GlobalInvocationID.x] = from[gl_GlobalInvocationID.x] + vec4(0.2, 0, 0, 0);
}
