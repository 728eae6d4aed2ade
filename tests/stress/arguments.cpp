#include "stress/arguments.h"

#include "stress/scenes.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <sstream>

/* Holds an image of SMALL cubed float texels, with SMALL skipped in each direction. */
constexpr size_t ARENA_SIZE = 16 << 20;

Surroundings::Surroundings() : output(ARENA_SIZE) {}

void Surroundings::remember(int64_t name)
{
    std::copy_backward(recent_names.begin(), recent_names.end() - 1, recent_names.end());
    recent_names[0] = name;
}

static std::vector<uint32_t> make_arena()
{
    constexpr size_t PART = 1 << 16;
    std::vector<uint32_t> words(3 * PART + ARENA_SIZE / sizeof(uint32_t));
    Dice dice(0);
    for (size_t i = 0; i < PART; i++) {
        float coordinate = dice.between(-8, 72);
        words[i] = dice.roll();
        memcpy(&words[PART + i], &coordinate, sizeof coordinate);
        words[2 * PART + i] = dice.below(8);
    }
    return words;
}

const void *any_data(Dice &dice)
{
    static const std::vector<uint32_t> arena = make_arena();
    const char *start = reinterpret_cast<const char *>(&arena[dice.below(3) << 16]);
    return start + (dice.percent(10) ? dice.below(64) : 8 * dice.below(64));
}

static int64_t small_number(Dice &dice)
{
    if (dice.percent(6))
        return dice.one_of<int64_t>({-1, -1, -2, -SMALL, INT32_MIN});
    if (dice.percent(55))
        return dice.below(5);
    return dice.percent(50) ? 1 << dice.below(7) : dice.below(SMALL + 1);
}

static int64_t huge_number(Scalar scalar, Dice &dice)
{
    if (scalar == Scalar::Int64 && dice.percent(50))
        return dice.one_of<int64_t>({INT64_MAX, INT64_MIN, (int64_t{1} << 32) + 4});
    return dice.one_of<int64_t>({INT32_MAX, INT32_MAX - 1, (1 << 30) + 1});
}

static GLenum enumerant(Enumerants from, Dice &dice)
{
    if (dice.percent(2))
        return dice.roll();
    if (dice.percent(12))
        from = ALL_ENUMERANTS;
    return from.values[dice.below(from.count)];
}

int64_t Arguments::number(const Parameter &parameter, Dice &dice)
{
    if (dice.percent(8))
        return huge_number(parameter.scalar, dice);
    if (dice.percent(8))
        return dice.one_of<int64_t>({127, 255, 256, 4096, 32767, 65537, -4096});
    return small_number(dice);
}

int64_t Arguments::integer(const Parameter &parameter, Dice &dice)
{
    switch (parameter.meaning) {
    case Meaning::Enumerant:
        return enumerant(parameter.enumerants, dice);
    case Meaning::Setting:
        return dice.percent(50) ? enumerant(parameter.enumerants, dice) : number(parameter, dice);
    case Meaning::Bits:
        return enumerant(parameter.enumerants, dice) | dice.one_of<GLenum>({0, 0, 1, 2, 0x4500});
    case Meaning::Name:
        if (dice.percent(45))
            return surroundings.recent_names[dice.below(surroundings.recent_names.size())];
        return dice.percent(85) ? dice.below(8) : number(parameter, dice);
    case Meaning::IndexType:
        if (!surroundings.uses_client_arrays && dice.percent(30))
            return GL_UNSIGNED_INT;
        return dice.one_of<GLenum>({GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_FLOAT});
    case Meaning::Span:
        if (surroundings.uses_client_arrays)
            return small_number(dice);
        [[fallthrough]];
    case Meaning::Extent:
    case Meaning::Bytes:
        if (dice.percent(6)) {
            is_huge = true;
            return huge_number(parameter.scalar, dice);
        }
        if (parameter.meaning == Meaning::Bytes && dice.percent(70))
            return 8 << dice.below(12);
        [[fallthrough]];
    case Meaning::Length:
    case Meaning::TextLength:
        return small_number(dice);
    default:
        return number(parameter, dice);
    }
}

double Arguments::real(const Parameter &parameter, Dice &dice)
{
    if (parameter.meaning == Meaning::Setting && dice.percent(50))
        return static_cast<double>(integer(parameter, dice));
    if (dice.percent(12))
        return dice.one_of<double>(
            {NAN, INFINITY, -INFINITY, 3e38, -1e30, 1e-40, 3e9, -1e6, 1e300});
    if (dice.percent(40))
        return dice.one_of<double>({0, 0, 1, 1, 0.5, -1, 2});
    return dice.percent(50) ? dice.between(-1, 1) : dice.between(-8, 72);
}

/* SIZE_MAX if it is not known, or the call must be refused. */
size_t Arguments::known_length(const Parameter &parameter) const
{
    int64_t count =
        parameter.length_parameter < 0 ? 1 : arguments[parameter.length_parameter].integer;
    if (parameter.length == 0 || count > 1 << 20)
        return SIZE_MAX;
    return std::max<int64_t>(count, 0) * parameter.length;
}

static size_t size_of(Scalar scalar)
{
    const size_t sizes[] = {1, 2, 4, 8, 4, 8};
    return sizes[static_cast<int>(scalar)];
}

void *Arguments::allocate(size_t size)
{
    return blocks.emplace_back(std::max<size_t>(size, 1)).data();
}

void *Arguments::input(const Parameter &parameter, Dice &dice)
{
    /* Evaluators' control points are the longest arrays of unknown length. */
    size_t known = known_length(parameter), count = known == SIZE_MAX ? SMALL * SMALL : known;
    size_t size = size_of(parameter.scalar);
    char *block = static_cast<char *>(allocate(count * size));
    for (size_t i = 0; i < std::min<size_t>(count, SMALL); i++) {
        if (parameter.scalar == Scalar::Float) {
            reinterpret_cast<float *>(block)[i] = static_cast<float>(real(parameter, dice));
        } else if (parameter.scalar == Scalar::Double) {
            reinterpret_cast<double *>(block)[i] = real(parameter, dice);
        } else {
            int64_t value = integer(parameter, dice);
            memcpy(block + i * size, &value, size);
        }
    }
    return block;
}

void *Arguments::output(const Parameter &parameter)
{
    /* gl.xml's fixed lengths of results are not to be trusted. */
    size_t count = parameter.length_parameter < 0 ? SIZE_MAX : known_length(parameter);
    return count == SIZE_MAX ? surroundings.output.data()
                             : allocate(count * size_of(parameter.scalar));
}

void *Arguments::text(Dice &dice)
{
    std::string chosen = any_text(dice);
    if (dice.percent(10))
        chosen[dice.below(chosen.size())] = static_cast<char>(dice.roll());
    text_length = static_cast<int64_t>(chosen.size());
    chosen.resize(std::max<size_t>(chosen.size(), SMALL) + 1);
    return memcpy(allocate(chosen.size()), chosen.data(), chosen.size());
}

/* Between glBegin and glEnd there is no answer. */
static GLint ask(GLenum name, GLint otherwise)
{
    glGetIntegerv(name, &otherwise);
    return otherwise;
}

static void *offset(Dice &dice)
{
    if (dice.percent(8))
        return reinterpret_cast<void *>(huge_number(Scalar::Int64, dice));
    return reinterpret_cast<void *>(intptr_t{dice.one_of({0, 0, 0, 1, 4, 8, 12, 1000, -4})});
}

void *Arguments::indices(Dice &dice) const
{
    if (ask(GL_ELEMENT_ARRAY_BUFFER_BINDING, 0))
        return offset(dice);
    return is_huge ? nullptr : const_cast<void *>(any_data(dice));
}

void *Arguments::pixels(bool packs, Dice &dice) const
{
    if (ask(packs ? GL_PIXEL_PACK_BUFFER_BINDING : GL_PIXEL_UNPACK_BUFFER_BINDING, 0))
        return offset(dice);
    /* Textures and pixel maps have limits, and must refuse before they read. */
    bool has_limit = !strncmp(command.name, "glTex", 5) || !strncmp(command.name, "glPixelMap", 10);
    if ((is_huge && !has_limit) || dice.percent(5))
        return nullptr;
    for (const PixelStoreMode &mode : PIXEL_STORE_MODES)
        if (ask(packs ? mode.pack : mode.unpack, INT32_MAX) > SMALL)
            return nullptr;
    return packs ? surroundings.output.data() : const_cast<void *>(any_data(dice));
}

template <typename Make> void *Arguments::pointer_list(Make make)
{
    void **list = static_cast<void **>(allocate(SMALL * sizeof(void *)));
    std::generate_n(list, SMALL, make);
    return list;
}

void *Arguments::pointer(const Parameter &parameter, Dice &dice)
{
    switch (parameter.passing) {
    case Passing::Input:
        return input(parameter, dice);
    case Passing::Output:
        return output(parameter);
    case Passing::KeptOutput:
        return surroundings.output.data();
    case Passing::Data:
        return dice.percent(10) ? nullptr : const_cast<void *>(any_data(dice));
    case Passing::Text:
        return text(dice);
    case Passing::Texts:
        return pointer_list([&] { return text(dice); });
    case Passing::VertexArray:
        if (ask(GL_ARRAY_BUFFER_BINDING, 0))
            return offset(dice);
        return surroundings.uses_client_arrays ? const_cast<void *>(any_data(dice)) : nullptr;
    case Passing::Indices:
        return indices(dice);
    case Passing::IndexLists:
        return pointer_list([&] { return indices(dice); });
    case Passing::PixelsIn:
    case Passing::PixelsOut:
        return pixels(parameter.passing == Passing::PixelsOut, dice);
    case Passing::Sync:
        return reinterpret_cast<void *>(dice.percent(80) ? surroundings.recent_names[dice.below(4)]
                                                         : dice.roll());
    default:
        return nullptr;
    }
}

Arguments::Arguments(const Command &command, const std::vector<uint64_t> &seeds,
                     Surroundings &surroundings)
    : command(command), surroundings(surroundings), arguments(command.parameter_count)
{
    std::vector<Dice> dice(seeds.begin(), seeds.end());
    const Parameter *parameters = command.parameters;
    /* Values come first, since they decide what the pointers may be. */
    for (size_t i = 0; i < arguments.size(); i++) {
        if (parameters[i].passing == Passing::Value && parameters[i].scalar >= Scalar::Float)
            arguments[i].real = real(parameters[i], dice[i]);
        else if (parameters[i].passing == Passing::Value)
            arguments[i].integer = integer(parameters[i], dice[i]);
    }
    for (size_t i = 0; i < arguments.size(); i++)
        arguments[i].pointer = pointer(parameters[i], dice[i]);
    for (size_t i = 0; i < arguments.size(); i++)
        if (parameters[i].meaning == Meaning::TextLength && dice[i].percent(80))
            arguments[i].integer = text_length;
}

const Argument *Arguments::values() const
{
    return arguments.data();
}

std::string Arguments::describe() const
{
    std::ostringstream out;
    out << std::showbase << command.name << '(';
    for (size_t i = 0; i < arguments.size(); i++) {
        const Parameter &parameter = command.parameters[i];
        out << (i ? ", " : "") << parameter.name << '=';
        if (parameter.passing != Passing::Value)
            out << arguments[i].pointer;
        else if (parameter.scalar >= Scalar::Float)
            out << arguments[i].real;
        else if (parameter.meaning == Meaning::Enumerant || parameter.meaning == Meaning::Bits)
            out << std::hex << arguments[i].integer << std::dec;
        else
            out << arguments[i].integer;
    }
    return out.str() + ')';
}
