#include "queue/request.h"

#include <glib.h>
#include <poll.h>

static void hang_up(void *server)
{
    httpClose(server);
}

/* Between requests CUPS says nothing, unless by hanging up. */
static bool is_sound(http_t *server)
{
    return httpGetFd(server) >= 0 && httpError(server) == 0 &&
           poll(&(struct pollfd){httpGetFd(server), POLLIN}, 1, 0) == 0;
}

http_t *queue_server(void)
{
    static GPrivate own = G_PRIVATE_INIT(hang_up);
    http_t *server = g_private_get(&own);

    if (!server) {
        /* Not yet connected, since libcups takes a NULL for its own, which has no time limit. */
        server =
            httpConnect2(cupsServer(), ippPort(), NULL, AF_UNSPEC, cupsEncryption(), 1, 0, NULL);
        httpSetTimeout(server, QUEUE_PATIENCE_S, NULL, NULL);
        g_private_set(&own, server);
    }
    if (server && !is_sound(server))
        httpReconnect2(server, QUEUE_PATIENCE_S * 1000, NULL);
    return server;
}

bool queue_server_answers(void)
{
    http_t *server = queue_server();

    if (httpGetFd(server) < 0)
        return false;

    ipp_t *request = ippNewRequest(IPP_OP_CUPS_GET_DEFAULT);
    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "requested-attributes", NULL,
                 "printer-name");
    ippDelete(cupsDoRequest(server, request, "/"));
    return httpGetStatus(server) != HTTP_STATUS_ERROR && httpError(server) == 0;
}

ipp_t *queue_request(ipp_op_t operation, const char *queue, const char *user)
{
    char uri[HTTP_MAX_URI] = "ipp://localhost/";
    ipp_t *request = ippNewRequest(operation);

    if (queue)
        httpAssembleURIf(HTTP_URI_CODING_ALL, uri, sizeof uri, "ipp", NULL, "localhost", 0,
                         "/printers/%s", queue);
    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_URI, "printer-uri", NULL, uri);
    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_NAME, "requesting-user-name", NULL, user);
    return request;
}
