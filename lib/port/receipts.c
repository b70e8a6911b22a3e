#include "port/receipts.h"

#include <string.h>

#include "port/drop.h"
#include "printer/language.h"

enum { MOST_MODES = 512, MOST_MODES_KB = 1024, TEARING_LINES = 3 };
enum { RESET = DS_ESCPOS_CODE(DS_ESC, '@'), PAGE = DS_ESCPOS_CODE(DS_ESC, 't') };

void ds_receipts_free(ds_receipts *receipts)
{
    ds_buffer_free(&receipts->commands);
    ds_buffer_free(&receipts->modes);
}

static bool starts(const ds_escpos_command *c, const char *bytes)
{
    return c->size >= strlen(bytes) && memcmp(c->bytes, bytes, strlen(bytes)) == 0;
}

static int byte_at(const ds_escpos_command *c, size_t at)
{
    return at < c->size ? c->bytes[at] : 0;
}

/* Of GS ( L and GS 8 L, counting from its function's number; 0 for other commands. */
static int graphics_byte(const ds_escpos_command *c, size_t at)
{
    return starts(c, "\x1D(L") ? byte_at(c, 6 + at) : starts(c, "\0358L") ? byte_at(c, 8 + at) : 0;
}

/* It defines or deletes a logo, which ESC @ leaves alone. */
static bool stores(const ds_escpos_command *c)
{
    int function = graphics_byte(c, 0);

    return c->class == DS_ESCPOS_SETS &&
           (starts(c, "\x1Cq") || starts(c, "\035D") || (function >= 'A' && function <= 'T'));
}

static bool is_mode(const ds_escpos_command *c)
{
    static const char *const passing[] = {"\t",    "\x18",   "\x10",  "\x1B$",  "\x1B\\", "\x1BL",
                                          "\x1BS", "\x1B<",  "\x1B@", "\x1D$",  "\x1D:",  "\x1DT",
                                          "\x1Dg", "\x1D\\", "\x1Cg", "\x1D(C", "\x1D(E", "\x1D(M"};

    if (stores(c))
        return true;
    for (int i = 0; i < DS_COUNT(passing); i++)
        if (starts(c, passing[i]))
            return false;
    return c->class == DS_ESCPOS_SETS && graphics_byte(c, 0) < 'p';
}

/* A command replaces an earlier one that has the same key. */
static uint64_t key_of(const ds_escpos_command *c)
{
    int letter = c->code & 0xFF;
    int parts[3] = {0};

    if (stores(c) && graphics_byte(c, 0))
        memcpy(parts, (int[]){graphics_byte(c, 0), graphics_byte(c, 2), graphics_byte(c, 3)},
               sizeof parts);
    else if (letter == '(')
        memcpy(parts, (int[]){byte_at(c, 2), byte_at(c, 5), starts(c, "\x1D(k") * byte_at(c, 6)},
               sizeof parts);
    else if (starts(c, "\x1B&") || starts(c, "\033c") || starts(c, "\x1B?") || starts(c, "\0342"))
        memcpy(parts, (int[]){byte_at(c, 2), letter == 'c' ? 0 : byte_at(c, 3), 0}, sizeof parts);
    return (uint64_t)c->code << 24 | (uint64_t)(parts[0] << 16 | parts[1] << 8 | parts[2]);
}

/* They outlast every connection, so the oldest must make room. False if it is too large alone. */
static bool note_mode(ds_receipts *r, const ds_escpos_command *command)
{
    const size_t most = (size_t)MOST_MODES_KB << 10;
    ds_buffer *modes = &r->modes;
    uint64_t key = key_of(command);
    ds_escpos_command old;
    size_t kept = 0;
    int count = 0;

    for (size_t at = 0; at < modes->size; at += old.size, count++) {
        ds_escpos_frame(modes->bytes + at, modes->size - at, &old);
        if (command->code == RESET ? !stores(&old) : key_of(&old) == key)
            continue;
        if (kept < at)
            memmove(modes->bytes + kept, old.bytes, old.size);
        kept += old.size;
    }
    ds_buffer_truncate(modes, kept);
    if (command->code == RESET)
        return true;
    if (command->size > most)
        return false;
    for (; modes->size > 0 && (count > MOST_MODES || modes->size + command->size > most); count--) {
        ds_escpos_frame(modes->bytes, modes->size, &old);
        ds_buffer_drop(modes, old.size);
    }
    ds_buffer_add(modes, command->bytes, command->size);
    return true;
}

static ds_question question_of(const ds_escpos_command *c)
{
    static const struct {
        const char *opening;
        ds_question_kind kind;
        int number; /* 0 if the third byte is */
    } questions[] = {{"\x10\x04", DS_ASKS_STATUS_NOW}, {"\035a", DS_ASKS_FOR_NEWS},
                     {"\x1DI", DS_ASKS_PRINTER_ID},    {"\x1Dr", DS_ASKS_SENSOR},
                     {"\x1Bv", DS_ASKS_SENSOR, 1},     {"\x1Bu", DS_ASKS_SENSOR, 2},
                     {"\x1D(H\x06", DS_ASKS_FOR_ECHO}};
    ds_question question = {0};

    for (int i = 0; i < DS_COUNT(questions); i++)
        if (starts(c, questions[i].opening))
            question = (ds_question){questions[i].kind,
                                     questions[i].number ? questions[i].number : byte_at(c, 2)};
    if (question.kind == DS_ASKS_FOR_ECHO)
        memcpy(question.text, c->bytes + 7, 4);
    return question;
}

/* Blank paper is nothing to draw, but a real printer is sent whatever moves it. */
static bool is_content(const ds_receipts *r, const ds_escpos_command *c)
{
    if (c->class == DS_ESCPOS_TEXT || c->class == DS_ESCPOS_PRINTS || c->class == DS_ESCPOS_DRAWER)
        return true;
    return !r->are_drawn && (c->class == DS_ESCPOS_CUT || c->class == DS_ESCPOS_FEEDS ||
                             c->class == DS_ESCPOS_BUZZER);
}

void ds_receipts_end(ds_receipts *r, bool wholly)
{
    if (wholly && r->has_content)
        r->line_end = r->commands.size;
    if (r->line_end <= r->whole)
        return;
    r->whole = r->line_end;
    r->has_content = false;

    ds_escpos_command rest;
    for (size_t at = r->whole; at < r->commands.size; at += rest.size) {
        ds_escpos_frame(r->commands.bytes + at, r->commands.size - at, &rest);
        r->has_content |= is_content(r, &rest);
    }
}

static void count_feeds(ds_receipts *r, const ds_escpos_command *c)
{
    enum { LINE_DOTS = 30 };
    int lines = starts(c, "\033d")   ? byte_at(c, 2)
                : starts(c, "\x1BJ") ? byte_at(c, 2) / LINE_DOTS
                                     : c->code == '\n';

    if (c->class == DS_ESCPOS_TEXT || c->class == DS_ESCPOS_PRINTS)
        r->lines_fed = 0;
    r->lines_fed = MIN(r->lines_fed + lines, TEARING_LINES);
}

bool ds_receipts_is_fed_out(const ds_receipts *r)
{
    return r->lines_fed == TEARING_LINES;
}

void ds_receipts_add(ds_receipts *r, const ds_escpos_command *c, ds_question *question)
{
    bool stands_alone = c->class == DS_ESCPOS_DRAWER && !r->has_content;

    if (c->class == DS_ESCPOS_QUESTION) {
        *question = question_of(c);
        if (question->kind == DS_ASKS_SENSOR || question->kind == DS_ASKS_FOR_ECHO)
            ds_receipts_end(r, false);
        return;
    }
    if (c->class == DS_ESCPOS_IDLE && c->code != '\r')
        return;
    if (c->code == RESET && !r->has_content)
        ds_buffer_truncate(&r->commands, r->stored > r->whole ? r->stored : r->whole);
    ds_buffer_add(&r->commands, c->bytes, c->size);
    r->has_content |= is_content(r, c);
    count_feeds(r, c);
    if (stores(c))
        r->stored = r->commands.size;
    if (r->has_content && c->class != DS_ESCPOS_TEXT && c->class != DS_ESCPOS_SETS &&
        c->class != DS_ESCPOS_UNKNOWN && !starts(c, "\x1B*") && c->code != '\r')
        r->line_end = r->commands.size;
    if (c->class == DS_ESCPOS_CUT || stands_alone)
        ds_receipts_end(r, true);
}

void ds_receipts_add_text(ds_receipts *r, const uint8_t *text, size_t size)
{
    bool is_ascii = true;

    for (size_t i = 0; i < size; i++)
        is_ascii &= text[i] < 0x80;
    r->is_utf8 = !is_ascii && g_utf8_validate_len((const char *)text, size, NULL);
    ds_buffer_add(&r->commands, text, size);
    if (text[size - 1] != '\n')
        ds_buffer_add_byte(&r->commands, '\n');
    r->whole = r->line_end = r->commands.size;
}

bool ds_receipts_may_harm(const ds_buffer *job)
{
    static const char *const lasting[] = {
        "\x1D(C", "\x1D(E", "\x1D(M", "\x1Dg", "\x1Cg",
    };
    ds_escpos_command c;

    /* A printer finds the command to switch off even among a picture's dots. */
    if (job->size > 0 && memmem(job->bytes, job->size, "\x10\x14\x02", 3))
        return true;
    for (size_t at = 0; at < job->size; at += c.size) {
        ds_escpos_frame(job->bytes + at, job->size - at, &c);
        if (c.class == DS_ESCPOS_UNKNOWN || (stores(&c) && graphics_byte(&c, 0) < 'Q'))
            return true;
        for (int i = 0; i < DS_COUNT(lasting); i++)
            if (starts(&c, lasting[i]))
                return true;
    }
    return false;
}

size_t ds_receipts_ready(const ds_receipts *r)
{
    return r->is_over && !r->has_content ? r->commands.size : r->whole;
}

/* Whether the text that would take its code page from an earlier job is UTF-8 beyond ASCII. */
static bool opens_in_utf8(const ds_receipts *r)
{
    bool is_ascii = true;
    ds_escpos_command c;

    for (size_t at = 0; at < r->whole; at += c.size) {
        ds_escpos_frame(r->commands.bytes + at, r->whole - at, &c);
        if (c.code == RESET || c.code == PAGE)
            break;
        if (c.class != DS_ESCPOS_TEXT)
            continue;
        if (!g_utf8_validate_len((const char *)c.bytes, c.size, NULL))
            return false;
        is_ascii &= (uint64_t)g_utf8_strlen((const char *)c.bytes, (gssize)c.size) == c.size;
    }
    return !is_ascii;
}

static void write_modes(const ds_receipts *r, ds_buffer *job)
{
    bool keeps_page = !opens_in_utf8(r);
    ds_escpos_command mode;

    for (size_t at = 0; at < r->modes.size; at += mode.size) {
        ds_escpos_frame(r->modes.bytes + at, r->modes.size - at, &mode);
        if (keeps_page || mode.code != PAGE)
            ds_buffer_add(job, mode.bytes, mode.size);
    }
}

static void write_job(ds_receipts *r, ds_buffer *job)
{
    enum { FS = 0x1C };
    ds_escpos_command first;

    ds_escpos_frame(r->commands.bytes, r->whole, &first);
    if (first.code == RESET)
        note_mode(r, &first);
    else
        DS_ADD(job, DS_ESC, '@');
    write_modes(r, job);
    if (r->is_utf8)
        DS_ADD(job, FS, '(', 'C', 2, 0, '0', 2);
    ds_buffer_add(job, r->commands.bytes, r->whole);
}

bool ds_receipts_take(ds_receipts *r, ds_zpl_memory *memory, ds_buffer *job, ds_error *err)
{
    const ds_kept_file *kept = ds_zpl_memory_find(memory, DS_KEPT_RECEIPT_MODES);
    size_t size = ds_receipts_ready(r);
    ds_escpos_command c;

    if (!ds_buffer_check(&r->commands, err))
        return false;
    if (!r->has_modes && kept)
        ds_buffer_add(&r->modes, g_bytes_get_data(kept->zpl, NULL), g_bytes_get_size(kept->zpl));
    r->has_modes = true;
    if (r->whole > 0)
        write_job(r, job);

    bool fits = true;
    for (size_t at = 0; at < size; at += c.size) {
        ds_escpos_frame(r->commands.bytes + at, size - at, &c);
        if (c.code == RESET || is_mode(&c))
            fits &= note_mode(r, &c);
    }
    ds_buffer_drop(&r->commands, size);
    r->stored -= MIN(r->stored, size);
    r->line_end -= MIN(r->line_end, size);
    r->whole = 0;
    r->is_utf8 = false;
    if (!fits)
        return ds_fail(err, "limit",
                       "a stored logo is over the limit of %d KB; send it as a picture",
                       MOST_MODES_KB);
    return ds_buffer_check(job, err) && ds_buffer_check(&r->modes, err) &&
           ds_zpl_memory_keep(memory, DS_KEPT_RECEIPT_MODES, DS_KEPT_OWN_DRIVE, r->modes.bytes,
                              r->modes.size, err);
}

bool ds_receipts_only_open_drawer(const uint8_t *bytes, size_t size)
{
    ds_escpos_command command;
    bool opens = false;

    for (size_t at = 0; at < size && ds_escpos_frame(bytes + at, size - at, &command);
         at += command.size) {
        if (command.class == DS_ESCPOS_TEXT || command.class == DS_ESCPOS_PRINTS)
            return false;
        opens |= command.class == DS_ESCPOS_DRAWER;
    }
    return opens;
}
