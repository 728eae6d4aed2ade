#include "state/checks.h"

#include "stress/misuser.h"
#include "stress/scenes.h"

#include <ctime>
#include <regex>

uint64_t stress_setting(const char *variable, uint64_t otherwise)
{
    const char *text = getenv(variable);
    return text ? std::stoull(text) : otherwise;
}

/* Indices of commands, each as often as its share. There are many variants of few attributes. */
static std::vector<size_t> weighted_commands()
{
    const std::regex variant("gl(Vertex(Attrib)?|(Secondary)?Color|(Multi)?TexCoord|Normal|"
                             "(Raster|Window)Pos)[1-4].*");
    const std::regex central("gl(Enable|Bind|Draw|CallList|Pop).*|.*(Image|Pixels|Bitmap|Blit).*");
    std::vector<size_t> indices;
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        const char *name = COMMANDS[i].name;
        int share = std::regex_match(name, variant) ? 1 : std::regex_match(name, central) ? 16 : 4;
        indices.insert(indices.end(), share, i);
    }
    return indices;
}

enum { INSIDE_PRIMITIVE = -1 };

/* 0, GL_COMPILE, GL_COMPILE_AND_EXECUTE or INSIDE_PRIMITIVE. */
static GLint current_mode()
{
    GLint mode = INSIDE_PRIMITIVE;
    glGetIntegerv(GL_LIST_MODE, &mode);
    return mode;
}

static double processor_seconds()
{
    timespec now = {};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

Misuser::Misuser(uint64_t seed) : dice(seed), good_seeds(COMMAND_COUNT)
{
    surroundings.uses_client_arrays = dice.percent(50);
}

void Misuser::timed(const std::string &description, const std::function<void()> &action)
{
    static const bool traces = stress_setting("STRESS_TRACE", 0);
    if (traces)
        fprintf(stderr, "%s\n", description.c_str());
    double start = processor_seconds();
    action();
    double seconds = processor_seconds() - start;
    /* A list that calls itself rightly runs as often as lists may nest. */
    if (description.rfind("glCallList", 0) == 0 || description == "make_list")
        seconds /= 64;
    if (seconds > slowest_seconds) {
        slowest_seconds = seconds;
        slowest_step = description;
    }
}

void Misuser::call(size_t index)
{
    const Command &command = COMMANDS[index];
    auto &good = good_seeds[index];
    std::vector<uint64_t> seeds(command.parameter_count);
    bool varies = !good.empty() && dice.percent(75);
    if (varies)
        seeds = good[dice.below(good.size())];
    for (uint64_t &seed : seeds)
        if (!varies || dice.below(seeds.size()) == 0)
            seed = dice.roll();

    Arguments arguments(command, seeds, surroundings);
    bool is_checked = current_mode() == 0;
    glGetError();
    timed(arguments.describe(), [&] {
        int64_t result = command.invoke(look_up<GlFunction>(command.name), arguments.values());
        if (result > 1 && result < GL_INVALID_ENUM)
            surroundings.remember(result);
    });
    if (!is_checked)
        return;
    if (glGetError() != GL_NO_ERROR) {
        refused++;
        /* Until a call has passed, there is nothing to vary. */
        if (good.empty() && dice.percent(90))
            call(index);
        return;
    }
    accepted++;
    good.push_back(seeds);
}

void Misuser::step()
{
    static const std::vector<size_t> commands = weighted_commands();
    GLint mode = current_mode();
    if (mode == INSIDE_PRIMITIVE && dice.percent(15)) {
        timed("glEnd()", glEnd);
    } else if (mode > 0 && dice.percent(4)) {
        timed("glEndList()", glEndList);
    } else if (mode != INSIDE_PRIMITIVE && dice.percent(10)) {
        const Scene &scene = any_scene(dice);
        timed(scene.name, [&] { scene.play(dice, surroundings); });
    } else {
        call(commands[dice.below(commands.size())]);
    }
}

void Misuser::run(int steps)
{
    for (int i = 0; i < steps; i++)
        step();
    glEnd();
    glEndList();
    timed("glFinish()", glFinish);
    glGetError();
}
