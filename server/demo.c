/* The app's way to the demo's printers, which are a program of their own in samples/web. */
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "server/handlers.h"

enum { MOST_SECONDS = 5 };

char *demo_socket;

/* One object goes each way, and the end of the stream ends it. */
static json_t *ask_stand_ins(const json_t *question)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    struct timeval patience = {.tv_sec = MOST_SECONDS};
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

    if (fd < 0)
        return NULL;
    g_strlcpy(address.sun_path, demo_socket, sizeof address.sun_path);
    setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);

    bool is_asked = connect(fd, (const struct sockaddr *)&address, sizeof address) == 0 &&
                    json_dumpfd(question, fd, 0) == 0 && shutdown(fd, SHUT_WR) == 0;
    FILE *stream = is_asked ? fdopen(fd, "r") : NULL;
    if (!stream) {
        close(fd);
        return NULL;
    }

    json_t *answer = json_loadf(stream, 0, NULL);
    fclose(stream);
    return answer;
}

static bool demo_stand_in(exchange *x, ds_error *err)
{
    if (!demo_socket)
        return exchange_answer_json(x, 200, json_pack("{sn}", "stand_in"));

    json_t *answer = ask_stand_ins(x->query);
    if (!answer)
        return ds_fail_system(err, "the demo's printers do not answer; start the demo again");
    return exchange_answer_json(x, 200, answer);
}

const route demo_routes[] = {
    {"POST", "/demo", demo_stand_in, ROUTE_FOR_PRINTING},
    {NULL},
};
