/* The routes that edit a design and try it. A worker does both; the server never parses markup. */
#include "server/handlers.h"
#include "server/order.h"

/* A designer is shown every product of a list, whichever of them would print now. */
static void widen(order *o)
{
    static const char *const narrowing[] = {"track", "track-as-of", "changed-since", "rows",
                                            "where", "sort",        "copies"};

    order_browse(o);
    g_clear_pointer(&o->older, g_free);
    for (size_t i = 0; i < G_N_ELEMENTS(narrowing); i++)
        json_object_del(json_object_get(o->source, "options"), narrowing[i]);
}

static bool is_absent_or(const json_t *body, const char *name, json_type type)
{
    const json_t *value = json_object_get(body, name);

    return !value || json_typeof(value) == type;
}

/* Reads the order as if the body's options and list had come in the query. */
static bool read_order(const json_t *body, bool with_markup, order *o, ds_error *err)
{
    json_auto_t *query = json_object();
    g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);

    if (!wire_text(body, "markup") || !is_absent_or(body, "edits", JSON_ARRAY) ||
        !is_absent_or(body, "options", JSON_OBJECT) || !is_absent_or(body, "list", JSON_INTEGER) ||
        !is_absent_or(body, "row", JSON_INTEGER))
        return ds_fail(err, "bad-request",
                       "the body needs markup as a text; edits are a list, options an object, and "
                       "list and row are numbers");
    json_object_update(query, json_object_get(body, "options"));
    json_object_del(query, "markup");
    if (json_object_get(body, "list"))
        json_object_set_new(query, "list", json_sprintf("%d", wire_number(body, "list")));
    if (with_markup)
        json_object_set(query, "markup", json_object_get(body, "markup"));
    if (!order_read(o, &(exchange){.query = query, .body = nothing}, err))
        return false;
    widen(o);
    return true;
}

static void add_picture(const wire_message *answer)
{
    json_t *picture = json_object_get(json_object_get(answer->head, "result"), "picture");

    if (!picture)
        return;

    g_autofree char *png =
        g_base64_encode(g_bytes_get_data(answer->bytes, NULL), g_bytes_get_size(answer->bytes));
    json_object_set_new(picture, "png", json_string(png));
}

static bool ask(exchange *x, bool is_trial, ds_error *err)
{
    json_auto_t *body = NULL;
    wire_message answer = {0};
    order o = {0};
    bool ok = exchange_read_object(x, &body, err) && read_order(body, is_trial, &o, err);

    if (ok && is_trial && !json_object_get(body, "list"))
        ok = ds_fail(err, "bad-request", "a trial needs a list");
    ok = ok && order_ask(&o, is_trial ? "trial" : "design", is_trial ? NULL : json_incref(body),
                         &answer, err);
    if (ok) {
        add_picture(&answer);
        order_relay(x, &answer);
    }
    wire_message_free(&answer);
    order_free(&o);
    return ok;
}

static bool design_edit(exchange *x, ds_error *err)
{
    return ask(x, false, err);
}

static bool design_try(exchange *x, ds_error *err)
{
    return ask(x, true, err);
}

const route design_routes[] = {
    {"POST", "/design", design_edit, ROUTE_FOR_PRINTING},
    {"POST", "/design/trial", design_try, ROUTE_FOR_PRINTING},
    {NULL},
};
