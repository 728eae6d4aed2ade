#include "support/catch.h"
#include "tests/faults/child.h"
#include "tests/faults/layer/plan.h"
#include "tests/faults/scene.h"

TEST_CASE("vertices stream through a discrete GPU's memory only if its BAR is large", "[memory]")
{
    const bool is_large = GENERATE(false, true);
    const ChildReport report = in_child([&] {
        setenv("FAULTS_IMITATE", "discrete", 1);
        Plan &plan = fault_plan();
        plan.has_resizable_bar = is_large;
        expect(!run_scene().has_report(), "the scene fails");
        expect((plan.bar_allocations > 0) == is_large, "the wrong memory was chosen");
    });
    CHECK(report.fault == "");
}
