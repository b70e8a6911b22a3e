#include "escpos/escpos.h"

#include <glib.h>

#include "escpos/labels.h"
#include "escpos/paper.h"

typedef struct {
    const ds_escpos_source *source;
    const ds_page_context *printer;
} printing;

static bool print_receipt(void *context, const ds_escpos_receipt *receipt, ds_error *err)
{
    const printing *p = context;
    const ds_page_context *printer = p->printer;
    ds_escpos_strip strip = {p->source->setup.paper,
                             ds_escpos_room_of(printer->stock, printer->turns).width,
                             p->source->letters, printer, printer->report};

    if (!ds_ranges_hold(p->source->wanted, receipt->number))
        return true;

    bool ok = ds_escpos_strip_draw(&strip, receipt, err) &&
              ds_escpos_labels_print(&strip, receipt, p->source->cuts, err);
    ds_escpos_strip_free(&strip);
    return ok;
}

bool ds_escpos_print(ds_escpos_source *source, const ds_page_context *printer, ds_error *err)
{
    printing p = {source, printer};
    ds_escpos_run run = {print_receipt, &p,
                         printer->only_piece ? ds_ranges_last(source->wanted) : 0};
    bool ok = ds_escpos_obey(&source->setup, &run, printer->report, err);

    source->outcome = (ds_escpos_run){
        .receipts = run.receipts, .pulses = run.pulses, .last_pulses = run.last_pulses};
    return ok;
}

typedef struct {
    ds_escpos_strip blank;
    ds_pitch pitch;
    bool follows_pictures; /* in the width of a receipt that has nothing else */
    const ds_sink *sink;
} showing;

static bool has_only_pictures(const ds_escpos_marks *marks)
{
    for (int i = 0; i < marks->count; i++)
        if (marks->items[i].kind != DS_ESCPOS_PICTURE)
            return false;
    return true;
}

static bool show_receipt(void *context, const ds_escpos_receipt *receipt, ds_error *err)
{
    const showing *s = context;
    ds_escpos_strip strip = s->blank;

    if (s->follows_pictures && has_only_pictures(&receipt->marks))
        strip.width = strip.paper.width =
            ds_clamp(ds_escpos_marks_box(&receipt->marks).right, 1, DS_ESCPOS_WIDEST);

    bool ok = ds_escpos_strip_draw(&strip, receipt, err);
    strip.sheet.pitch = s->pitch;
    ok = ok && s->sink->take(s->sink->context, &strip.sheet, err);
    ds_escpos_strip_free(&strip);
    return ok;
}

/* The printer itself may well have the logo, the letter or the command. */
static void only_warn(void *context, const ds_diagnostic *diagnostic)
{
    const ds_report *report = *(const ds_report **)context;
    const char *outcome = strstr(diagnostic->message, ", so ");
    ds_diagnostic warning = *diagnostic;

    warning.level = DS_WARNING;
    warning.allowance = DS_FIRM;
    if (diagnostic->level == DS_NOTE)
        return;
    if (g_str_has_prefix(warning.code, "escpos-") || strcmp(warning.code, "missing-glyph") == 0)
        ds_note(report, "raw-preview", "a preview lacks what only the printer knows: %.*s",
                outcome ? (int)(outcome - diagnostic->message) : DS_MESSAGE_SIZE, warning.message);
    else
        ds_tell(report, &warning);
}

bool ds_escpos_show(FILE *file, int width, ds_pitch pitch, const ds_sink *sink,
                    const ds_report *report, ds_error *err)
{
    static const ds_symbol_settings as_asked;
    ds_report warning = {only_warn, (void *)&report};
    ds_escpos_setup setup = {file, .symbol_settings = &as_asked};
    ds_escpos_letters *letters = NULL;
    int needed = 0;
    bool ok = ds_escpos_letters_open(&letters, err);

    setup.type = ds_escpos_letters_type(letters);
    ok = ok && (width || ds_escpos_survey(&setup, &needed, err));
    setup.paper = (ds_escpos_paper){width ? width : ds_max(needed, DS_ESCPOS_USUAL), 1,
                                    DS_ESCPOS_WIDEST, pitch ? pitch : DS_PITCH_8_PER_MM};

    showing s = {{setup.paper, setup.paper.width, letters, NULL, &warning}, pitch, !width, sink};
    ok = ok && ds_escpos_obey(&setup, &(ds_escpos_run){show_receipt, &s}, &warning, err);
    ds_escpos_letters_close(letters);
    return ok;
}
