#include "output/output.h"

#include "output/chooser.h"
#include "output/collator.h"
#include "output/last_steps.h"
#include "output/tiler.h"

static ds_tiler tiler_across(const ds_output *output, const ds_sink *next)
{
    const ds_settings *settings = output->settings;
    const ds_stock *stock = output->stock;
    int step = stock->paper_dots + ds_length_dots(settings->across_gap, stock->pitch);

    return (ds_tiler){.next = next,
                      .columns = settings->across,
                      .rows = 1,
                      .step_x = step,
                      .width = step * (settings->across - 1) + stock->width_dots,
                      .height = stock->length_dots,
                      .cells_are_labels = true};
}

bool ds_output_check(const ds_output *output, ds_error *err)
{
    ds_pitch pitch = output->stock->pitch;
    int width = tiler_across(output, NULL).width;

    if (output->settings->across > 1 && output->stock->media.roll)
        return ds_fail_option(err, "label-too-wide", "across",
                              "the roll %s has one label across; leave across= out",
                              ds_roll_name(output->stock->media).text);
    if (width > output->model->head_dots)
        return ds_fail_option(err, "label-too-wide", "across",
                              "%d labels across take %.1f mm, but the head covers %.1f mm; media= "
                              "is the size of one label",
                              output->settings->across, ds_mm(width, pitch),
                              ds_mm(output->model->head_dots, pitch));
    return true;
}

bool ds_output_may_spoil(const ds_settings *settings, const ds_stock *stock)
{
    return settings->across > 1 || settings->mechanism.offset_x.amount ||
           settings->mechanism.offset_y.amount || (stock->most_rows && !stock->length_dots);
}

bool ds_output_fail_none_chosen(int64_t labels, ds_error *err)
{
    return ds_fail_option(err, "empty-range", "labels",
                          "the job has %lld label%s, and none is in labels=; correct that",
                          (long long)labels, labels == 1 ? "" : "s");
}

bool ds_output_run(const ds_output *output, ds_producer *produce, void *context,
                   const ds_sink *sink, ds_error *err)
{
    const ds_settings *settings = output->settings;
    ds_last_steps steps = {.next = sink,
                           .language = output->model->language,
                           .mechanism = &settings->mechanism,
                           .on_roll = output->stock->length_dots == 0,
                           .is_laid_out = output->is_laid_out,
                           .most_rows = output->model->most_rows,
                           .cancel = output->cancel,
                           .report = output->report};
    ds_sink to_steps = {ds_last_steps_take, &steps};
    ds_tiler tiler = tiler_across(output, &to_steps);
    ds_sink to_tiler = {ds_tiler_take, &tiler};
    ds_chooser chooser = {settings->across > 1 ? &to_tiler : &to_steps, &settings->labels,
                          output->labels_done};
    ds_sink to_chooser = {ds_chooser_take, &chooser};
    ds_collator collator = {.next = &to_chooser,
                            .copies = settings->copies,
                            .collate = settings->collate,
                            .reverse = settings->order == DS_LAST_LABEL_FIRST,
                            .holds_all = output->holds_all,
                            .scratch_folder = output->scratch_folder};
    bool ok = produce(context, &(ds_sink){ds_collator_take, &collator}, err);

    if (!ds_collator_end(&collator, ok, err))
        ok = false;
    if (!ds_tiler_end(&tiler, ok, err))
        ok = false;
    if (ok && chooser.counted > 0 && chooser.chosen == 0 && !ds_cancelled(output->cancel))
        return ds_output_fail_none_chosen(chooser.counted, err);
    return ok;
}
