#include "tests/vk/rig.h"

#include <cmath>
#include <cstring>
#include <random>

namespace
{

const uint32_t ARITHMETIC_COMPUTE[] =
#include "tests/vk/arithmetic.spv.h"
    ;

struct Operands {
    int32_t a, b, c, size;
    float dividend, divisor, coordinate, unused;
};

struct Results {
    int32_t quotient, remainder, product;
    float ratio, root, unused[3];
};

/* Short numbers are as common as long ones, so that ties and exact results are too. */
Operands random_operands(std::mt19937 &engine)
{
    auto positive = [&](unsigned bits) { return int32_t(engine() % (2u << engine() % bits)) + 1; };
    auto either_sign = [&](auto value) { return engine() % 2 ? value : -value; };
    auto any_float = [&] {
        return either_sign(std::ldexp(float(positive(24)), int(engine() % 60) - 40));
    };
    int32_t c = positive(30), b = int32_t(engine() % uint32_t(c + 1));
    float coordinate = std::ldexp(float(positive(24)), -9 - int(engine() % 20));
    return {either_sign(positive(30)),
            either_sign(b),
            c,
            positive(14),
            any_float(),
            any_float(),
            either_sign(coordinate),
            0};
}

} // namespace

TEST_CASE("the line rule's arithmetic is exact on a device that divides badly", "[vk]")
{
    constexpr uint32_t COUNT = 1 << 17;
    Rig rig;
    std::mt19937 engine{Catch::rngSeed()};
    std::vector<Operands> operands(COUNT);
    for (Operands &each : operands)
        each = random_operands(engine);

    gpu_kernel kernel{};
    void *room = gpu_stream(rig.device, COUNT * sizeof(Operands), &kernel.buffers[6]);
    REQUIRE(room);
    memcpy(room, operands.data(), COUNT * sizeof(Operands));
    gpu_buffer *buffer =
        gpu_buffer_create(rig.device, COUNT * sizeof(Results), GPU_MEMORY_READBACK);
    kernel.buffers[7] = {buffer, 0, COUNT * sizeof(Results)};
    kernel.shader = gpu_shader_built_in(rig.device, ARITHMETIC_COMPUTE, sizeof ARITHMETIC_COMPUTE);
    const uint32_t task = 0;
    REQUIRE(gpu_prepass_add(rig.device, &kernel, &task, sizeof task, COUNT / 64));
    const auto *results = static_cast<const Results *>(gpu_buffer_read(buffer));
    REQUIRE(results);

    int wrong_divisions = 0, wrong_products = 0, wrong_ratios = 0, wrong_roots = 0;
    for (const Operands &in : operands) {
        const Results &out = *results++;
        wrong_divisions += out.remainder < 0 || out.remainder >= in.c ||
                           int64_t(out.quotient) * in.c + out.remainder != int64_t(in.a) * in.b;
        wrong_products += out.product != std::lrint(double(in.coordinate) * in.size);
        wrong_ratios += out.ratio != in.dividend / in.divisor;
        wrong_roots += out.root != std::sqrt(std::fabs(in.dividend));
    }
    gpu_buffer_unref(buffer);
    CHECK(wrong_divisions == 0);
    CHECK(wrong_products == 0);
    CHECK(wrong_ratios == 0);
    CHECK(wrong_roots == 0);
}
