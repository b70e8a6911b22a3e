#include "job/job.h"

#include "base/text.h"
#include "job/raw.h"
#include "job/settings.h"
#include "job/stream.h"
#include "label/lone_symbol.h"
#include "printer/stock.h"
#include "scan/verify.h"

static bool is_blank(const ds_input *input)
{
    for (size_t i = 0; i < input->head_size; i++)
        if (!ds_is_space(input->head[i]))
            return false;
    return input->head_size < DS_INPUT_HEAD_SIZE;
}

static bool run(const ds_job *job, const ds_settings *settings, const ds_sink *sink, ds_error *err)
{
    ds_stock stock;
    ds_type *type = NULL;
    ds_sheet sheet = {0};

    if (!is_blank(job->input))
        return ds_fail(err, "only barcodes can be printed; send `echo | lp -o barcode=NUMBER`");
    if (!settings->barcode)
        return ds_fail(err, "the job is empty; give a barcode with -o barcode=NUMBER");

    bool ok = ds_stock_make(job->model, settings->media, settings->head_pitch, &stock, err) &&
              ds_type_open(&type, err) &&
              ds_lone_symbol(settings->barcode, &settings->symbol, &stock, settings->turns, type,
                             &sheet, job->report, err);
    if (ok && job->model->language->disarm)
        job->model->language->disarm(&sheet.dots);
    sheet.copies = settings->copies;
    ok = ok && ds_verify_sheet(&sheet, err) && sink->take(sink->context, &sheet, err);
    ds_sheet_free(&sheet);
    ds_type_close(type);
    return ok;
}

bool ds_job_run(const ds_job *job, const ds_sink *sink, ds_error *err)
{
    ds_settings settings;

    if (!ds_settings_read(&settings, job->options, err))
        return false;
    if (ds_raw_is_for(job->model, job->input))
        return ds_raw_read(job->input, job->model->language, job->model->pitch, sink, err);
    return run(job, &settings, sink, err);
}

bool ds_job_print(const ds_job *job, int descriptor, ds_error *err)
{
    ds_stream stream = {.job = job, .descriptor = descriptor, .printer = {.model = job->model}};
    ds_settings settings;
    ds_error later;

    if (!ds_settings_read(&settings, job->options, err))
        return false;
    if (ds_raw_is_for(job->model, job->input))
        return ds_raw_copy(job, settings.copies, descriptor, err);

    bool ok = run(job, &settings, &(ds_sink){ds_stream_take, &stream}, err);

    return ds_stream_end(&stream, ok ? err : &later) && ok;
}
