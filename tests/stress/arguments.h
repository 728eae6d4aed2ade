/* Random arguments: wrong in every way but for pointing at memory that is not there. */
#ifndef VELLUM_TESTS_STRESS_ARGUMENTS_H
#define VELLUM_TESTS_STRESS_ARGUMENTS_H

#include "stress/commands.h"
#include "stress/dice.h"

#include <array>
#include <string>
#include <vector>

/* The largest of the small numbers. No image, count or stride lies between it and the limits. */
constexpr int SMALL = 65;

/* What outlives a call. */
struct Surroundings {
    bool uses_client_arrays = false;
    std::array<int64_t, 16> recent_names = {}; /* that the driver has given out */
    std::vector<char> output;

    Surroundings();
    void remember(int64_t name);
};

/* Input enough for any small image or array: noise, coordinates or small integers. */
const void *any_data(Dice &dice);

class Arguments
{
  public:
    /* Each argument follows from its own seed, so that a call can be varied in one place. */
    Arguments(const Command &command, const std::vector<uint64_t> &seeds,
              Surroundings &surroundings);

    const Argument *values() const;
    std::string describe() const;

  private:
    int64_t integer(const Parameter &parameter, Dice &dice);
    int64_t number(const Parameter &parameter, Dice &dice);
    double real(const Parameter &parameter, Dice &dice);
    void *pointer(const Parameter &parameter, Dice &dice);
    size_t known_length(const Parameter &parameter) const;
    void *allocate(size_t size);
    void *input(const Parameter &parameter, Dice &dice);
    void *output(const Parameter &parameter);
    void *text(Dice &dice);
    void *indices(Dice &dice) const;
    void *pixels(bool packs, Dice &dice) const;
    template <typename Make> void *pointer_list(Make make);

    const Command &command;
    Surroundings &surroundings;
    std::vector<Argument> arguments;
    /* Each has just the size that the call may touch, for AddressSanitizer to watch. */
    std::vector<std::vector<char>> blocks;
    bool is_huge = false; /* a size is beyond what any client memory here has */
    int64_t text_length = 0;
};

#endif
