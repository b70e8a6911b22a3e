#include "merge/barcodes.h"

#include <stdlib.h>

#include "base/text.h"
#include "layout/lone_symbol.h"

bool ds_barcodes_open(ds_barcodes *barcodes, ds_maker *maker, ds_error *err)
{
    const ds_settings *settings = maker->setup.settings;
    bool is_run = settings->serial_count > 0 || settings->serial_start || settings->serial_ranges ||
                  settings->counter || settings->serial_copies;

    barcodes->pattern = strdup(settings->barcode ? settings->barcode : "{serial}");
    if (!barcodes->pattern)
        return ds_fail_memory(err);
    if (!is_run)
        return ds_runs_literal(&barcodes->runs, barcodes->pattern, err);
    ds_field_uses_add(&maker->template.uses, DS_FIELD_SERIAL);
    if (!ds_runs_parse(&barcodes->runs, barcodes->pattern, err))
        return false;
    if (ds_maker_serials(maker) > 1 && !ds_runs_use(&barcodes->runs, DS_FIELD_SERIAL))
        return ds_fail_option(
            err, "no-serial", "barcode",
            "a run of barcodes needs {serial} in barcode=; write it as barcode=A{serial}, or "
            "leave barcode= off and give the first number as serial-start=");
    if (ds_runs_are(&barcodes->runs, DS_FIELD_SERIAL) &&
        ds_symbology_takes_gtin(settings->symbol.encoding.symbology))
        maker->serials.use = DS_SERIAL_AS_GTIN;
    if (settings->barcode && ds_text_starts(settings->barcode, "(00){serial}"))
        maker->serials.use = DS_SERIAL_AS_SSCC;
    return true;
}

bool ds_barcodes_make(const ds_barcodes *barcodes, ds_maker *maker, const ds_step *step,
                      ds_picker *picker, const ds_report *report, ds_error *err)
{
    const ds_merge_setup *setup = &maker->setup;
    ds_buffer *data = &maker->layout.text;
    const ds_run *failed = NULL;
    ds_symbol_settings symbol = setup->settings->symbol;
    ds_sheet sheet = {0};

    symbol.encoding.decimal_mark = maker->locale.decimal_mark;
    if (ds_cancelled(setup->cancel))
        return ds_fail_cancelled(err);
    ds_buffer_truncate(data, 0);

    bool ok =
        ds_maker_set_serial(maker, step, err) &&
        ds_fields_fill(&maker->fields, &barcodes->runs, DS_AS_TYPED, data, &failed, NULL, err) &&
        ds_lone_symbol(ds_buffer_text(data), &symbol, setup->stock,
                       ds_settings_turns(setup->settings, setup->stock), &maker->layout,
                       ds_picker_wants(picker) > 0 ? &sheet : NULL, report, err) &&
        ds_picker_take(picker, &sheet, err);
    ds_sheet_free(&sheet);
    return ok;
}

void ds_barcodes_close(ds_barcodes *barcodes)
{
    ds_runs_free(&barcodes->runs);
    free(barcodes->pattern);
}
