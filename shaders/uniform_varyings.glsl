/* Passes uniforms on to the fragment stage, for the pipelines that ask: see vk/shader.h. */

#define EACH_UNIFORM_VARYING(m) \
    m(0) m(1) m(2) m(3) m(4) m(5) m(6) m(7) m(8) m(9) m(10) m(11) m(12) m(13) m(14) m(15)

layout(std140, binding = BINDING_UNIFORM_VARYINGS) uniform PassedBlock
{
    ivec4 passed_uniforms[16];
};

#define DECLARE_UNIFORM_VARYING(i) layout(location = VARYING_UNIFORMS + i) flat out ivec4 uniform_varying_##i;
EACH_UNIFORM_VARYING(DECLARE_UNIFORM_VARYING)

void pass_uniforms_on()
{
#define PASS_UNIFORM(i) uniform_varying_##i = passed_uniforms[i];
    EACH_UNIFORM_VARYING(PASS_UNIFORM)
}
