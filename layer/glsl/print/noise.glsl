/* The noise functions of section 8.9: four unrelated channels of gradient noise within [-1, 1]. */
uvec4 scramble(uvec4 bits)
{
    bits = bits * 1664525u + 1013904223u;
    bits += bits.yzwx * bits.wxyz;
    bits ^= bits >> 16u;
    return bits + bits.yzwx * bits.wxyz;
}

/* A channel's gradient is the four bytes of its hash. */
float slope(uint hash, vec4 offset)
{
    return dot(unpackSnorm4x8(hash), offset);
}

vec4 gradient_noise(vec4 point)
{
    vec4 within = fract(point), sum = vec4(0.0);
    vec4 fade = within * within * within * (within * (within * 6.0 - 15.0) + 10.0);
    for (int i = 0; i < 16; i++) {
        ivec4 corner = ivec4(i) >> ivec4(0, 1, 2, 3) & 1;
        uvec4 hash = scramble(uvec4(ivec4(floor(point)) + corner));
        vec4 offset = within - vec4(corner), weights = mix(1.0 - fade, fade, vec4(corner));
        sum += weights.x * weights.y * weights.z * weights.w *
               vec4(slope(hash.x, offset), slope(hash.y, offset), slope(hash.z, offset),
                    slope(hash.w, offset));
    }
    return clamp(1.5 * sum, -1.0, 1.0);
}
