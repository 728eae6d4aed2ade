#include "icd/x11/server.h"

#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <xxhash.h>

#include "base/reentry.h"

static void destroy(struct object *object)
{
    struct x11_server *server = (struct x11_server *)object;
    xcb_disconnect(server->watching);
    xcb_disconnect(server->sending);
    for (int i = 0; i < server->screen_count; i++)
        x11_visuals_finish(&server->screens[i]);
    free(server->name);
    free(server);
}

/* An xcb connection does not keep its display's name, but its socket's address gives it away. */
static bool name_peer(xcb_connection_t *connection, char *name, size_t room)
{
    union {
        struct sockaddr any;
        struct sockaddr_un local;
        struct sockaddr_storage largest;
    } peer;
    memset(&peer, 0, sizeof peer);
    socklen_t size = sizeof peer - 1;
    if (getpeername(xcb_get_file_descriptor(connection), &peer.any, &size) != 0)
        return false;
    if (peer.any.sa_family == AF_UNIX) {
        const char *path = peer.local.sun_path + (peer.local.sun_path[0] == '\0');
        const char *file = strrchr(path, '/');
        return file && file[1] == 'X' && snprintf(name, room, ":%s", file + 2) > 0;
    }
    char host[64], port[8];
    return getnameinfo(&peer.any, size, host, sizeof host, port, sizeof port,
                       NI_NUMERICHOST | NI_NUMERICSERV) == 0 &&
           snprintf(name, room, "%s:%d", host, atoi(port) - X_TCP_PORT) > 0;
}

/* Never 0, which names no object. "host:0" and "host:0.1" are one server. */
static uint32_t identify(const char *name)
{
    const char *colon = strrchr(name, ':');
    const char *end = strchrnul(colon ? colon : name, '.');
    return (uint32_t)XXH3_64bits(name, (size_t)(end - name)) | 1;
}

static struct x11_server *create(xcb_connection_t *connection, const char *name,
                                 uint32_t sample_counts)
{
    const int screen_count = xcb_setup_roots_length(xcb_get_setup(connection));
    struct x11_server *server =
        calloc(1, sizeof *server + (size_t)screen_count * sizeof server->screens[0]);
    if (!server || (name && !(server->name = strdup(name)))) {
        free(server);
        return NULL;
    }
    object_init(&server->object, destroy);
    pthread_mutex_init(&server->outputs_lock, NULL);
    server->screen_count = screen_count;
    for (int i = 0; i < screen_count; i++)
        x11_visuals_init(&server->screens[i], x11_screen(connection, i), sample_counts);
    return server;
}

struct x11_server *x11_server_get(xcb_connection_t *connection, const char *name,
                                  uint32_t sample_counts)
{
    char peer[128];
    if (!name && name_peer(connection, peer, sizeof peer))
        name = peer;
    const uint64_t identity = name ? identify(name) : (uintptr_t)connection;
    struct x11_server *server = object_find(OBJECT_X11_SERVER, identity);
    if (!server && (server = create(connection, name, sample_counts))) {
        server->object.name = identity;
        object_publish(object_ref(server), OBJECT_X11_SERVER);
    }
    return server;
}

xcb_connection_t *x11_server_connect(const struct x11_server *server)
{
    xcb_connection_t *connection = server->name ? xcb_connect(server->name, NULL) : NULL;
    /* xcb would otherwise ask for this limit in the middle of the first frame. */
    if (connection && xcb_get_maximum_request_length(connection) > 0)
        return connection;
    xcb_disconnect(connection);
    return NULL;
}

static xcb_connection_t *connect_once(const struct x11_server *server,
                                      xcb_connection_t *_Atomic *kept)
{
    if (*kept)
        return *kept;
    xcb_connection_t *none = NULL, *connection = x11_server_connect(server);
    if (!atomic_compare_exchange_strong(kept, &none, connection))
        xcb_disconnect(connection);
    return *kept;
}

xcb_connection_t *x11_server_watching(struct x11_server *server)
{
    return connect_once(server, &server->watching);
}

xcb_connection_t *x11_server_sending(struct x11_server *server)
{
    xcb_connection_t *connection = connect_once(server, &server->sending);
    return connection ? connection : server->watching;
}

void x11_server_poll(struct x11_server *server)
{
    xcb_connection_t *connection = server->watching;
    leaf_begin();
    xcb_generic_event_t *event = connection ? xcb_poll_for_event(connection) : NULL;
    for (; event; event = xcb_poll_for_queued_event(connection)) {
        const int type = event->response_type & 0x7f;
        if (type == XCB_CONFIGURE_NOTIFY || type == XCB_DESTROY_NOTIFY)
            server->notifications++;
        free(event);
    }
    leaf_end();
}

bool x11_is_local(xcb_connection_t *connection)
{
    int domain = 0;
    socklen_t size = sizeof domain;
    getsockopt(xcb_get_file_descriptor(connection), SOL_SOCKET, SO_DOMAIN, &domain, &size);
    return domain == AF_UNIX;
}

void x11_round_trip(xcb_connection_t *connection)
{
    free(xcb_get_input_focus_reply(connection, xcb_get_input_focus(connection), NULL));
}

bool x11_succeeds(xcb_connection_t *connection, xcb_void_cookie_t request)
{
    xcb_generic_error_t *error = xcb_request_check(connection, request);
    const bool was_refused = error != NULL;
    free(error);
    return !was_refused && !xcb_connection_has_error(connection);
}

xcb_get_geometry_reply_t *x11_geometry_reply(xcb_connection_t *connection,
                                             xcb_get_geometry_cookie_t cookie)
{
    xcb_generic_error_t *error = NULL;
    xcb_get_geometry_reply_t *reply = xcb_get_geometry_reply(connection, cookie, &error);
    free(error);
    return reply;
}

const xcb_screen_t *x11_screen(xcb_connection_t *connection, int number)
{
    xcb_screen_iterator_t screen = xcb_setup_roots_iterator(xcb_get_setup(connection));
    for (; screen.rem > 0 && number > 0; number--)
        xcb_screen_next(&screen);
    return screen.rem > 0 && number == 0 ? screen.data : NULL;
}
