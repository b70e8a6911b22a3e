#include "server/doors/raw.h"

#include "server/doors/browser_print.h"
#include "server/doors/door_address.h"
#include "server/doors/pstprnt.h"
#include "server/doors/shared_port.h"

/* Browser Print has all but the first. */
static const door_route routes[] = {
    {"POST", "/pstprnt", pstprnt_answer, true},
    {"GET", "/available", browser_print_available},
    {"GET", "/default", browser_print_default},
    {"GET", "/config", browser_print_config},
    {"POST", "/write", browser_print_write, true, .takes_forms = true},
    {"POST", "/read", browser_print_read},
    {NULL},
};

static bool has_tls(const door *d)
{
    return json_is_true(json_object_get(d->settings, "tls"));
}

static bool open_door(door *d, ds_error *err)
{
    bool is_raw = d->kind == &raw_door;
    shared_port *port = NULL;
    bool ok = shared_port_join(d, is_raw, is_raw ? routes : routes + 1, &port, err);

    d->state = port;
    return ok;
}

static void close_door(door *d)
{
    shared_port_leave(d->state, d);
    browser_print_forget(d);
}

static void describe_raw(const door *d, json_t *addresses)
{
    door_add_addresses(addresses, wire_text(d->settings, "listen"), d->port, "", "");
}

static void describe_browser_print(const door *d, json_t *addresses)
{
    door_add_addresses(addresses, wire_text(d->settings, "listen"), d->port,
                       has_tls(d) ? "https://" : "http://", "/");
}

const door_kind raw_door = {
    .name = "raw",
    .title = "Raw port",
    .keys = "printer|listen|allow_from|allow_origins",
    .needs_printer = true,
    .usual_listen = "127.0.0.1:9100",
    .flag = "raw",
    .flag_key = "listen",
    .flag_form = "QUEUE=ADDRESS:PORT",
    .flag_help = "Take ZPL, ESC/POS or any file there, as a printer's raw port does",
    .open = open_door,
    .close = close_door,
    .describe = describe_raw,
};

const door_kind browser_print_door = {
    .name = "browser-print",
    .title = "Browser Print",
    .keys = "printer|listen|tls|allow_from|allow_origins",
    .usual_listen = "127.0.0.1:9100",
    .flag = "browser-print",
    .flag_key = "listen",
    .flag_form = "ADDRESS:PORT",
    .flag_help = "Answer there as Zebra's Browser Print does, for label printers",
    .open = open_door,
    .close = close_door,
    .describe = describe_browser_print,
};
