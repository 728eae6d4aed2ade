/* Passes uniforms on to the fragment stage, for the pipelines that ask: see vk/shader.h. */

#define EACH_RELAYED_ROW(m) \
    m(0) m(1) m(2) m(3) m(4) m(5) m(6) m(7) m(8) m(9) m(10) m(11) m(12) m(13) m(14) m(15)

layout(std140, binding = BINDING_RELAY) uniform RelayBlock
{
    ivec4 relayed_rows[16];
};

#define DECLARE_RELAY(i) layout(location = VARYING_RELAY + i) flat out ivec4 relay_##i;
EACH_RELAYED_ROW(DECLARE_RELAY)

void relay_uniforms()
{
#define RELAY(i) relay_##i = relayed_rows[i];
    EACH_RELAYED_ROW(RELAY)
}
