#include "escpos/program.h"

#include "base/cleanup.h"
#include "escpos/barcodes.h"
#include "escpos/line.h"
#include "escpos/matrix.h"
#include "escpos/modes.h"
#include "escpos/moves.h"
#include "escpos/pictures.h"
#include "escpos/stretches.h"
#include "escpos/text.h"
#include "printer/bands.h"

enum { BLOCK_BYTES = 65536, MOST_COMMAND_MB = 16, MOST_MACRO_BYTES = 2048 };
enum { MOST_RECEIPTS = 100000, MOST_TOLD = 1000, MOST_REPLAYED_BYTES = 16 << 20 };

/* A till feeds this far to bring its last line past the blade, which a printer here does itself. */
enum { BLADE_ROWS = 120 };

typedef struct {
    ds_escpos_state state; /* first, so that the handlers here can reach the rest */
    ds_escpos_run *run;
    const ds_report *report;
    GHashTable *told;
    bool is_deselected;
    bool is_recording;
    ds_buffer macro;
    int64_t replayed;
    bool has_failed_outside; /* in whatever took a receipt */
} program;

bool ds_escpos_fail_at(ds_error *err, int64_t offset)
{
    ds_error_prefix(err, "byte %lld: ", (long long)offset);
    return false;
}

static void tell(void *context, const ds_diagnostic *diagnostic)
{
    program *p = context;
    ds_diagnostic placed = *diagnostic;

    /* One setting in the till mends all its letters. */
    const char *key = strcmp(placed.code, "escpos-characters") == 0 ? placed.code : placed.message;

    if (g_hash_table_contains(p->told, key))
        return;
    if (g_hash_table_size(p->told) < MOST_TOLD)
        g_hash_table_add(p->told, g_strdup(key));
    if (placed.level != DS_NOTE)
        ds_escpos_fail_at(&placed, p->state.offset);
    ds_tell(p->report, &placed);
}

/* Feeds alone make no receipt. */
static bool end_receipt(program *p, bool is_cut, int unfed_rows, ds_error *err)
{
    ds_escpos_state *s = &p->state;
    ds_escpos_receipt *receipt = &s->receipt;
    bool ok = (s->page.is_on || ds_escpos_line_flush(s, err)) && ds_escpos_break_stretches(s, err);

    if (ok && receipt->marks.count > 0) {
        receipt->number = ++p->run->receipts;
        receipt->length = ds_max(s->y - unfed_rows, ds_escpos_marks_box(&receipt->marks).bottom);
        receipt->is_cut = is_cut;
        if (receipt->number > MOST_RECEIPTS)
            return ds_fail(err, "limit", "the job has more than %d receipts; part it",
                           MOST_RECEIPTS);
        ok = !p->run->take || p->run->take(p->run->context, receipt, err);
        p->has_failed_outside = !ok;
        ds_escpos_marks_free(&receipt->marks);
        *receipt = (ds_escpos_receipt){0};
        s->work = 0;
    }
    s->y = 0;
    return ok;
}

static bool cut(program *p, ds_error *err)
{
    ds_escpos_state *s = &p->state;
    const ds_escpos_command *c = &s->command;
    bool feeds_itself = c->code == DS_ESCPOS_CODE(DS_GS, 'V') && c->size == 4;
    bool finds_label =
        c->code == DS_ESCPOS_CODE(DS_GS, '\f') || (*c->bytes == DS_FS && c->bytes[5] != 'B');

    if (feeds_itself && !s->page.is_on) {
        if (!ds_escpos_line_flush(s, err))
            return false;
        s->y += ds_escpos_dots(s, c->bytes[3], false);
    }
    return end_receipt(p, !finds_label, feeds_itself || finds_label ? 0 : BLADE_ROWS, err);
}

static void pulse(program *p)
{
    ds_escpos_state *s = &p->state;
    int pin = s->command.bytes[*s->command.bytes == DS_DLE ? 3 : 2] & 1;
    unsigned bit = pin ? DS_PULSE_PIN5 : DS_PULSE_PIN2;

    *(s->receipt.marks.count ? &s->receipt.pulses_after : &s->receipt.pulses_before) |= bit;
    p->run->pulses |= bit;
}

static void leave_page_unprinted(ds_escpos_state *s)
{
    if (s->page.is_on &&
        (s->line.marks.count > 0 || (s->page.marks.count > 0 && !s->page.is_printed)))
        ds_refuse(s->report, "escpos-command", NULL, NULL,
                  "a page is never printed, so the receipt would lack it; end it with FF");
    ds_escpos_leave_page(s);
}

/* A printer would drop a line that waits for its line feed, which no till means. */
static bool reset(ds_escpos_state *s, const uint8_t *parameters, ds_error *err)
{
    (void)parameters;
    leave_page_unprinted(s);
    if (!ds_escpos_line_flush(s, err))
        return false;
    ds_escpos_line_drop(s);
    ds_escpos_forget_downloads(s);
    for (int i = 0; i < DS_COUNT(s->symbol_data); i++)
        ds_buffer_free(&s->symbol_data[i]);
    s->modes = ds_escpos_first_modes();
    return true;
}

/* A function has its length with it, so one that only sets the printer up can be passed over. */
static bool obey_function(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    bool is_gs = p[-2] == DS_GS;

    if (is_gs && *p == 'L')
        return ds_escpos_graphics(s, p, err);
    if (p[-1] == '8')
        return ds_escpos_refuse_command(s);
    if (is_gs && *p == 'k')
        return ds_escpos_obey_2d(s, p, err);
    if (is_gs && *p == 'Q' && s->command.size > 5 &&
        (p[3] == DS_ESCPOS_UPRIGHT || p[3] == DS_ESCPOS_TURN))
        return ds_escpos_obey_stretch(s, p + 3, err);
    if (is_gs && *p == 'Q')
        return ds_escpos_draw_rule(s, p, err);
    if (s->command.class == DS_ESCPOS_PRINTS)
        return ds_escpos_refuse_command(s);
    if (p[-2] == DS_FS && *p == 'C' && s->command.size >= 7 && p[3] == '0')
        s->modes.charset.is_utf8 = ds_escpos_choice(p[4]) == 2;
    else if (is_gs && *p == 'N' && s->command.size >= 7 && p[3] == '0')
        s->modes.is_red = p[4] > '1';
    else if (!*p || !strchr(is_gs ? "CDEGKMNPz" : p[-2] == DS_FS ? "ACL" : "Y", *p))
        ds_warn(s->report, "escpos-command",
                "%s is not followed, and might have changed the receipt; look at the preview",
                ds_escpos_name_of(&s->command).text);
    return true;
}

static bool print_barcode(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    return (*p == 'a' ? ds_escpos_print_other_qr : ds_escpos_print_barcode)(s, p, err);
}

static bool obey(program *p, ds_error *err);

static bool mark_macro(ds_escpos_state *s, const uint8_t *parameters, ds_error *err)
{
    program *p = (program *)s;

    (void)parameters;
    p->is_recording = !p->is_recording;
    if (p->is_recording)
        ds_buffer_truncate(&p->macro, 0);
    return ds_buffer_check(&p->macro, err);
}

/* A macro holds neither of the macros' own commands, so this goes only one deep. */
static bool run_macro(ds_escpos_state *s, const uint8_t *parameters, ds_error *err)
{
    program *p = (program *)s;
    const ds_buffer *macro = &p->macro;
    int64_t offset = s->offset;
    bool ok = true;

    if (p->is_recording || macro->size == 0 || macro->size > MOST_MACRO_BYTES)
        return ds_escpos_refuse_command(s);
    p->replayed += *parameters * (int64_t)macro->size;
    if (p->replayed > MOST_REPLAYED_BYTES)
        return ds_fail(err, "limit", "the job's macros come to more than %d MB; part it",
                       MOST_REPLAYED_BYTES >> 20);
    for (int round = 0; round < *parameters; round++)
        for (size_t at = 0; ok && at < macro->size; at += (size_t)s->command.size) {
            s->offset = offset;
            ok = !ds_escpos_frame(macro->bytes + at, macro->size - at, &s->command) || obey(p, err);
        }
    return ok;
}

static const ds_escpos_row own_commands[] = {{DS_ESC, '@', reset},
                                             {DS_GS, '(', obey_function},
                                             {DS_GS, '8', obey_function},
                                             {DS_FS, '(', obey_function},
                                             {DS_ESC, '(', obey_function},
                                             {DS_GS, 'k', print_barcode},
                                             {DS_ESC, 'Z', ds_escpos_print_other_qr},
                                             {DS_GS, ':', mark_macro},
                                             {DS_GS, '^', run_macro},
                                             {0}};

/* Any other command that the framer knows changes nothing on the paper. */
static bool obey_by_table(ds_escpos_state *s, ds_error *err)
{
    static const ds_escpos_row *const tables[] = {
        ds_escpos_move_commands, ds_escpos_picture_commands, ds_escpos_mode_commands, own_commands};
    int code = s->command.code;

    for (int i = 0; i < DS_COUNT(tables); i++)
        for (const ds_escpos_row *row = tables[i]; row->obey; row++)
            if (DS_ESCPOS_CODE(row->prefix, row->letter) == code)
                return row->obey(s, s->command.bytes + (row->prefix ? 2 : 1), err);
    ds_escpos_set_mode(s);
    return true;
}

/* With this dotsnap itself ends a receipt where there is no cutter. */
static bool is_tear(const ds_escpos_command *c)
{
    static const uint8_t heads[][15] = {{DS_GS, 'v', '0', 0, 1, 0, DS_TEAR_BAND_ROWS, 0},
                                        {DS_GS, '(', 'L', 10 + DS_TEAR_BAND_ROWS, 0, 48, 112, 48, 1,
                                         1, 49, 8, 0, DS_TEAR_BAND_ROWS}};
    uint64_t size = c->size - DS_TEAR_BAND_ROWS;

    return (size == 8 || size == 15) && memcmp(c->bytes, heads[size == 15], (size_t)size) == 0 &&
           ds_is_tear_band(c->bytes + size, 1, DS_TEAR_BAND_ROWS);
}

static bool obey(program *p, ds_error *err)
{
    ds_escpos_state *s = &p->state;
    const ds_escpos_command *c = &s->command;

    /* Meanwhile the till speaks to the customer's display on the same cable. */
    if (c->code == DS_ESCPOS_CODE(DS_ESC, '='))
        p->is_deselected = !(c->bytes[2] & 1);
    if (p->is_deselected && *c->bytes != DS_DLE)
        return true;
    switch (c->class) {
    case DS_ESCPOS_UNKNOWN:
        return ds_escpos_refuse_command(s);
    case DS_ESCPOS_TEXT:
        return ds_escpos_add_text(s, err);
    case DS_ESCPOS_CUT:
        return cut(p, err);
    case DS_ESCPOS_DRAWER:
        pulse(p);
        return true;
    case DS_ESCPOS_BUZZER:
        ds_note(s->report, "escpos-device", "the job sounds a buzzer, which is left out");
        return true;
    case DS_ESCPOS_IDLE:
    case DS_ESCPOS_QUESTION:
        return true;
    default:
        return is_tear(c) ? end_receipt(p, true, 0, err) : obey_by_table(s, err);
    }
}

static void record(program *p)
{
    const ds_escpos_command *c = &p->state.command;

    if (p->is_recording && p->macro.size <= MOST_MACRO_BYTES &&
        c->code != DS_ESCPOS_CODE(DS_GS, ':') && c->code != DS_ESCPOS_CODE(DS_GS, '^'))
        ds_buffer_add(&p->macro, c->bytes, (size_t)c->size);
}

typedef struct {
    FILE *file;
    ds_buffer bytes;
    size_t at;
    bool has_ended;
} reader;

static bool read_more(reader *r, uint64_t wanted, ds_error *err)
{
    size_t kept = r->bytes.size - r->at;

    if (wanted > MOST_COMMAND_MB << 20)
        return ds_fail(err, "limit",
                       "a command or a line is longer than the limit of %d MB; part it",
                       MOST_COMMAND_MB);
    if (r->bytes.bytes)
        memmove(r->bytes.bytes, r->bytes.bytes + r->at, kept);
    ds_buffer_truncate(&r->bytes, kept);
    r->at = 0;

    size_t size = MAX(BLOCK_BYTES, (size_t)wanted);
    uint8_t *to = ds_buffer_extend(&r->bytes, size);
    if (!to)
        return ds_fail_memory(err);

    size_t got = fread(to, 1, size, r->file);
    ds_buffer_truncate(&r->bytes, kept + got);
    r->has_ended = got < size;
    return ferror(r->file) ? ds_fail_system(err, "cannot read the file") : true;
}

/* Gives a size of 0 at the end. A text is taken whole, so that no character is parted. */
static bool next_command(reader *r, ds_escpos_command *command, ds_error *err)
{
    for (;;) {
        size_t left = r->bytes.size - r->at;
        bool is_whole =
            ds_escpos_frame((const uint8_t *)ds_buffer_text(&r->bytes) + r->at, left, command);

        if (is_whole && (r->has_ended || command->size < left || command->class != DS_ESCPOS_TEXT))
            break;
        if (r->has_ended && left > 0)
            return ds_fail(
                err, "unreadable-stream",
                "the ESC/POS job ends inside a command, %s; it was cut short, so send it "
                "again",
                ds_escpos_name_of(&(ds_escpos_command){command->bytes, left, .code = command->code})
                    .text);
        if (r->has_ended) {
            command->size = 0;
            break;
        }
        if (!read_more(r, command->size, err))
            return false;
    }
    r->at += (size_t)command->size;
    return true;
}

static bool obey_file(program *p, ds_error *err)
{
    ds_escpos_state *s = &p->state;
    reader r = {s->setup->file};
    bool ok = true;

    rewind(r.file);
    for (int64_t offset = 0; ok && !(p->run->last && p->run->receipts >= p->run->last);) {
        s->offset = offset;
        ok = ds_cancelled(s->setup->cancel) ? ds_fail_cancelled(err)
                                            : next_command(&r, &s->command, err);
        if (ok && s->command.size == 0) {
            leave_page_unprinted(s);
            ok = end_receipt(p, false, 0, err);
            break;
        }
        offset += (int64_t)s->command.size;
        if (ok)
            record(p);
        ok = ok && obey(p, err);
        s->code_before = s->command.code;
    }
    ds_buffer_free(&r.bytes);
    p->run->last_pulses = s->receipt.pulses_before;
    if (!ok && err->fault == DS_FAULT_INPUT && !p->has_failed_outside)
        return ds_escpos_fail_at(err, s->offset);
    return ok;
}

static bool run_program(program *p, const ds_escpos_setup *setup, ds_error *err)
{
    ds_escpos_state *s = &p->state;
    ds_report placing = {tell, p};

    s->setup = setup;
    s->report = p->report ? &placing : NULL;
    s->modes = ds_escpos_first_modes();
    s->decoder.encoding = setup->encoding;
    s->pictures = g_hash_table_new_full(g_int_hash, g_int_equal, g_free, ds_escpos_art_release);
    p->told = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    bool ok = obey_file(p, err);
    s->report = NULL;
    ds_escpos_leave_page(s);
    ds_escpos_line_drop(s);
    ds_escpos_marks_free(&s->receipt.marks);
    ds_escpos_decoder_free(&s->decoder);
    for (int i = 0; i < DS_COUNT(s->symbol_data); i++)
        ds_buffer_free(&s->symbol_data[i]);
    g_hash_table_destroy(s->pictures);
    g_hash_table_destroy(p->told);
    ds_buffer_free(&p->macro);
    return ok;
}

bool ds_escpos_obey(const ds_escpos_setup *setup, ds_escpos_run *run, const ds_report *report,
                    ds_error *err)
{
    return run_program(&(program){.run = run, .report = report}, setup, err);
}

static bool survey(program *p, const ds_escpos_setup *setup, ds_error *err)
{
    ds_escpos_setup widest = *setup;

    widest.paper = (ds_escpos_paper){DS_ESCPOS_WIDEST, 1, .pitch = DS_PITCH_8_PER_MM};
    return run_program(p, &widest, err);
}

bool ds_escpos_survey(const ds_escpos_setup *setup, int *width, ds_error *err)
{
    program p = {{.is_survey = true}, &(ds_escpos_run){0}};
    bool ok = survey(&p, setup, err);

    *width = ds_escpos_width_shown(&p.state);
    return ok;
}

bool ds_escpos_can_pass(const ds_escpos_setup *setup, int width)
{
    program p = {{.is_survey = true}, &(ds_escpos_run){0}};
    ds_error told_when_drawn;

    survey(&p, setup, &told_when_drawn);
    return p.state.width_proved <= width && !p.state.has_red;
}
