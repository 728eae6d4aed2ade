/* Finds the primitives and the vertices of a cover task. */

draw_primitive primitive_at(uint index)
{
    uint address = (task.primitives & ~IN_SCRATCH) + index;
    uvec4 words;
    if ((task.primitives & IN_SCRATCH) != 0u)
        words = scratch[address];
    else
        words = table[address];
    return draw_primitive(words.x, words.y, words.z, words.w);
}

draw_primitive primitive_with(uint item_number)
{
    uint low = 0u;
    for (uint high = task.primitive_count; high - low > 1u;) {
        uint middle = (low + high) / 2u;
        bool is_later = primitive_at(middle).first_item > item_number;
        high = is_later ? middle : high;
        low = is_later ? low : middle;
    }
    return primitive_at(low);
}

uint vertex_at(uint position)
{
    uint number = position;
    if (task.elements != 0u)
        number = scratch[task.elements + position / 4u][position % 4u];
    return task.vertices + uint(clamp(int(number - task.first_vertex), -1, int(task.vertex_count) - 1)) * task.stride;
}
