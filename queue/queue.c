#include "queue/queue.h"

#include <cups/cups.h>
#include <cups/ppd.h>
#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "base/text.h"
#include "options/spec.h"
#include "ppd/sizes.h"
#include "printer/models.h"
#include "queue/request.h"

/* The values of media= that mean the queue's own. */
#define STAND_IN "x-stand-in"

bool queue_is_for_phones(const ds_options *options)
{
    return ds_options_get(options, STAND_IN);
}

static bool read_ppd_line(const char *line, const ds_model **model, ds_options *options,
                          ds_error *err)
{
    char keyword[64];
    char value[256];

    if (sscanf(line, "*" DS_PPD_MODEL ": \"%255[^\"]", value) == 1)
        return ds_model_find(value, model, err);
    if (sscanf(line, "*" DS_PPD_STAND_IN ": \"%255[^\"]", value) == 1)
        return ds_options_add(options, STAND_IN, value, DS_FROM_PPD, err);
    if (sscanf(line, "*Default%63[^:]: %255[^\r\n]", keyword, value) == 2 &&
        ds_option_find(keyword))
        return ds_options_add(options, keyword, value, DS_FROM_PPD, err);
    return true;
}

bool queue_read_ppd(const char *path, const ds_model **model, ds_options *options, ds_error *err)
{
    cups_file_t *file = cupsFileOpen(path, "r");
    char line[1024];
    int sizes = 0;
    bool ok = true;

    if (!file)
        return ds_fail_system(err, "cannot read the queue's PPD %s: %s", path, strerror(errno));
    *model = NULL;
    while (ok && cupsFileGets(file, line, sizeof line)) {
        ok = read_ppd_line(line, model, options, err);
        sizes += ds_text_starts(line, "*PaperDimension ");
    }
    cupsFileClose(file);
    /* A queue that an earlier dotsnap shared has no stand-in yet. */
    if (ok && sizes == 1 && !queue_is_for_phones(options))
        ok = ds_options_add(options, STAND_IN, SIZES_STAND_IN, DS_FROM_PPD, err);
    if (!ok)
        return false;
    if (!*model)
        return ds_fail_usage(err,
                             "the queue has another driver; set it up with one of dotsnap's PPDs");
    return true;
}

static bool explain_missing(const char *name, ds_error *err)
{
    if (!name)
        return ds_fail_usage(err, "there is no default queue; name one with -d");
    return ds_fail_usage(err, "there is no queue %s; `lpstat -e` lists them", DS_QUOTED(name));
}

bool queue_fetch_defaults(const char *name, char found[QUEUE_NAME_SIZE], ds_options *options,
                          ds_error *err)
{
    char queue[QUEUE_NAME_SIZE];
    bool ok = true;

    snprintf(queue, sizeof queue, "%s", name ? name : "");
    char *instance = strchr(queue, '/');
    if (instance)
        *instance++ = '\0';

    /* If it got no answer, cupsGetNamedDest would ask again with no time limit. */
    if (!queue_server_answers())
        return ds_fail_system(err, "cannot reach the CUPS server %s; see that it is running",
                              cupsServer());

    cups_dest_t *dest = cupsGetNamedDest(queue_server(), name ? queue : NULL, instance);
    if (!dest)
        return explain_missing(name, err);
    snprintf(found, QUEUE_NAME_SIZE, "%s", dest->name);
    for (int i = 0; ok && i < dest->num_options; i++)
        ok = ds_options_add(options, dest->options[i].name, dest->options[i].value, DS_FROM_QUEUE,
                            err);
    cupsFreeDests(1, dest);
    return ok;
}

bool queue_fetch(const char *name, char found[QUEUE_NAME_SIZE], const ds_model **model,
                 ds_options *options, ds_error *err)
{
    if (!queue_fetch_defaults(name, found, options, err))
        return false;

        /* Nothing newer gives the defaults that are stored in a PPD. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
    const char *ppd = cupsGetPPD2(queue_server(), found);
#pragma GCC diagnostic pop
    if (!ppd)
        return ds_fail_usage(
            err,
            "the queue %s has no driver; set it up with `dotsnap add-printer`. If it passes jobs "
            "on to another machine, print with lp, and check with -m MODEL",
            DS_QUOTED(found));

    bool ok = queue_read_ppd(ppd, model, options, err);
    unlink(ppd);
    return ok;
}
