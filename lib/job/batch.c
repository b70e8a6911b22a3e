#include "job/batch.h"

#include <stdlib.h>

#include "base/text.h"
#include "job/files.h"
#include "label/lone_symbol.h"
#include "printer/stock.h"

static bool load_image(void *context, const char *name, ds_buffer *bytes, ds_error *err)
{
    return ds_files_load(((const ds_batch *)context)->source->job, name, "image", bytes, err);
}

bool ds_batch_open(ds_batch *batch, const ds_source *source, const ds_sink *sink, ds_error *err)
{
    const ds_settings *settings = source->settings;

    *batch =
        (ds_batch){.source = source,
                   .sink = sink,
                   .labeller = {.symbol_settings = &settings->symbol,
                                .turns = settings->turns,
                                .images = {load_image, batch}},
                   .fields = {ds_batch_field, batch, settings->market, settings->unit_price_per,
                              settings->today.tm_year ? settings->today : source->job->today,
                              &settings->symbol.encoding},
                   .copies = 1};
    return ds_type_open(&batch->labeller.type, err);
}

void ds_batch_close(ds_batch *batch)
{
    for (int i = 0; i < batch->sections.count; i++)
        ds_section_free(&batch->sections.items[i]);
    free(batch->sections.items);
    ds_markup_free(&batch->markup);
    ds_labeller_free(&batch->labeller);
    ds_type_close(batch->labeller.type);
}

static bool takes_gtin(ds_symbology symbology)
{
    return symbology <= DS_ISMN || symbology == DS_ITF14 || symbology == DS_DATABAR ||
           symbology == DS_GS1_LINK;
}

static bool is_serial_gtin(const ds_element *e, const void *context)
{
    const ds_settings *settings = context;

    return e->tag == DS_TAG_BARCODE && ds_text_equal(e->content, "{serial}") &&
           takes_gtin(e->symbology ? e->symbology : settings->symbol.encoding.symbology);
}

static bool blame_template(const ds_batch *batch, ds_error *err)
{
    const char *place_end = strstr(err->text, ": ");

    /* Nobody wrote a built-in template's lines, so they would only confuse. */
    if (batch->built_in && ds_text_starts(err->text, "line ") && place_end)
        return ds_fail_again(err, "%s", place_end + 2);
    return batch->template_name && !batch->built_in &&
           ds_fail_again(err, "%s, %s", batch->template_name, err->text);
}

bool ds_batch_load(ds_batch *batch, FILE *markup, ds_error *err)
{
    int elements = 0;

    batch->markup.file = markup;
    for (bool got = true; got;) {
        ds_section section;
        bool ok =
            ds_markup_next(&batch->markup, &section, &got, err) &&
            ((elements += section.element_count + 1) <= DS_MOST_TEMPLATE_ELEMENTS ||
             ds_fail(err, "markup that is printed over and over may have %d elements; use fewer",
                     DS_MOST_TEMPLATE_ELEMENTS)) &&
            (!got || DS_APPEND(&batch->sections, section) || ds_fail_memory(err));

        if (!ok) {
            ds_section_free(&section);
            return blame_template(batch, err);
        }
        batch->serial_in_barcode |=
            ds_section_any(&section, is_serial_gtin, batch->source->settings);
    }
    return batch->sections.count > 0 ||
           ds_fail(err, "the markup has nothing to print; add an element such as [text]");
}

static bool mentions(const ds_element *e, const void *context)
{
    const char *field = context;

    for (int i = 0; i < e->symbol_setting_count; i++)
        if (ds_fields_mentioned(e->symbol_settings[i].value, field))
            return true;
    return ds_fields_mentioned(e->content, field) ||
           (e->condition.subject && ds_text_same_name(e->condition.subject, field));
}

bool ds_batch_uses(const ds_batch *batch, const char *field)
{
    for (int i = 0; i < batch->sections.count; i++)
        if (ds_section_any(&batch->sections.items[i], mentions, field))
            return true;
    return false;
}

static bool take_with_copies(void *context, ds_sheet *sheet, ds_error *err)
{
    const ds_batch *batch = context;

    sheet->copies = batch->copies;
    return batch->sink->take(batch->sink->context, sheet, err);
}

static bool make_label(ds_batch *batch, const ds_section *section, bool printing,
                       const ds_report *report, ds_error *err)
{
    const ds_source *source = batch->source;
    ds_stock stock = *source->stock;

    if (ds_job_is_cancelled(source->job))
        return ds_fail_system(err, "the job was cancelled");
    if (section->label->media.width_um && !ds_stock_make(source->job->model, section->label->media,
                                                         source->settings->head_pitch, &stock, err))
        return ds_element_blame(section->label, err) || blame_template(batch, err);
    return ds_label_make(&batch->labeller, section, &batch->fields, &stock,
                         printing ? &(ds_sink){take_with_copies, batch} : NULL, report, err) ||
           blame_template(batch, err);
}

static bool next_serial(ds_batch *batch, ds_error *err)
{
    return ds_serial_write(batch->source->settings, batch->serial_in_barcode, batch->serials_used++,
                           batch->serial, err);
}

bool ds_batch_make(ds_batch *batch, bool printing, const ds_report *report, ds_error *err)
{
    for (int run = 0; run < ds_max(1, batch->source->settings->serial_count); run++) {
        if (!next_serial(batch, err))
            return false;
        /* The first of a run speaks for all. */
        for (int i = 0; i < batch->sections.count; i++)
            if (!make_label(batch, &batch->sections.items[i], printing, run == 0 ? report : NULL,
                            err))
                return false;
    }
    return true;
}

static bool stream_markup(ds_batch *batch, FILE *file, bool printing, ds_error *err)
{
    const ds_report *report = printing ? NULL : batch->source->job->report;
    ds_markup markup = {.file = file};
    bool uses_barcode = false;
    bool ok = true;
    int count = 0;

    rewind(file);
    for (bool got = true; ok && got; count += got) {
        ds_section section;

        ok = (ds_markup_next(&markup, &section, &got, err) || blame_template(batch, err)) &&
             (!got || make_label(batch, &section, printing, report, err));
        uses_barcode |= ds_section_any(&section, mentions, "barcode");
        ds_section_free(&section);
        ds_markup_forget_labels(&markup);
    }
    ds_markup_free(&markup);
    if (ok && batch->source->settings->barcode && !uses_barcode)
        ds_warn(report, "barcode= is not used, since the markup has no {barcode}");
    return ok && (count > 0 ||
                  ds_fail(err, "the markup has nothing to print; add an element such as [text]"));
}

int64_t ds_batch_labels_a_row(const ds_batch *batch)
{
    return (int64_t)ds_max(1, batch->sections.count) *
           ds_max(1, batch->source->settings->serial_count);
}

bool ds_batch_within_limit(const ds_batch *batch, int64_t labels, ds_error *err)
{
    const ds_settings *settings = batch->source->settings;

    return (labels <= DS_MOST_LABELS &&
            ds_ranges_most(&settings->pages, labels) * settings->copies <= DS_MOST_LABELS) ||
           ds_fail(err, "the job is over the limit of %d labels; print it in parts",
                   DS_MOST_LABELS);
}

static void expect_run(const ds_batch *batch)
{
    const ds_job *job = batch->source->job;

    if (job->expect)
        job->expect(job->context, ds_batch_labels_a_row(batch) * batch->source->settings->copies);
}

bool ds_batch_print_markup(ds_batch *batch, FILE *markup, ds_error *err)
{
    const ds_report *report = batch->source->job->report;

    if (batch->source->settings->serial_count <= 1)
        return next_serial(batch, err) && stream_markup(batch, markup, false, err) &&
               stream_markup(batch, markup, true, err);
    if (!ds_batch_load(batch, markup, err) ||
        !ds_batch_within_limit(batch, ds_batch_labels_a_row(batch), err) ||
        !ds_batch_make(batch, false, report, err))
        return false;
    if (!ds_batch_uses(batch, "serial"))
        ds_warn(report, "the markup has no {serial}, so all labels of the run are the same");
    batch->serials_used = 0;
    expect_run(batch);
    return ds_batch_make(batch, true, NULL, err);
}

static bool make_barcodes(ds_batch *batch, const char *pattern, bool printing, ds_error *err)
{
    const ds_source *source = batch->source;
    const ds_settings *settings = source->settings;
    bool is_run = settings->serial_count > 0 || settings->serial_start;
    ds_buffer *data = &batch->labeller.text;
    bool ok = true;

    batch->serials_used = 0;
    for (int i = 0; ok && i < ds_max(1, settings->serial_count); i++) {
        const ds_report *report =
            i == 0 && (printing != (settings->serial_count > 1)) ? source->job->report : NULL;
        const char *failed_at = NULL;
        ds_sheet sheet = {0};

        ds_buffer_truncate(data, 0);
        ok =
            (!is_run || (next_serial(batch, err) && ds_fields_fill(&batch->fields, pattern, false,
                                                                   data, &failed_at, NULL, err))) &&
            ds_lone_symbol(is_run ? ds_buffer_text(data) : pattern, &settings->symbol,
                           source->stock, settings->turns, batch->labeller.type,
                           printing ? &sheet : NULL, report, err) &&
            (!printing || batch->sink->take(batch->sink->context, &sheet, err));
        ds_sheet_free(&sheet);
    }
    return ok;
}

bool ds_batch_print_barcodes(ds_batch *batch, ds_error *err)
{
    const ds_settings *settings = batch->source->settings;
    const char *pattern = settings->barcode ? settings->barcode : "{serial}";

    if (settings->serial_count > 1 && !ds_fields_mentioned(pattern, "serial"))
        return ds_fail(err,
                       "a run of barcodes needs {serial} in barcode=, as in barcode=A{serial}; or "
                       "leave barcode= off, and give the first number as serial-start=");
    if (!ds_batch_within_limit(batch, ds_batch_labels_a_row(batch), err))
        return false;
    batch->serial_in_barcode =
        ds_text_equal(pattern, "{serial}") && takes_gtin(settings->symbol.encoding.symbology);
    expect_run(batch);
    return (settings->serial_count <= 1 || make_barcodes(batch, pattern, false, err)) &&
           make_barcodes(batch, pattern, true, err);
}
