/* Notes the names and labels that a tool would see, and claims to be one if the plan says so. */
#include "tests/faults/layer/hooks.h"
#include "tests/faults/layer/plan.h"

#include <map>

namespace
{

auto &open_labels = *new std::map<VkCommandBuffer, std::vector<std::string>>;

VkResult get_tools(VkPhysicalDevice, uint32_t *count, VkPhysicalDeviceToolProperties *out)
{
    VkPhysicalDeviceToolProperties tool = {};
    tool.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TOOL_PROPERTIES;
    tool.purposes = VK_TOOL_PURPOSE_DEBUG_MARKERS_BIT_EXT;
    return list(std::vector(fault_plan().is_tool ? 1 : 0, tool), count, out);
}

VkResult set_name(VkDevice, const VkDebugUtilsObjectNameInfoEXT *info)
{
    const std::lock_guard guard(fault_plan().heard.lock);
    fault_plan().heard.names.insert(info->pObjectName);
    return VK_SUCCESS;
}

void begin_label(VkCommandBuffer commands, const VkDebugUtilsLabelEXT *label)
{
    const std::lock_guard guard(fault_plan().heard.lock);
    open_labels[commands].emplace_back(label->pLabelName);
}

void end_label(VkCommandBuffer commands)
{
    const std::lock_guard guard(fault_plan().heard.lock);
    std::vector<std::string> &labels = open_labels[commands];
    if (labels.empty())
        fault_plan().heard.unbalanced_labels++;
    else
        labels.pop_back();
}

VkResult end_commands(VkCommandBuffer commands)
{
    const std::lock_guard guard(fault_plan().heard.lock);
    fault_plan().heard.unbalanced_labels += open_labels[commands].size();
    open_labels.erase(commands);
    return next<end_commands>(commands);
}

void note_draw(VkCommandBuffer commands)
{
    if (!fault_plan().heard.notes_draws)
        return;
    const std::lock_guard guard(fault_plan().heard.lock);
    for (const std::string &label : open_labels[commands])
        fault_plan().heard.draws += label + "/";
    fault_plan().heard.draws += "draw ";
}

void draw_indexed(VkCommandBuffer commands, uint32_t count, uint32_t instances, uint32_t first,
                  int32_t offset, uint32_t first_instance)
{
    note_draw(commands);
    next<draw_indexed>(commands, count, instances, first, offset, first_instance);
}

} // namespace

std::vector<Hook> listening_hooks()
{
    return {
        HOOK(GetPhysicalDeviceToolProperties, get_tools),
        HOOK(SetDebugUtilsObjectNameEXT, set_name),
        HOOK(CmdBeginDebugUtilsLabelEXT, begin_label),
        HOOK(CmdEndDebugUtilsLabelEXT, end_label),
        HOOK(EndCommandBuffer, end_commands),
        HOOK(CmdDrawIndexed, draw_indexed),
    };
}
