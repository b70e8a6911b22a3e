/* opening.h - what the first bytes that come to a port are the start of. */
#ifndef DS_PORT_OPENING_H
#define DS_PORT_OPENING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    DS_OPENS_UNSURELY, /* more must come */
    DS_OPENS_ZPL,
    DS_OPENS_ESCPOS,
    DS_OPENS_FILE,
    DS_OPENS_HTTP,
    DS_OPENS_OTHER_WEB, /* TLS or STUN, which a web page can have a browser send to any port */
} ds_opening;

/* One of the last two, DS_OPENS_UNSURELY, or DS_OPENS_FILE for all else. */
ds_opening ds_web_opening(const uint8_t *bytes, size_t size);

/* Whether they are only what programs send to see that a port is there. */
bool ds_is_probe(const uint8_t *bytes, size_t size);

/* Whether they are a few lines of words, which do not open as any other kind of file does. */
bool ds_is_plain_text(const uint8_t *bytes, size_t size);

/* Once it is sure, more bytes do not change its answer. It is sure if they are `all`. */
ds_opening ds_opening_of(const uint8_t *bytes, size_t size, bool all);

#endif
