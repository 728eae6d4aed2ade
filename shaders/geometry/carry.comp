#version 450
/* Each work group of the cover kernel left its sum in x. One work group here puts in y what the
 * counter is at the start of each. */
#define TASK carry_task
#include "kernel.glsl"

#include "scan.glsl"

void main()
{
    uint self = begin_task(), period = task.period_and_flags & ~(CARRY_IN | CARRY_OUT);
    uint share = (task.count + GROUP_SIZE - 1u) / GROUP_SIZE;
    uint first = task.group_sums + min(self * share, task.count);
    uint end = min(first + share, task.group_sums + task.count);
    uint start = (task.period_and_flags & CARRY_IN) != 0u ? scratch[CARRIED_COUNTER].x : 0u;

    uint steps = 0u;
    for (uint address = first; address < end; address++)
        steps = add_steps(steps, scratch[address].x);
    steps = add_steps(start, sum_of_earlier(steps));
    for (uint address = first; address < end; address++) {
        steps = within_period(steps, period);
        scratch[address].y = steps & ~RESETS;
        steps = add_steps(steps, scratch[address].x);
    }
    if (self == GROUP_SIZE - 1u && (task.period_and_flags & CARRY_OUT) != 0u)
        scratch[CARRIED_COUNTER].x = within_period(steps, period);
}
