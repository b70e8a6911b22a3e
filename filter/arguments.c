#include "filter/arguments.h"

#include <cups/cups.h>
#include <stdlib.h>

#include "base/text.h"
#include "options/spec.h"
#include "queue/queue.h"
#include "queue/shop.h"

static bool add_options(const char *text, size_t size, ds_origin origin, ds_options *options,
                        ds_error *err)
{
    char *part = strndup(text, size);
    cups_option_t *parsed = NULL;
    if (!part)
        return ds_fail_memory(err);

    int count = cupsParseOptions(part, 0, &parsed);
    bool ok = true;

    for (int i = 0; ok && i < count; i++)
        ok = ds_options_add(options, parsed[i].name, parsed[i].value, origin, err);
    cupsFreeOptions(count, parsed);
    free(part);
    return ok;
}

/* cupsd lists what the client sent, then the job's UUID, then what it added itself. */
static size_t client_part_size(const char *text)
{
    if (ds_text_starts(text, "job-uuid="))
        return 0;
    for (const char *at = text; (at = strstr(at, " job-uuid=")); at++)
        if (at == text || at[-1] != '\\')
            return (size_t)(at - text);
    return strlen(text);
}

/* Such a server sends the name of the job's first host, which cupsd otherwise adds itself. */
bool arguments_were_forwarded(char **argv)
{
    const char *text = argv[ARG_OPTIONS];
    const char *host = strstr(text, "job-originating-host-name=");

    return host && (size_t)(host - text) < client_part_size(text);
}

static bool is_set_by_another_name(const ds_options *options, const ds_option *option)
{
    for (int i = 0; i < options->count; i++)
        if (options->items[i].origin == DS_FROM_JOB &&
            ds_options_set_the_same(option->name, options->items[i].name))
            return true;
    return false;
}

static bool is_among(const ds_option *option, const ds_options *options, ds_origin origin)
{
    for (int i = 0; i < options->count; i++)
        if (options->items[i].origin == origin &&
            ds_text_equal(options->items[i].name, option->name) &&
            strcmp(options->items[i].value, option->value) == 0)
            return true;
    return false;
}

/* lp sends the queue's defaults as if the user had typed them, and print dialogs the PPD's. That
 * matters only where the same thing is set by another name or by the shop, and only then is the
 * server asked. */
static void demote_defaults(const char *queue, json_t *settings, ds_options *options)
{
    ds_options defaults = {0};
    char found[QUEUE_NAME_SIZE];
    bool may_ask = getenv("CUPS_SERVER") != NULL;
    ds_error ignored;

    for (int i = 0; i < options->count; i++) {
        ds_option *option = &options->items[i];
        bool is_shops = shop_sets(settings, option->name);

        if (option->origin != DS_FROM_JOB || !(is_shops || is_set_by_another_name(options, option)))
            continue;
        if (may_ask)
            queue_fetch_defaults(queue, found, &defaults, &ignored);
        may_ask = false;
        if (is_among(option, &defaults, DS_FROM_QUEUE) ||
            (is_shops && is_among(option, options, DS_FROM_PPD)))
            option->origin = DS_FROM_QUEUE;
    }
    ds_options_free(&defaults);
}

/* A phone gives its size in a form that does not arrive, and cupsd adds both names for it. */
static void promote_mapped_size(ds_options *options)
{
    ds_option *media = NULL;
    bool was_chosen = false;

    for (int i = 0; i < options->count; i++) {
        ds_option *option = &options->items[i];

        if (option->origin == DS_FROM_QUEUE && ds_text_equal(option->name, "media"))
            media = option;
        if (option->origin == DS_FROM_QUEUE && ds_text_equal(option->name, "PageSize"))
            was_chosen = !is_among(option, options, DS_FROM_PPD);
    }
    if (media && was_chosen)
        media->origin = DS_FROM_JOB;
}

bool arguments_read(char **argv, const ds_model **model, ds_options *options, ds_error *err)
{
    const char *ppd = getenv("PPD");
    const char *text = argv[ARG_OPTIONS];
    size_t size = client_part_size(text);

    if (!ppd)
        return ds_fail_usage(err, "the queue has no PPD; set it up with one of dotsnap's");
    if (!queue_read_ppd(ppd, model, options, err) ||
        !add_options(text, size, DS_FROM_JOB, options, err) ||
        !add_options(text + size, strlen(text + size), DS_FROM_QUEUE, options, err) ||
        !ds_options_add(options, "copies", argv[ARG_COPIES], DS_FROM_JOB, err))
        return false;

    json_auto_t *settings = NULL;
    ds_error told_when_applied;

    if (shop_read_beneath(argv[ARG_QUEUE], NULL, &settings, &told_when_applied) &&
        shop_sets(settings, "media"))
        promote_mapped_size(options);
    demote_defaults(argv[ARG_QUEUE], settings, options);
    return true;
}
