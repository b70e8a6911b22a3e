#include "output/stream.h"

#include <stdlib.h>

#include "printer/abilities.h"

static bool flush(ds_stream *stream, ds_error *err)
{
    bool ok = ds_buffer_check(&stream->bytes, err) &&
              ds_delivery_write(&stream->delivery, stream->bytes.bytes, stream->bytes.size, err);

    ds_buffer_truncate(&stream->bytes, 0);
    return ok;
}

/* A printer that is asked on the way gets its label in parts. */
static bool flush_label(ds_stream *stream, ds_error *err)
{
    ds_delivery *delivery = &stream->delivery;
    const ds_buffer *stops = &stream->printer.stops;
    size_t size = stream->bytes.size;
    bool ok = true;

    for (size_t i = 0, from = 0; ok && from < size && !delivery->was_broken_off; i += sizeof from) {
        size_t to = size;

        if (delivery->asks && i < stops->size)
            memcpy(&to, stops->bytes + i, sizeof to);
        ok = ds_delivery_write(delivery, stream->bytes.bytes + from, to - from, err) &&
             (to == size || ds_delivery_pause(delivery, err));
        from = to;
    }
    ds_buffer_truncate(&stream->bytes, 0);
    return ok;
}

static void add_pulses(ds_stream *stream, unsigned pulses)
{
    ds_printer printer = stream->printer;
    const ds_language *language = printer.model->language;

    if (!pulses || stream->keeps_drawer_shut || !language->open_drawer ||
        !ds_model_takes(printer.model, "drawer"))
        return;
    if (!stream->has_begun && stream->bytes.size == 0)
        ds_buffer_add(&stream->bytes, language->greeting.bytes, language->greeting.size);
    for (ds_drawer pin = DS_DRAWER_PIN2; pin <= DS_DRAWER_PIN5; pin++) {
        printer.mechanism.drawer = pin;
        if (pulses & (pin == DS_DRAWER_PIN2 ? DS_PULSE_PIN2 : DS_PULSE_PIN5))
            language->open_drawer(&printer, &stream->bytes);
    }
}

static bool cuts_unasked(const ds_stream *stream)
{
    const ds_printer *printer = &stream->printer;
    const ds_model *model = printer->model;
    ds_tracking tracking = printer->mechanism.tracking;

    if (model->traits & DS_RECEIPTS)
        return !stream->follows_till && tracking != DS_TRACKING_GAP && tracking != DS_TRACKING_MARK;
    return model->traits & DS_CUTTER && model->language->cuts_unasked;
}

/* After how many labels to cut; 0 for never. */
static int cut_interval(const ds_stream *stream)
{
    const ds_mechanism *m = &stream->printer.mechanism;
    bool cuts = m->finish ? m->finish == DS_FINISH_CUT : cuts_unasked(stream);

    return cuts ? ds_max(1, m->cut_every) : 0;
}

/* As many of the copies that are left as one order can have. */
static ds_order next_order(ds_stream *stream, const ds_sheet *sheet, int left, bool is_last)
{
    const ds_language *language = stream->printer.model->language;
    int interval = sheet->continues ? 0
                   : sheet->cut && stream->printer.model->traits & (DS_CUTTER | DS_RECEIPTS)
                       ? 1
                       : cut_interval(stream);
    int most = ds_delivery_most_copies(&stream->delivery, ds_sheet_labels(sheet));
    ds_order order = {language->counts_copies ? ds_min(left, most) : 1};

    if (interval == 1 && language->cuts_each)
        return (ds_order){order.copies, DS_CUT_EACH};
    if (interval > 0) {
        order.copies = ds_clamp(interval - stream->since_cut, 1, order.copies);
        stream->since_cut += order.copies;
        order.cut = stream->since_cut >= interval || (is_last && order.copies == left)
                        ? DS_CUT_LAST
                        : DS_CUT_NONE;
        stream->since_cut = order.cut ? 0 : stream->since_cut;
    }
    return order;
}

static bool send_in_lockstep(ds_stream *stream, const ds_sheet *sheet, ds_order order,
                             ds_error *err)
{
    ds_printer *printer = &stream->printer;
    ds_script script = {0};

    if (!ds_lockstep_meet(&stream->delivery, &stream->lockstep, &printer->model, err))
        return false;
    printer->script = &script;
    printer->model->language->write_sheet(printer, sheet, order, &stream->bytes);
    printer->script = NULL;

    ds_scripted_order scripted = {
        stream->bytes.bytes, stream->bytes.size,     &script,
        order.copies,        ds_sheet_labels(sheet), ds_mm(sheet->dots.height, sheet->pitch)};
    bool ok = ds_buffer_check(&stream->bytes, err) &&
              ds_lockstep_send(&stream->delivery, &stream->lockstep, &scripted, err);
    ds_buffer_truncate(&stream->bytes, 0);
    free(script.cues.items);
    return ok;
}

/* Sends nothing if the job is cancelled first. */
static bool send_order(ds_stream *stream, const ds_sheet *sheet, ds_order order, bool *is_lost,
                       ds_error *err)
{
    ds_delivery *delivery = &stream->delivery;
    ds_printer *printer = &stream->printer;
    int labels = order.copies * ds_sheet_labels(sheet);

    *is_lost = false;
    if (printer->model->language->lockstep && delivery->talk.device->receive)
        return send_in_lockstep(stream, sheet, order, err);
    if (!ds_delivery_wait(delivery, printer->media, labels, err))
        return false;
    if (ds_cancelled(delivery->cancel))
        return true;
    printer->pitch = sheet->pitch;
    ds_buffer_truncate(&printer->stops, 0);
    add_pulses(stream, sheet->pulses_before);
    printer->model->language->write_sheet(printer, sheet, order, &stream->bytes);
    add_pulses(stream, sheet->pulses_after);
    if (!ds_buffer_check(&stream->bytes, err))
        return false;
    stream->has_begun = true;
    ds_delivery_add(delivery, order.copies, ds_sheet_labels(sheet),
                    (int64_t)(1000 * ds_mm(sheet->dots.height, sheet->pitch)) * order.copies);
    printer->width = sheet->dots.width;
    printer->height = sheet->dots.height;
    printer->was_cut = order.cut != DS_CUT_NONE;
    if (!flush_label(stream, err) || !ds_delivery_close(delivery, labels, is_lost, err))
        return false;
    if (!*is_lost)
        printer->labels_sent += order.copies;
    else if (printer->model->language->at_fault == DS_DISCARDS_JOB)
        printer->labels_sent = 0;
    return true;
}

static bool send(ds_stream *stream, const ds_sheet *sheet, bool is_last, ds_error *err)
{
    for (int left = sheet->copies; left > 0 && !ds_cancelled(stream->delivery.cancel);) {
        ds_order order = next_order(stream, sheet, left, is_last);

        order.is_last = is_last && order.copies == left;
        stream->printer.media = sheet->media.width_um ? sheet->media : stream->media;
        for (bool is_lost = true; is_lost;)
            if (!send_order(stream, sheet, order, &is_lost, err))
                return false;
        left -= order.copies;
    }
    return true;
}

static bool send_held(ds_stream *stream, bool is_last, ds_error *err)
{
    bool ok = send(stream, &stream->held, is_last, err);

    ds_sheet_free(&stream->held);
    stream->sheets_sent += stream->sheets_held;
    stream->sheets_held = 0;
    return ok;
}

static bool can_count(const ds_stream *stream, const ds_sheet *sheet)
{
    return stream->printer.model->language->counts_copies && !sheet->drawer && !sheet->continues &&
           !sheet->pulses_before && !sheet->pulses_after;
}

static bool repeats_held(const ds_stream *stream, const ds_sheet *sheet)
{
    const ds_sheet *held = &stream->held;

    return held->copies > 0 && held->copies + sheet->copies <= DS_MOST_COPIES &&
           can_count(stream, held) && can_count(stream, sheet) && held->cut == sheet->cut &&
           held->across == sheet->across && held->pitch == sheet->pitch &&
           ds_bitmap_same(&held->dots, &sheet->dots);
}

static bool hold(ds_stream *stream, const ds_sheet *sheet, ds_error *err)
{
    ds_sheet copy = *sheet;

    if (!ds_bitmap_crop(&copy.dots, &sheet->dots, ds_bitmap_box(&sheet->dots), err))
        return false;
    stream->held = copy;
    stream->held.symbols.items = NULL;
    return true;
}

/* A slow source is still many times faster than a printer, so the labels that have been sent keep
 * the printer busy while that many times more are made. */
static bool may_wait(const ds_stream *stream)
{
    enum { TIMES_FASTER = 8 };

    return can_count(stream, &stream->held) &&
           (!stream->slow_source || stream->sheets_held / TIMES_FASTER < stream->sheets_sent);
}

bool ds_stream_take(void *context, ds_sheet *sheet, ds_error *err)
{
    ds_stream *stream = context;

    sheet->drawer &= !stream->keeps_drawer_shut;
    if (repeats_held(stream, sheet))
        stream->held.copies += sheet->copies;
    else if (!send_held(stream, false, err) || !hold(stream, sheet, err))
        return false;
    stream->sheets_held++;
    if (may_wait(stream) || stream->printer.model->language->chains)
        return true;
    if (cut_interval(stream) <= 1)
        return send_held(stream, false, err);

    /* The latest sheet may be the last, which is to be cut, so only those before it can go. */
    stream->held.copies -= sheet->copies;
    stream->sheets_held--;
    if (!send_held(stream, false, err) || !hold(stream, sheet, err))
        return false;
    stream->sheets_held = 1;
    return true;
}

bool ds_stream_end(ds_stream *stream, ds_error *err)
{
    const ds_language *language = stream->printer.model->language;
    bool ok = send_held(stream, true, err);
    ds_error later;

    /* A job that fails must not leave the printer claimed, or a setting changed. A receipt's cut
     * must not wait for an answer. */
    if (stream->has_begun && language->end_job)
        language->end_job(&stream->printer, &stream->bytes);
    /* A drawer must not spring open hours later, when its printer is switched on. */
    if (ok && stream->last_pulses)
        ok = ds_delivery_reach(&stream->delivery, err);
    if (ok && !ds_cancelled(stream->delivery.cancel))
        add_pulses(stream, stream->last_pulses);
    if (stream->bytes.size > 0 && language->proof == DS_BY_COUNTS)
        ds_delivery_add(&stream->delivery, 0, 0, 0);

    bool feeds_out = stream->bytes.size > 0 && language->chains;
    ok &= flush(stream, ok ? err : &later);
    if (ok && feeds_out)
        ds_delivery_await_feed(&stream->delivery);
    ok &= ds_delivery_finish(&stream->delivery, ok ? err : &later);
    if (stream->has_begun && language->end_job && stream->delivery.has_dropped)
        language->end_job(&stream->printer, &stream->bytes);
    ok &= flush(stream, ok ? err : &later);
    ok &= ds_delivery_end(&stream->delivery, stream->has_begun, ok ? err : &later);
    ds_buffer_free(&stream->bytes);
    ds_buffer_free(&stream->printer.stops);
    return ok;
}
