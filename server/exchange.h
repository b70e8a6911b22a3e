/* exchange.h - one request and its answer, as the routes see them. */
#ifndef DS_SERVER_EXCHANGE_H
#define DS_SERVER_EXCHANGE_H

#include <sys/socket.h>

#include "base/error.h"
#include "json/wire.h"

typedef struct exchange exchange;
typedef void error_writer(exchange *x, const ds_error *err);

struct exchange {
    const char *method, *path;
    const char *raw_path; /* the same, even if it is not text */
    char *name;           /* what the route's star stands for */
    json_t *query;        /* names to texts */
    json_t *headers;      /* the same, with names in lower case */
    GBytes *body;
    bool is_secure;
    char address[48]; /* of the machine that asks; for IPv6, of its network */
    bool only_prints; /* it has signed in with the password that may only print */
    struct sockaddr_storage peer;

    /* Whoever admits the request may set these. */
    bool keeps_body;                    /* a form is not unpacked */
    error_writer *tell_loss;            /* hears if the request never reaches its handler */
    struct door *door;                  /* that it came through */
    void (*leave_door)(struct door *d); /* when the exchange is freed */

    unsigned status;
    const char *type;
    GBytes *answer;
    char *cookie;           /* to be set */
    char *version;          /* the ETag */
    json_t *answer_headers; /* may be NULL */

    /* Words a refusal in another program's way. NULL leaves it to the API's JSON. */
    error_writer *answer_error;
};

void exchange_free(exchange *x);

/* Only where and mend may come twice. */
bool exchange_add_parameter(exchange *x, const char *name, const char *value, ds_error *err);

/* Stores in x->name what the pattern's star stands for. */
bool exchange_matches(exchange *x, const char *pattern, const char *path);

/* A route answers, or fails with an error whose code decides the status. */
typedef bool route_handler(exchange *x, ds_error *err);

/* These take over the value, and are true. */
bool exchange_answer_json(exchange *x, unsigned status, json_t *value);
bool exchange_answer_bytes(exchange *x, const char *type, GBytes *bytes);
bool exchange_answer_done(exchange *x);

void exchange_answer_error(exchange *x, const ds_error *err);

/* Takes the place of any header of that name which every answer has. */
void exchange_set_header(exchange *x, const char *name, const char *value);

/* Sends it as the ETag. */
void exchange_set_version(exchange *x, const char *version);

/* Fails with "stale" if the request has an If-Match that does not name this version. */
bool exchange_check_version(const exchange *x, const char *version, ds_error *err);

/* The status for a ds_fault, or for 0. */
unsigned exchange_status_of(int fault);
unsigned exchange_status_of_code(const char *code, int fault);

/* Stores the body, which must be a JSON object, or nothing. */
bool exchange_read_object(const exchange *x, json_t **object, ds_error *err);

/* Leaves *number alone if `texts` has no such member. */
bool exchange_read_number(const json_t *texts, const char *name, int least, int most, int *number,
                          ds_error *err);

/* Fails unless it is an object of texts. */
bool exchange_check_texts(json_t *object, const char *what, ds_error *err);

#endif
