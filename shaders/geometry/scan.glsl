/* Sums of the stipple counter's steps within a work group, which start again at each reset. */

#define RESETS (1u << 31)

shared uint partial_sums[GROUP_SIZE];

uint add_steps(uint earlier, uint later)
{
    return (later & RESETS) != 0u ? later : earlier + later;
}

/* Returns the sum over the invocations before this one. Every invocation must call it. */
uint sum_of_earlier(uint steps)
{
    uint self = gl_LocalInvocationID.x;
    partial_sums[self] = steps;
    for (uint reach = 1u; reach < GROUP_SIZE; reach *= 2u) {
        barrier();
        steps = add_steps(self >= reach ? partial_sums[self - reach] : 0u, steps);
        barrier();
        partial_sums[self] = steps;
    }
    barrier();
    return self > 0u ? partial_sums[self - 1u] : 0u;
}

uint within_period(uint steps, uint period)
{
    return steps & RESETS | (steps & ~RESETS) % period;
}
