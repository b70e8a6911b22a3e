#include "port/splitter.h"

#include <glib.h>

#include "base/arith.h"
#include "base/text.h"
#include "port/drop.h"
#include "zpl/download.h"

void ds_splitter_free(ds_splitter *splitter)
{
    ds_buffer_free(&splitter->input);
    ds_zpl_reader_free(&splitter->reader);
    ds_receipts_free(&splitter->receipts);
}

static ds_question zpl_question(const ds_zpl_command *command)
{
    static const struct {
        const char *name, *text;
        ds_question_kind kind;
    } questions[] = {{"~HS", "", DS_ASKS_HOST_STATUS},
                     {"~HQ", "ES", DS_ASKS_ERRORS},
                     {"~HI", "", DS_ASKS_IDENTITY},
                     {"~HM", "", DS_ASKS_MEMORY},
                     {"^HH", "", DS_ASKS_CONFIGURATION},
                     {"~JA", "", DS_ASKS_TO_CANCEL},
                     {DS_ZPL_VARIABLE_LINE, "1 getvar ", DS_ASKS_VARIABLE},
                     {DS_ZPL_VARIABLE_LIST, "", DS_ASKS_VARIABLES}};
    ds_question question = {0};

    for (int i = 0; i < DS_COUNT(questions); i++)
        if (strcmp(command->name, questions[i].name) == 0 &&
            ds_text_starts(command->text, questions[i].text))
            question.kind = questions[i].kind;

    if (question.kind == DS_ASKS_VARIABLES)
        g_snprintf(question.text, sizeof question.text, "{%s", command->text);

    const char *quote = question.kind == DS_ASKS_VARIABLE ? strchr(command->text, '"') : NULL;
    if (quote)
        g_strlcpy(question.text, quote + 1,
                  MIN(sizeof question.text, strcspn(quote + 1, "\"") + 1));
    return question;
}

static bool read_zpl(ds_splitter *s, ds_flow flow, ds_question *question, ds_error *err)
{
    ds_zpl_reader *reader = &s->reader;
    ds_zpl_command command;

    reader->bytes = s->input.bytes;
    reader->at = s->at;
    reader->end = s->input.size;
    reader->may_grow = flow != DS_ALL_SENT;
    while (!question->kind) {
        if (!ds_zpl_reader_next(reader, &command, err))
            return false;
        s->at = reader->at;
        if (!command.name[0])
            break;
        if (flow == DS_ALL_SENT && s->at == s->input.size &&
            !ds_zpl_check_last_command(&command, err))
            return false;
        *question = zpl_question(&command);
        s->has_begun |= !question->kind;
        if (strcmp(command.name, "^XA") == 0 ||
            (!command.name[2] && flow == DS_ALL_SENT && s->at == s->input.size))
            s->in_format = true;
        else if (strcmp(command.name, "^XZ") == 0 || strcmp(command.name, "~JX") == 0)
            s->in_format = false;
        if (!s->in_format) {
            s->whole = s->at;
            s->whole_syntax = reader->syntax;
        }
    }
    s->has_begun |= reader->syntax.format_prefix != '^' || reader->syntax.control_prefix != '~' ||
                    reader->syntax.delimiter != ',';
    return true;
}

static void drop_what_is_read(ds_splitter *s)
{
    ds_buffer_drop(&s->input, s->at);
    s->at = 0;
}

static void read_escpos(ds_splitter *s, ds_flow flow, ds_question *question)
{
    ds_escpos_command command;

    while (!question->kind && s->at < s->input.size &&
           ds_escpos_frame(s->input.bytes + s->at, s->input.size - s->at, &command)) {
        ds_receipts_add(&s->receipts, &command, question);
        s->at += command.size;
    }
    s->has_begun |= s->receipts.commands.size > 0;
    if (question->kind)
        return;
    drop_what_is_read(s);
    bool has_ended =
        flow == DS_PAUSING ? ds_receipts_is_fed_out(&s->receipts) : flow != DS_STILL_SENDING;
    if (has_ended && s->input.size == 0)
        ds_receipts_end(&s->receipts, flow == DS_ALL_SENT);
    s->receipts.is_over = flow == DS_ALL_SENT;
}

/* Its whole lines become a receipt, and anything may follow them. */
static void read_plain_text(ds_splitter *s, ds_flow flow)
{
    const uint8_t *bytes = s->input.bytes;
    size_t size = s->input.size;

    while (flow != DS_ALL_SENT && size > 0 && bytes[size - 1] != '\n')
        size--;
    if (!ds_is_plain_text(bytes, size) || memmem(bytes, s->input.size, "^XA", 3))
        return;
    ds_receipts_add_text(&s->receipts, bytes, size);
    ds_buffer_drop(&s->input, size);
    s->opening = DS_OPENS_UNSURELY;
}

static void look_at_opening(ds_splitter *s, ds_flow flow)
{
    while (s->has_asked && s->at < s->input.size &&
           (s->input.bytes[s->at] == '\r' || s->input.bytes[s->at] == '\n'))
        s->at++;
    drop_what_is_read(s);
    if (flow != DS_STILL_SENDING && ds_is_probe(s->input.bytes, s->input.size))
        ds_buffer_truncate(&s->input, 0);
    if (s->input.size == 0)
        return;

    const uint8_t *bytes = s->input.bytes;
    size_t size = s->input.size;
    s->opening = ds_opening_of(bytes, size, flow == DS_ALL_SENT);
    if (!s->opening && (flow == DS_PAUSING || flow == DS_AT_REST)) {
        ds_opening so_far = ds_opening_of(bytes, size, true);

        if (so_far == DS_OPENS_ESCPOS || so_far == DS_OPENS_ZPL)
            s->opening = so_far;
    }
    if (s->opening != DS_OPENS_ZPL)
        return;
    s->first_syntax = s->whole_syntax = DS_ZPL_USUAL_SYNTAX;
    ds_zpl_reader_free(&s->reader);
    ds_zpl_reader_start_over(&s->reader, NULL, 0, s->first_syntax);
}

bool ds_splitter_next(ds_splitter *s, ds_flow flow, ds_question *question, ds_error *err)
{
    *question = (ds_question){0};
    if (!ds_buffer_check(&s->input, err))
        return false;
    if (!s->opening)
        look_at_opening(s, flow);
    if (s->opening == DS_OPENS_HTTP || s->opening == DS_OPENS_OTHER_WEB)
        return ds_fail(err, "bad-request",
                       "what came is a browser's request, and no job; use an address that starts "
                       "with http:// and ends in /pstprnt");
    if (s->opening == DS_OPENS_ZPL && !read_zpl(s, flow, question, err))
        return false;
    if (s->opening == DS_OPENS_ESCPOS)
        read_escpos(s, flow, question);
    if (s->takes_text_as_receipt && flow != DS_STILL_SENDING &&
        (!s->opening || s->opening == DS_OPENS_FILE))
        read_plain_text(s, flow);
    if (s->opening == DS_OPENS_FILE && flow == DS_ALL_SENT)
        s->at = s->whole = s->input.size;
    if (question->kind && !s->has_begun) {
        s->opening = DS_OPENS_UNSURELY;
        s->has_asked = true;
        s->whole = 0;
    }
    return true;
}

size_t ds_splitter_ready(const ds_splitter *s)
{
    return s->whole + ds_receipts_ready(&s->receipts);
}

size_t ds_splitter_held(const ds_splitter *s)
{
    return s->input.size + s->receipts.commands.size;
}

bool ds_splitter_take(ds_splitter *s, ds_zpl_memory *memory, ds_piece_sent *piece, ds_error *err)
{
    *piece = (ds_piece_sent){s->opening, .syntax = s->first_syntax};
    if (ds_receipts_ready(&s->receipts) > 0) {
        bool is_utf8 = s->receipts.is_utf8;
        bool ok = ds_receipts_take(&s->receipts, memory, &piece->bytes, err);

        piece->opening = DS_OPENS_ESCPOS;
        piece->must_be_drawn = is_utf8 || ds_receipts_may_harm(&piece->bytes);
        return ok;
    }
    if (s->whole == 0)
        return true;
    ds_buffer_add(&piece->bytes, s->input.bytes, s->whole);
    ds_buffer_drop(&s->input, s->whole);
    s->at -= s->whole;
    s->whole = 0;
    s->first_syntax = s->whole_syntax;
    return ds_buffer_check(&piece->bytes, err);
}

bool ds_splitter_is_in_job(const ds_splitter *s)
{
    const char *unended = s->reader.command.name;

    if (s->opening == DS_OPENS_ZPL)
        return s->in_format ||
               (unended[0] && unended[0] != '!' && (unended[0] == '^' || unended[1] == 'D'));
    if (!s->opening && ds_is_probe(s->input.bytes, s->input.size))
        return false;
    return s->input.size > s->at || s->receipts.has_content;
}
