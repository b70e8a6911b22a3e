#include "server/printer_setup.h"

#include <limits.h>
#include <string.h>

#include "base/text.h"
#include "queue/add.h"
#include "queue/address.h"
#include "queue/admin.h"
#include "queue/shop.h"
#include "server/children.h"
#include "server/printer_facts.h"
#include "server/spooler.h"
#include "json/printer.h"

/* Each change looks at the queues first, and lpadmin would make or replace one without a word. */
static bool in_turn(route_handler *change, exchange *x, ds_error *err)
{
    static GMutex turn;

    if (!spooler_begin_wait(err))
        return false;
    g_mutex_lock(&turn);

    bool ok = change(x, err);
    g_mutex_unlock(&turn);
    spooler_end_wait();
    return ok;
}

/* Whatever is wrong with an address, a model or a roll has the one code. */
static bool fail_on_value(ds_error *err)
{
    if (err->fault != DS_FAULT_SYSTEM)
        err->code = "bad-value";
    return false;
}

static bool read_device(const char *address, char **uri, ds_error *err)
{
    if (!address_to_uri(address ? address : "", uri, err))
        return fail_on_value(err);
    if (!address_is_of_printer(*uri))
        return ds_fail(
            err, "bad-value",
            "that is no printer's address; choose a printer that was found, or give the "
            "address of one on the network, like 192.168.1.50, or a serial port like /dev/ttyACM0");
    return true;
}

static bool check_new_name(const char *name, ds_error *err)
{
    json_auto_t *queues = NULL;

    if (!name || !g_regex_match_simple("^[A-Za-z0-9][A-Za-z0-9_-]{0,126}\\z", name, 0, 0))
        return ds_fail(err, "bad-value",
                       "that cannot be a printer's name; use letters, digits, hyphens and "
                       "underscores, without spaces");
    if (!spooler_queues(&queues, err))
        return false;
    for (size_t i = 0; i < json_array_size(queues); i++)
        if (ds_text_equal(wire_text(json_array_get(queues, i), "name"), name))
            return ds_fail(err, "conflict", "there is a printer %s already; choose another name",
                           DS_QUOTED(name));
    return true;
}

static bool add_queue(new_queue queue, const char *media, ds_error *err)
{
    ds_options defaults = {0};

    queue.defaults = &defaults;

    bool ok = (!media || !*media || ds_options_add(&defaults, "media", media, DS_FROM_JOB, err)) &&
              queue_add(&queue, NULL, &(const char *){NULL}, err);
    ds_options_free(&defaults);
    return ok || fail_on_value(err);
}

static bool add(exchange *x, ds_error *err)
{
    json_auto_t *body = NULL;
    g_autofree char *device = NULL;

    if (!exchange_read_object(x, &body, err))
        return false;

    const char *name = wire_text(body, "name");
    const char *model = wire_text(body, "model");
    /* An earlier printer of that name may have left settings behind. */
    return read_device(wire_text(body, "device"), &device, err) && check_new_name(name, err) &&
           shop_forget_printer(name, err) &&
           add_queue(
               (new_queue){name, device, model ? model : "", .unattended_seconds = child_seconds},
               wire_text(body, "media"), err) &&
           exchange_answer_json(x, 201, json_pack("{ss}", "name", name));
}

static bool correct(exchange *x, ds_error *err)
{
    json_auto_t *body = NULL;
    json_auto_t *printer = NULL;
    json_auto_t *corrected = NULL;
    g_autofree char *device = NULL;

    if (!exchange_read_object(x, &body, err) || !exchange_check_texts(body, "the body", err) ||
        !printers_find(x->name, &printer, err) ||
        (wire_text(body, "device") && !read_device(wire_text(body, "device"), &device, err)))
        return false;
    if (wire_text(body, "version") &&
        strcmp(wire_text(body, "version"), wire_text(printer, "version")) != 0)
        return ds_fail(err, "conflict",
                       "someone else has just changed this printer; look at it again");

    queue_changes changes = {wire_text(printer, "name"), device, wire_text(body, "model"),
                             wire_text(body, "media"), child_seconds};
    if (changes.model && !changes.media)
        changes.media = wire_text(json_object_get(printer, "roll"), "media");
    if ((changes.device || changes.model || changes.media) && !queue_change(&changes, err))
        return fail_on_value(err);
    return (!changes.media || shop_drop_setting(changes.name, "media", err)) &&
           printers_find(x->name, &corrected, err) &&
           exchange_answer_json(x, 200, json_incref(corrected));
}

static bool take_away(exchange *x, ds_error *err)
{
    json_auto_t *printer = NULL;
    int last = 0;

    if (!exchange_read_number(x->query, "cancel-up-to", 0, INT_MAX, &last, err) ||
        !printers_find(x->name, &printer, err))
        return false;

    const json_t *waiting = json_object_get(printer, "waiting");
    for (size_t i = 0; i < json_array_size(waiting); i++)
        if (wire_number(json_array_get(waiting, i), "cups_id") > last)
            return ds_fail(err, "conflict",
                           "the job %s is waiting for this printer, and would be cancelled",
                           DS_QUOTED(wire_text(json_array_get(waiting, i), "title")));
    return admin_remove_queue(wire_text(printer, "name"), err) &&
           shop_forget_printer(wire_text(printer, "name"), err) && exchange_answer_done(x);
}

bool setup_add(exchange *x, ds_error *err)
{
    return in_turn(add, x, err);
}

bool setup_correct(exchange *x, ds_error *err)
{
    return in_turn(correct, x, err);
}

bool setup_remove(exchange *x, ds_error *err)
{
    return in_turn(take_away, x, err);
}

bool setup_resume(exchange *x, ds_error *err)
{
    json_auto_t *printer = NULL;

    return printers_find(x->name, &printer, err) &&
           admin_resume_queue(wire_text(printer, "name"), err) && exchange_answer_done(x);
}

bool setup_check_address(exchange *x, ds_error *err)
{
    json_auto_t *body = NULL;
    g_autofree char *device = NULL;

    return exchange_read_object(x, &body, err) &&
           read_device(wire_text(body, "device"), &device, err) &&
           exchange_answer_json(x, 200, json_pack("{ss}", "device", device));
}

bool setup_search(exchange *x, ds_error *err)
{
    json_t *result = NULL;

    if (!spooler_begin_wait(err))
        return false;

    bool ok = json_of_devices(&result, err);
    spooler_end_wait();
    return ok && exchange_answer_json(x, 200, result);
}
