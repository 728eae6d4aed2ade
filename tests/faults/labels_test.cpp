/* What a tool such as RenderDoc is told. */
#include "support/catch.h"
#include "tests/faults/context.h"
#include "tests/faults/layer/plan.h"

namespace
{

void push(const char *name)
{
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, name);
}

void draw_in_groups()
{
    const Context other, context;
    fault_plan().heard.notes_draws = true;
    glRecti(0, 0, 1, 1);
    push("a");
    glRecti(0, 0, 1, 1);
    push("b");
    glRecti(0, 0, 1, 1);
    other.make_current();
    glRecti(0, 0, 1, 1);
    context.make_current();
    glRecti(0, 0, 1, 1);
    glPopDebugGroup();
    push("c");
    glRecti(0, 0, 1, 1);
    glPopDebugGroup();
    glPopDebugGroup();
    glRecti(0, 0, 1, 1);
    glFinish();
}

} // namespace

TEST_CASE("a tool sees draws in their debug groups, and objects with names", "[labels]")
{
    const auto check = [] {
        fault_plan().is_tool = true;
        draw_in_groups();
        const Plan::Heard &heard = fault_plan().heard;
        expect(heard.draws == "draw a/draw a/b/draw draw a/b/draw a/c/draw draw ", heard.draws);
        expect(heard.unbalanced_labels == 0, "a command buffer's labels do not balance");
        for (const char *name : {"colour target 8x8", "draws", "timeline", "buffer of buffer.c"})
            expect(heard.names.count(name), std::string("nothing is named ") + name);
    };
    CHECK(in_child(check).fault == "");
}

TEST_CASE("with no tool, nothing is named and debug groups end no batch", "[labels]")
{
    const auto check = [] {
        draw_in_groups();
        const Plan::Heard &heard = fault_plan().heard;
        expect(heard.draws == "draw draw draw ", heard.draws);
        expect(heard.names.empty(), "an object is named");
    };
    CHECK(in_child(check, Validation::OFF).fault == "");
}
