#include "icd/x11/requests.h"

#include <stdlib.h>
#include <string.h>

enum { WORD_BYTES = 4 };

void x11_requests_init(struct x11_requests *requests, xcb_connection_t *connection)
{
    static const char *const names[DRAWING_EXTENSION_COUNT] = {"RENDER", "MIT-SHM",
                                                               "DOUBLE-BUFFER"};
    xcb_query_extension_cookie_t cookies[DRAWING_EXTENSION_COUNT];
    *requests = (struct x11_requests){0};
    for (int i = 0; i < DRAWING_EXTENSION_COUNT; i++)
        cookies[i] = xcb_query_extension(connection, (uint16_t)strlen(names[i]), names[i]);
    for (int i = 0; i < DRAWING_EXTENSION_COUNT; i++) {
        xcb_query_extension_reply_t *reply =
            xcb_query_extension_reply(connection, cookies[i], NULL);
        if (reply && reply->present)
            requests->drawing_extensions[i] = reply->major_opcode;
        free(reply);
    }
}

static bool follows_frames(const struct x11_requests *requests, uint8_t opcode)
{
    /* The core protocol numbers together all that draws or reads pixels. */
    return (opcode >= XCB_CLEAR_AREA && opcode <= XCB_IMAGE_TEXT_16) ||
           opcode == XCB_DESTROY_WINDOW || opcode == XCB_DESTROY_SUBWINDOWS ||
           opcode == XCB_GRAB_SERVER ||
           memchr(requests->drawing_extensions, opcode, DRAWING_EXTENSION_COUNT);
}

/* Xlib never parts a request's header. With BIG-REQUESTS, a length of 0 is followed by a longer. */
static uint64_t request_size(const uint8_t *bytes, size_t size)
{
    uint16_t words = 1;
    uint32_t many_words = 1;
    if (size >= WORD_BYTES)
        memcpy(&words, bytes + 2, sizeof words);
    if (words == 0 && size >= 2 * WORD_BYTES)
        memcpy(&many_words, bytes + WORD_BYTES, sizeof many_words);
    return (uint64_t)(words ? words : many_words ? many_words : 1) * WORD_BYTES;
}

static uint32_t drawn_on(const uint8_t *bytes, size_t size)
{
    uint32_t drawable = 0;
    if (bytes[0] >= XCB_POLY_POINT && bytes[0] <= XCB_IMAGE_TEXT_16 && bytes[0] != XCB_GET_IMAGE &&
        size >= 2 * WORD_BYTES && (bytes[2] || bytes[3]))
        memcpy(&drawable, bytes + WORD_BYTES, sizeof drawable);
    return drawable;
}

void x11_requests_read(struct x11_requests *requests, const uint8_t *bytes, size_t size,
                       void (*follow)(void *data, uint32_t drawn_on), void *data)
{
    const bool had_grab = requests->has_grab;
    uint64_t at = requests->bytes_left;
    for (; at < size; at += request_size(bytes + at, size - (size_t)at)) {
        const uint8_t opcode = bytes[at];
        if (!had_grab && follows_frames(requests, opcode))
            follow(data, drawn_on(bytes + at, size - (size_t)at));
        if (opcode == XCB_GRAB_SERVER || opcode == XCB_UNGRAB_SERVER)
            requests->has_grab = opcode == XCB_GRAB_SERVER;
    }
    requests->bytes_left = at - size;
}
