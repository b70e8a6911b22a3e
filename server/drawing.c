/* The routes that check or draw a job without printing it. */
#include <limits.h>

#include "base/value.h"
#include "server/handlers.h"
#include "server/list_browsing.h"
#include "server/store.h"
#include "server/wider_tape.h"

/* Takes over `ask`. With no type, the answer is the worker's JSON, and any picture is in that. */
static bool draw(exchange *x, order *o, const char *task, json_t *ask, const char *type,
                 ds_error *err)
{
    wire_message answer = {0};
    bool ok = wider_tape_ask(o, task, ask, &answer, err);
    gsize size = ok ? g_bytes_get_size(answer.bytes) : 0;

    if (size > 0 && !type) {
        g_autofree char *png = g_base64_encode(g_bytes_get_data(answer.bytes, NULL), size);

        json_object_set_new(json_object_get(answer.head, "result"), "png", json_string(png));
    }
    if (ok && type && wire_number(answer.head, "fault") == 0)
        exchange_answer_bytes(x, type, g_bytes_ref(answer.bytes));
    else if (ok)
        order_relay(x, &answer);
    wire_message_free(&answer);
    return ok;
}

static bool draw_whole(exchange *x, const char *task, const char *type, ds_error *err)
{
    order o = {0};
    bool ok = order_read(&o, x, err);

    g_clear_pointer(&o.older, g_free);
    ok = ok && draw(x, &o, task, NULL, type, err);
    order_free(&o);
    return ok;
}

static bool drawing_check(exchange *x, ds_error *err)
{
    return draw_whole(x, "check", NULL, err);
}

static bool drawing_render(exchange *x, ds_error *err)
{
    return draw_whole(x, "render", "application/octet-stream", err);
}

static bool read_choice(const order *o, const char *name, const char *choices, ds_error *err)
{
    const char *text = wire_text(o->given, name);

    if (!text || ds_value_choice(text, choices, &(int){0}, err))
        return true;
    ds_error_prefix(err, "%s: ", name);
    return false;
}

static const char *picture_type(const order *o)
{
    const char *format = wire_text(o->given, "format");

    return format && ds_value_is(format, "json") ? NULL : "image/png";
}

static bool picks_one_label(const order *o)
{
    const char *labels = wire_text(o->given, "labels");

    return labels && g_ascii_string_to_unsigned(labels, 10, 1, INT_MAX, NULL, NULL);
}

static bool drawing_preview(exchange *x, ds_error *err)
{
    order o = {0};
    int label = 0;
    int row = 0;
    bool ok = order_read(&o, x, err) && read_choice(&o, "format", "png|json", err) &&
              exchange_read_number(o.given, "label", 1, INT_MAX, &label, err) &&
              exchange_read_number(o.given, "row", 1, INT_MAX, &row, err);

    if (!row)
        g_clear_pointer(&o.older, g_free);
    if (ok && !label && !row && picks_one_label(&o))
        ok = draw(x, &o, "sheet", NULL, picture_type(&o), err);
    else if (ok && row)
        ok = draw(x, &o, "label", list_browse(&o, json_pack("{si}", "row", row)), picture_type(&o),
                  err);
    else if (ok && (label || wire_text(o.given, "format")))
        ok = draw(x, &o, "label", json_pack("{si}", "label", MAX(label, 1)), picture_type(&o), err);
    else if (ok)
        ok = draw(x, &o, "proof", NULL, "application/pdf", err);
    order_free(&o);
    return ok;
}

static bool drawing_page(exchange *x, ds_error *err)
{
    order o = {0};
    int file = 1;
    int page = 1;
    bool ok = order_read(&o, x, err) && read_choice(&o, "format", "png|json", err) &&
              exchange_read_number(o.given, "page", 1, INT_MAX, &page, err) &&
              exchange_read_number(o.given, "file", 1, INT_MAX, &file, err) &&
              draw(x, &o, "page", json_pack("{si si}", "file", file, "page", page),
                   picture_type(&o), err);

    order_free(&o);
    return ok;
}

static bool drawing_rows(exchange *x, ds_error *err)
{
    order o = {0};
    json_auto_t *ask = json_object();
    bool ok = order_read(&o, x, err) &&
              read_choice(&o, "show", "all|problems|changed|sale|mended", err) &&
              list_read_terms(o.given, ask, err) &&
              draw(x, &o, "rows", list_browse(&o, json_incref(ask)), NULL, err);

    order_free(&o);
    return ok;
}

static bool drawing_upload(exchange *x, ds_error *err)
{
    g_autofree char *hash = store_hash(x->body);

    return store_put_file(hash, x->body, err) &&
           exchange_answer_json(x, 201, json_pack("{ss}", "upload", hash));
}

const route drawing_routes[] = {
    {"POST", "/check", drawing_check, ROUTE_FOR_PRINTING},
    {"POST", "/preview", drawing_preview, ROUTE_FOR_PRINTING},
    {"POST", "/original", drawing_page, ROUTE_FOR_PRINTING},
    {"POST", "/render", drawing_render, ROUTE_FOR_PRINTING},
    {"POST", "/rows", drawing_rows, ROUTE_FOR_PRINTING},
    {"POST", "/uploads", drawing_upload, ROUTE_FOR_PRINTING},
    {NULL},
};
