#version 450

layout(local_size_x = 1) in;
layout(std430, binding = 1) readonly buffer Tasks
{
    uvec4 task_count;
    uvec4 tasks[]; /* the first group, and the addresses to read and to write */
};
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
    for (uint i = 0u; i < task_count.x; i++) {
        if (tasks[i].x == gl_WorkGroupID.x)
            to[tasks[i].z] = from[tasks[i].y] + vec4(0.2, 0, 0, 0);
    }
}
