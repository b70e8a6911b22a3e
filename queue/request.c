#include "queue/request.h"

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
