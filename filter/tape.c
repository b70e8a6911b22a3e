#include "filter/tape.h"

#include <string.h>

#include "filter/status.h"
#include "options/read.h"
#include "printer/stock.h"
#include "queue/queue.h"
#include "queue/shop.h"

/* Empty unless the printer has told of a tape that suits it, and is not the queue's. */
static ds_choice_name other_tape(const record *r, const ds_model *model,
                                 const ds_settings *settings)
{
    ds_stock stock;
    ds_error ignored;

    if (!r->loaded.width_um || r->loaded.width_um == settings->queue_media.width_um ||
        !ds_stock_make(model, r->loaded, NULL, 0, &stock, &ignored))
        return (ds_choice_name){""};
    return ds_roll_name(stock.media);
}

static bool follows_tape(const ds_model *model, const ds_options *options, ds_settings *settings)
{
    ds_error told_by_the_job;

    return model && model->traits & DS_TAPE &&
           ds_settings_read(settings, options, false, NULL, &told_by_the_job) &&
           settings->queue_media.length_um == 0;
}

static bool leaves_size_open(const ds_model *model, const ds_options *options,
                             ds_settings *settings)
{
    return follows_tape(model, options, settings) && settings->media.length_um == 0 &&
           !shop_is_chosen(options, "media");
}

bool tape_take_width(record *r, const ds_request *request, ds_options *options, ds_error *err)
{
    ds_device device = record_device(r);
    ds_settings settings;

    if (!leaves_size_open(request->model, options, &settings) || !settings.asks_status)
        return true;
    if (!ds_job_ask_roll(request, &device, err))
        return false;

    ds_choice_name tape = other_tape(r, request->model, &settings);
    if (!*tape.text)
        return true;
    status_send("INFO", "the printer has %s tape, so the job is laid out for that", tape.text);
    return ds_options_add(options, "media", tape.text, DS_FROM_JOB, err);
}

void tape_explain_change(const record *r, const ds_model *model, const ds_options *options,
                         ds_error *err)
{
    ds_settings settings;

    if (!r->loaded.width_um || strcmp(err->code, "wrong-roll") != 0 ||
        !leaves_size_open(model, options, &settings) || queue_is_for_phones(options))
        return;

    ds_choice_name tape = other_tape(r, model, &settings);
    if (*tape.text)
        ds_error_set(err, DS_FAULT_SYSTEM, "wrong-roll", NULL,
                     "the tape has been changed to %s, which the printer tells only when it gets a "
                     "label; print again, and the job is laid out for that",
                     tape.text);
}

/* A queue that is shared with phones lists no other size. */
void tape_tell_queue(const record *r, const ds_model *model, const ds_options *options)
{
    ds_settings settings;

    if (!r->loaded.width_um || !follows_tape(model, options, &settings) ||
        queue_is_for_phones(options))
        return;

    ds_choice_name tape = other_tape(r, model, &settings);
    if (*tape.text)
        status_send("PPD",
                    "DefaultPageSize=%s DefaultPageRegion=%s DefaultImageableArea=%s "
                    "DefaultPaperDimension=%s",
                    tape.text, tape.text, tape.text, tape.text);
}
