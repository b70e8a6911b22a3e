#include "zpl/command.h"

#include <glib.h>
#include <math.h>

#include "base/text.h"

enum { STX = 0x02, ETX = 0x03, SI = 0x0F, MOST_SPACES_AFTER_STX = 64 };

void ds_zpl_reader_start(ds_zpl_reader *reader, FILE *file)
{
    *reader = (ds_zpl_reader){
        .file = file, .line = 1, .format_prefix = '^', .control_prefix = '~', .delimiter = ','};
    rewind(file);
}

void ds_zpl_reader_free(ds_zpl_reader *reader)
{
    ds_buffer_free(&reader->text);
}

static int peek(ds_zpl_reader *r, size_t ahead)
{
    if (r->at + ahead >= r->end) {
        memmove(r->block, r->block + r->at, r->end - r->at);
        r->end -= r->at;
        r->block_offset += (off_t)r->at;
        r->at = 0;
        r->end += fread(r->block + r->end, 1, sizeof r->block - r->end, r->file);
    }
    return r->at + ahead < r->end ? r->block[r->at + ahead] : EOF;
}

static int take(ds_zpl_reader *r)
{
    int c = peek(r, 0);

    r->at += c != EOF;
    r->line += c == '\n';
    return c;
}

static bool is_line_break(int c)
{
    return c == '\r' || c == '\n';
}

/* The command that the next byte stands for, or NULL. Such bytes are also found in data, so there
 * they count only in a file that opens its formats with one. */
static const char *abbreviated(ds_zpl_reader *r, bool in_data)
{
    int c = peek(r, 0);
    size_t next = 1;

    if (c == r->format_prefix || c == r->control_prefix || c == r->delimiter ||
        (in_data && !r->has_seen_stx))
        return NULL;
    if (c != STX)
        return c == ETX ? "^XZ" : c == SI ? "^FS" : NULL;
    while (next < MOST_SPACES_AFTER_STX && ds_is_space(peek(r, next)))
        next++;
    return peek(r, next) == r->format_prefix ? "^XA" : NULL;
}

/* A tilde is common in data and as an escape character, and is a prefix only before a name. */
static inline bool at_command(ds_zpl_reader *r, bool in_data)
{
    int c = peek(r, 0);

    if (c == EOF || c == r->format_prefix || (c <= SI && abbreviated(r, in_data)))
        return true;
    return !in_data && c == r->control_prefix && ds_is_letter(peek(r, 1)) &&
           ds_is_letter(peek(r, 2));
}

static void read_name(ds_zpl_reader *r, char name[4])
{
    const char *meant = abbreviated(r, false);

    if (meant) {
        r->has_seen_stx |= take(r) == STX;
        memcpy(name, meant, 4);
        return;
    }
    name[0] = take(r) == r->format_prefix ? '^' : '~';
    for (int length = 1; length < 3 && !at_command(r, true);) {
        int c = take(r);

        if (!is_line_break(c))
            name[length++] = g_ascii_toupper((char)c);
    }
}

static ds_zpl_command with_text(const ds_zpl_reader *r, ds_zpl_command command)
{
    command.text = ds_buffer_text(&r->text);
    command.size = r->text.size;
    return command;
}

/* In binary data nothing is a prefix or a line break, so only its count can end it. */
static int binary_bytes(const ds_zpl_command *head, int delimiters, int next)
{
    enum { PNG_FIRST_BYTE = 0x89 };

    if (delimiters == 4 && strcmp(head->name, "^GF") == 0 && ds_zpl_letter(head, 0, 'A') != 'A')
        return ds_zpl_integer(head, 1, 0, 0, INT32_MAX);
    if (delimiters == 5 && strcmp(head->name, "~DY") == 0 &&
        (strchr("BC", ds_zpl_letter(head, 1, 'A')) || next == PNG_FIRST_BYTE))
        return ds_zpl_integer(head, 3, 0, 0, INT32_MAX);
    return 0;
}

static bool read_text(ds_zpl_reader *r, const ds_zpl_command *command, ds_error *err)
{
    bool is_data = strcmp(command->name, "^FD") == 0 || strcmp(command->name, "^FV") == 0;
    int delimiters = 0;
    int binary = 0;

    while (binary > 0 ? peek(r, 0) != EOF : !at_command(r, is_data)) {
        int c = take(r);

        if (binary > 0 || !is_line_break(c))
            ds_buffer_add_byte(&r->text, c);
        if (r->text.size > (size_t)DS_ZPL_MOST_COMMAND_MB << 20)
            return ds_fail(err, "limit", "%s is longer than the limit of %d MB; shorten it",
                           command->name, DS_ZPL_MOST_COMMAND_MB);
        if (binary > 0) {
            binary--;
        } else if (c == r->delimiter && delimiters < 5) {
            ds_zpl_command head = with_text(r, *command);

            binary = binary_bytes(&head, ++delimiters, peek(r, 0));
        }
    }
    return ds_buffer_check(&r->text, err);
}

static int *setting_changed_by(ds_zpl_reader *r, const char *name)
{
    if (name[1] != 'C')
        return NULL;
    if (name[2] == 'C')
        return &r->format_prefix;
    if (name[2] == 'T')
        return &r->control_prefix;
    return name[2] == 'D' ? &r->delimiter : NULL;
}

bool ds_zpl_reader_next(ds_zpl_reader *reader, ds_zpl_command *command, ds_error *err)
{
    for (;;) {
        while (!at_command(reader, false))
            take(reader);
        *command = (ds_zpl_command){.delimiter = (char)reader->delimiter,
                                    .line = reader->line,
                                    .offset = ds_zpl_reader_offset(reader),
                                    .text = ""};
        if (ferror(reader->file))
            return ds_fail_system(err, "cannot read the file");
        if (peek(reader, 0) == EOF)
            return true;
        read_name(reader, command->name);

        int *setting = setting_changed_by(reader, command->name);
        if (!setting)
            break;
        if (peek(reader, 0) > 0 && !is_line_break(peek(reader, 0)))
            *setting = take(reader);
    }
    ds_buffer_truncate(&reader->text, 0);
    if (!read_text(reader, command, err))
        return ds_fail_at_line(err, command->line);
    *command = with_text(reader, *command);
    return true;
}

bool ds_zpl_reader_has_ended(ds_zpl_reader *reader)
{
    return peek(reader, 0) == EOF;
}

const char *ds_zpl_rest(const ds_zpl_command *command, int index)
{
    const char *end = command->text + command->size;
    const char *at = command->text;

    for (; index > 0; index--) {
        at = memchr(at, command->delimiter, (size_t)(end - at));
        if (!at)
            return end;
        at++;
    }
    return at;
}

ds_zpl_word ds_zpl_word_at(const ds_zpl_command *command, int index)
{
    ds_zpl_word word = {""};
    size_t length = 0;

    for (const char *c = ds_zpl_rest(command, index);
         *c && *c != command->delimiter && length < sizeof word.text - 1; c++)
        if (!ds_is_space(*c))
            word.text[length++] = g_ascii_toupper(*c);
    return word;
}

char ds_zpl_letter(const ds_zpl_command *command, int index, char otherwise)
{
    ds_zpl_word word = ds_zpl_word_at(command, index);

    if (word.text[0])
        return word.text[0];
    return otherwise;
}

double ds_zpl_number(const ds_zpl_command *command, int index, double otherwise)
{
    const char *at = ds_zpl_rest(command, index);
    char digits[32] = "";
    char *end = NULL;

    at += strspn(at, " \t");
    memcpy(digits, at, MIN(strspn(at, "+-.0123456789"), sizeof digits - 1));
    digits[strcspn(digits, (char[]){command->delimiter, '\0'})] = '\0';

    double number = g_ascii_strtod(digits, &end);
    return end == digits ? otherwise : number;
}

int ds_zpl_integer(const ds_zpl_command *command, int index, int otherwise, int least, int most)
{
    return (int)fmax(least, fmin(most, ds_zpl_number(command, index, otherwise)));
}
