#include "support/catch.h"

extern "C" {
#include "vk/device/adapter.h"
}

namespace
{

gpu_surveyed_device device(const char *kind, const char *problem = nullptr)
{
    gpu_surveyed_device made = {};
    made.kind = kind;
    made.problem = problem;
    made.is_cpu = std::string(kind) == "CPU";
    return made;
}

struct gpu_survey choose(const std::vector<gpu_surveyed_device> &devices)
{
    struct gpu_survey survey = {};
    for (const gpu_surveyed_device &each : devices)
        survey.devices[survey.count++] = each;
    vk_choose_device(&survey);
    return survey;
}

} // namespace

TEST_CASE("the first usable GPU in the system's order is chosen", "[choice]")
{
    CHECK(choose({device("integrated GPU"), device("discrete GPU")}).chosen == 0);
    CHECK(choose({device("discrete GPU"), device("integrated GPU")}).chosen == 0);
    CHECK(choose({device("CPU"), device("virtual GPU"), device("discrete GPU")}).chosen == 1);

    const struct gpu_survey second = choose({device("discrete GPU", "old"), device("other")});
    CHECK(second.chosen == 1);
    CHECK(std::string(second.warning).empty());
    CHECK(choose({device("discrete GPU", "old")}).chosen == -1);
}
