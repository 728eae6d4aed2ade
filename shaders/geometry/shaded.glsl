/* A shaded vertex in scratch memory: its position, its varyings in order of slot, and its notes. */

layout(constant_id = KEY_SHADED) const uint shaded_key = 0u;

bool is_shaded(int slot)
{
    return (shaded_key >> slot & 1u) != 0u;
}

uint shaded_offset(int slot)
{
    return 1u + uint(bitCount(shaded_key & ((1u << slot) - 1u)));
}

uint notes_offset()
{
    return shaded_offset(VARYING_SHAPE);
}

vec4 load_vector(uint address)
{
    return uintBitsToFloat(scratch[address]);
}

/* Where a varying is that a face takes, given the vertex and the one that gives the colours. */
uint varying_address(int slot, uint vertex, uint colors, bool is_back)
{
    if (slot >= VARYING_BACK_COLOR)
        return vertex + shaded_offset(slot);
    bool takes_back = is_shaded(slot + VARYING_BACK_COLOR) && is_back;
    return colors + (takes_back ? shaded_offset(slot + VARYING_BACK_COLOR) : shaded_offset(slot));
}
