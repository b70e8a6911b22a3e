/* The routes that set doors up. */
#include "server/doors/doors.h"
#include "server/doors/guard.h"
#include "server/handlers.h"

/* No door has the id that stands for what is not a number. */
static int id_of(const exchange *x)
{
    gint64 id = 0;

    g_ascii_string_to_signed(x->name, 10, -G_MAXINT, G_MAXINT, &id, NULL);
    return id ? (int)id : G_MININT;
}

static json_t *array_of(char **texts)
{
    json_t *array = json_array();

    for (; texts && *texts; texts++)
        json_array_append_new(array, json_string(*texts));
    return array;
}

static bool doors_all(exchange *x, ds_error *err)
{
    (void)err;
    return exchange_answer_json(x, 200,
                                json_pack("{so so so}", "doors", doors_list(), "allow_from",
                                          array_of(guard_networks), "allow_origins",
                                          array_of(guard_origins)));
}

static bool doors_put(exchange *x, ds_error *err)
{
    json_auto_t *patch = NULL;
    json_t *shown = NULL;

    return exchange_read_object(x, &patch, err) &&
           doors_change(x->name ? id_of(x) : 0, patch, &shown, err) &&
           exchange_answer_json(x, x->name ? 200 : 201, shown);
}

static bool doors_delete(exchange *x, ds_error *err)
{
    return doors_remove(id_of(x), err) && exchange_answer_done(x);
}

const route doors_routes[] = {
    {"GET", "/doors", doors_all},
    {"POST", "/doors", doors_put, .most_body_mb = 1},
    {"PATCH", "/doors/*", doors_put, .most_body_mb = 1},
    {"DELETE", "/doors/*", doors_delete},
    {NULL},
};
