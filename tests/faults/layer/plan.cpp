#include "tests/faults/layer/plan.h"

thread_local const std::function<void(Site)> *Plan::observer;

void Plan::arm(const Fault &wanted, long nth)
{
    fault = wanted;
    calls_left = nth;
    strikes = 0;
    site = wanted.site;
}

void Plan::disarm()
{
    site = Site::NOWHERE;
}

VkResult Plan::outcome(Site where)
{
    if (observer)
        (*observer)(where);
    if (where != site)
        return VK_SUCCESS;
    const long left = calls_left--;
    if (left > 0 || (left < 0 && !fault.persists))
        return VK_SUCCESS;
    strikes++;
    return fault.result;
}

Plan &fault_plan()
{
    static Plan &plan = *new Plan; /* Vulkan may be called during exit */
    return plan;
}
