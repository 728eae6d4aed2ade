/* What every kernel starts with. TASK names the type of its tasks. */
#include "../key.glsl"
#include "../rules/language.glsl"
#include "tasks.h"

layout(local_size_x = GROUP_SIZE) in;

layout(std430, binding = BINDING_TASKS) readonly buffer TaskBlock
{
    uvec4 task_count;
    TASK tasks[];
};
layout(std430, binding = BINDING_TABLE) readonly buffer TableBlock
{
    uvec4 table[];
};
layout(std430, binding = BINDING_VERTICES) buffer ScratchBlock
{
    uvec4 scratch[];
};

TASK task;

/* Finds the work group's task, and returns the invocation's number within that. */
uint begin_task()
{
    uint low = 0u;
    for (uint high = task_count.x; high - low > 1u;) {
        uint middle = (low + high) / 2u;
        bool is_later = tasks[middle].first_group > gl_WorkGroupID.x;
        high = is_later ? middle : high;
        low = is_later ? low : middle;
    }
    task = tasks[low];
    return (gl_WorkGroupID.x - task.first_group) * GROUP_SIZE + gl_LocalInvocationID.x;
}

vec4 table_vector(uint address)
{
    return uintBitsToFloat(table[address]);
}
