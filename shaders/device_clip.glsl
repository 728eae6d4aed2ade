/* Clip distances for a device that clips by them. */
layout(location = VARYING_DEVICE_CLIP) out float device_clip_distances[MAX_CLIP_PLANES];

void emit_clip_distances(vec4 first, vec4 rest)
{
    device_clip_distances = float[](first.x, first.y, first.z, first.w, rest.x, rest.y);
}
