#include "server/doors/real_printer.h"

#include "options/read.h"
#include "printer/escpos.h"
#include "printer/stock.h"
#include "printer/zpl.h"
#include "queue/shop.h"
#include "server/doors/door_status.h"

/* A printer that is busy is not asked, so its silence is remembered until it answers. */
static GData *silent_queues;

static void measure(const ds_model *model, const ds_settings *settings, real_printer *printer)
{
    bool is_drawn = model->language != &ds_zpl || settings->input == DS_INPUT_ZPL;
    ds_pitch pitch = !is_drawn             ? model->pitch
                     : settings->zpl_pitch ? settings->zpl_pitch
                                           : DS_PITCH_8_PER_MM;
    ds_stock stock;
    ds_error ignored;

    printer->speaks_zpl = !is_drawn;
    printer->takes_text_as_receipt = model->traits & DS_RECEIPTS &&
                                     settings->input == DS_INPUT_AUTO && !settings->template_name &&
                                     !settings->barcode;
    printer->speaks_escpos = model->language == &ds_escpos && settings->input != DS_INPUT_ESCPOS;
    printer->has_no_proof = model->language->proof == DS_NO_PROOF ||
                            model->traits & DS_NEVER_ASKED || !settings->asks_status;
    printer->dpi = pitch / 10;
    if (!ds_stock_make(model, settings->media, settings->queue_media.roll, 0, &stock, &ignored))
        return;
    printer->model = model;
    if (settings->escpos_width && settings->escpos_width != stock.width_dots &&
        settings->input != DS_INPUT_RAW)
        printer->speaks_escpos = false;
    if (settings->asks_status)
        printer->roll = stock.media;
    printer->width_dots = (int)((int64_t)stock.width_dots * pitch / stock.pitch);
    printer->length_dots = (int)((int64_t)stock.length_dots * pitch / stock.pitch);
}

bool real_printer_find(const door *d, const char *queue, real_printer *printer, ds_error *err)
{
    char found[QUEUE_NAME_SIZE];
    const ds_model *model = NULL;
    ds_options options = {0};
    ds_settings settings;
    bool ok = queue_fetch(queue, found, &model, &options, err);

    *printer = (real_printer){.dpi = 203, .width_dots = 812, .length_dots = 1218};
    g_strlcpy(printer->name, ok ? found : queue, sizeof printer->name);
    ok = ok && door_add_options(d->settings, &options, err);
    ok = ok && shop_apply(found, &options, err) &&
         ds_settings_read(&settings, &options, false, NULL, err);
    if (ok)
        measure(model, &settings, printer);
    /* Such a job is laid out for the tape that it finds. */
    if (ok && model->traits & DS_TAPE && !shop_is_chosen(&options, "media"))
        printer->roll = (ds_media){0};
    ds_options_free(&options);
    return ok;
}

void real_printer_note_silence(const real_printer *printer)
{
    g_datalist_set_data(&silent_queues, printer->name, &silent_queues);
}

static bool suits(const real_printer *printer, const char *loaded)
{
    ds_options options = {0};
    ds_settings settings;
    ds_stock stock;
    ds_error ignored;
    bool is_known = ds_options_add(&options, "media", loaded, DS_FROM_JOB, &ignored) &&
                    ds_settings_read(&settings, &options, false, NULL, &ignored) &&
                    ds_stock_make(printer->model, settings.media, NULL, 0, &stock, &ignored);

    ds_options_free(&options);
    return is_known && ds_roll_suits(stock.media, printer->roll);
}

printer_status real_printer_status(const real_printer *printer)
{
    printer_status status = door_status(printer->name);

    if (status.state == STATUS_READY && *status.roll && printer->roll.width_um &&
        !suits(printer, status.roll))
        return (printer_status){STATUS_FAULTY, DS_WRONG_ROLL};
    return status;
}

ds_printer_state real_printer_state(const real_printer *printer)
{
    printer_status status = real_printer_status(printer);

    if (status.state == STATUS_SILENT)
        real_printer_note_silence(printer);
    else if (status.state == STATUS_READY)
        g_datalist_remove_data(&silent_queues, printer->name);
    return (ds_printer_state){printer->name,
                              status.faults | (status.state == STATUS_PAUSED ? DS_PAUSED : 0U) |
                                  (status.state == STATUS_UNREACHABLE ? DS_OTHER_FAULT : 0U),
                              printer->dpi,
                              printer->width_dots,
                              printer->length_dots,
                              .never_confirms = printer->has_no_proof ||
                                                status.state == STATUS_UNKNOWN ||
                                                g_datalist_get_data(&silent_queues, printer->name)};
}
