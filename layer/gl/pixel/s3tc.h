/* S3TC blocks to and from tightly packed RGBA bytes. Needs no context. */
#ifndef VELLUM_GL_PIXEL_S3TC_H
#define VELLUM_GL_PIXEL_S3TC_H

#include <stddef.h>
#include <stdint.h>

enum s3tc_encoding { S3TC_NONE, S3TC_DXT1, S3TC_DXT1_ALPHA, S3TC_DXT3, S3TC_DXT5 };

/* Bytes of an image, which is a whole number of 4x4 blocks. */
size_t s3tc_size(enum s3tc_encoding encoding, uint32_t width, uint32_t height);

void s3tc_encode(enum s3tc_encoding encoding, uint8_t *blocks, const uint8_t *rgba, uint32_t width,
                 uint32_t height);
void s3tc_decode(enum s3tc_encoding encoding, uint8_t *rgba, const uint8_t *blocks, uint32_t width,
                 uint32_t height);

#endif
