/* glPixelStore, glPixelTransfer and glPixelZoom. */
#include "gl/context/context.h"
#include "gl/pixel/commands.h"

static bool *store_flag(struct gl_state *state, GLenum pname)
{
    switch (pname) {
    case GL_PACK_SWAP_BYTES:
        return &state->pack.swap_bytes;
    case GL_PACK_LSB_FIRST:
        return &state->pack.lsb_first;
    case GL_UNPACK_SWAP_BYTES:
        return &state->unpack.swap_bytes;
    case GL_UNPACK_LSB_FIRST:
        return &state->unpack.lsb_first;
    default:
        return NULL;
    }
}

static GLint *store_count(struct gl_state *state, GLenum pname)
{
    bool packs = (pname >= GL_PACK_ROW_LENGTH && pname <= GL_PACK_ALIGNMENT) ||
                 pname == GL_PACK_SKIP_IMAGES || pname == GL_PACK_IMAGE_HEIGHT;
    struct gl_state_store *store = packs ? &state->pack : &state->unpack;
    switch (pname) {
    case GL_PACK_ROW_LENGTH:
    case GL_UNPACK_ROW_LENGTH:
        return &store->row_length;
    case GL_PACK_IMAGE_HEIGHT:
    case GL_UNPACK_IMAGE_HEIGHT:
        return &store->image_height;
    case GL_PACK_SKIP_PIXELS:
    case GL_UNPACK_SKIP_PIXELS:
        return &store->skip_pixels;
    case GL_PACK_SKIP_ROWS:
    case GL_UNPACK_SKIP_ROWS:
        return &store->skip_rows;
    case GL_PACK_SKIP_IMAGES:
    case GL_UNPACK_SKIP_IMAGES:
        return &store->skip_images;
    case GL_PACK_ALIGNMENT:
    case GL_UNPACK_ALIGNMENT:
        return &store->alignment;
    default:
        return NULL;
    }
}

void gl_pixel_store(struct gl_context *ctx, GLenum pname, struct gl_values values)
{
    bool *flag = store_flag(&ctx->state, pname);
    GLint *count = store_count(&ctx->state, pname), value = gl_value_int(values);
    bool is_alignment = pname == GL_PACK_ALIGNMENT || pname == GL_UNPACK_ALIGNMENT;
    if (flag)
        *flag = gl_value_float(values, 0) != 0;
    else if (!count)
        gl_bad_enum(ctx, "pname", pname);
    else if (value < 0 || (is_alignment && value != 1 && value != 2 && value != 4 && value != 8))
        gl_error(ctx, GL_INVALID_VALUE, "the mode cannot be %d", value);
    else
        *count = value;
}

static float *transfer_number(struct gl_state_transfer *modes, GLenum pname)
{
    static const GLenum scales[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE};
    static const GLenum biases[] = {GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS};
    for (int c = 0; c < 4; c++) {
        if (pname == scales[c])
            return &modes->scale[c];
        if (pname == biases[c])
            return &modes->bias[c];
    }
    if (pname == GL_DEPTH_SCALE)
        return &modes->depth_scale;
    return pname == GL_DEPTH_BIAS ? &modes->depth_bias : NULL;
}

void gl_pixel_transfer(struct gl_context *ctx, GLenum pname, struct gl_values values)
{
    struct gl_state_transfer *modes = &ctx->state.transfer;
    float *number = transfer_number(modes, pname), value = gl_value_float(values, 0);
    if (number)
        *number = value;
    else if (pname == GL_MAP_COLOR)
        modes->map_color = value != 0;
    else if (pname == GL_MAP_STENCIL)
        modes->map_stencil = value != 0;
    else if (pname == GL_INDEX_SHIFT)
        modes->index_shift = gl_value_int(values);
    else if (pname == GL_INDEX_OFFSET)
        modes->index_offset = gl_value_int(values);
    else
        gl_bad_enum(ctx, "pname", pname);
}

void gl_pixel_zoom(struct gl_context *ctx, GLfloat xfactor, GLfloat yfactor)
{
    ctx->state.zoom_x = xfactor;
    ctx->state.zoom_y = yfactor;
}
