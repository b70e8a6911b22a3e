#include "zpl/command.h"

#include <glib.h>
#include <math.h>

#include "base/text.h"

enum { STX = 0x02, ETX = 0x03, SI = 0x0F, MOST_SPACES_AFTER_STX = 64 };

void ds_zpl_reader_start(ds_zpl_reader *reader, FILE *file)
{
    ds_zpl_reader_start_over(reader, reader->block, 0, DS_ZPL_USUAL_SYNTAX);
    reader->file = file;
    rewind(file);
}

void ds_zpl_reader_start_over(ds_zpl_reader *reader, const void *bytes, size_t size,
                              ds_zpl_syntax syntax)
{
    *reader = (ds_zpl_reader){.bytes = bytes, .end = size, .line = 1, .syntax = syntax};
}

void ds_zpl_reader_free(ds_zpl_reader *reader)
{
    ds_buffer_free(&reader->text);
}

static int peek(ds_zpl_reader *r, size_t ahead)
{
    if (r->at + ahead >= r->end && !r->file) {
        r->is_starved = r->may_grow;
    } else if (r->at + ahead >= r->end) {
        memmove(r->block, r->block + r->at, r->end - r->at);
        r->end -= r->at;
        r->block_offset += (off_t)r->at;
        r->at = 0;
        r->end += fread(r->block + r->end, 1, sizeof r->block - r->end, r->file);
    }
    return r->at + ahead < r->end ? r->bytes[r->at + ahead] : EOF;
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

    if (c == r->syntax.format_prefix || c == r->syntax.control_prefix || c == r->syntax.delimiter ||
        (in_data && !r->syntax.has_seen_stx))
        return NULL;
    if (c != STX)
        return c == ETX ? "^XZ" : c == SI ? "^FS" : NULL;
    while (next < MOST_SPACES_AFTER_STX && ds_is_space(peek(r, next)))
        next++;
    return peek(r, next) == r->syntax.format_prefix ? "^XA" : NULL;
}

/* A tilde is common in data and as an escape character, and is a prefix only before a name. */
static inline bool at_command(ds_zpl_reader *r, bool in_data)
{
    int c = peek(r, 0);

    if (c == EOF || c == r->syntax.format_prefix || (c <= SI && abbreviated(r, in_data)))
        return true;
    return !in_data && c == r->syntax.control_prefix && ds_is_letter(peek(r, 1)) &&
           ds_is_letter(peek(r, 2));
}

static bool at_variable_line(ds_zpl_reader *r)
{
    const char *name = peek(r, 0) == '{' ? DS_ZPL_VARIABLE_LIST : DS_ZPL_VARIABLE_LINE;

    return !r->file && peek(r, 0) == name[0] && peek(r, 1) == name[1] && peek(r, 2) == name[2];
}

static void read_name(ds_zpl_reader *r, char name[4])
{
    const char *meant = abbreviated(r, false);

    if (!at_command(r, false)) {
        memcpy(name, r->bytes + r->at, 3);
        r->at += 3;
        return;
    }
    if (meant) {
        r->syntax.has_seen_stx |= take(r) == STX;
        memcpy(name, meant, 4);
        return;
    }
    name[0] = take(r) == r->syntax.format_prefix ? '^' : '~';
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

typedef enum {
    AT_NEXT_COMMAND,
    AT_ONCE,
    AFTER_TWO_LETTERS,
    WITH_ITS_LINE,
    AS_A_VARIABLE,
    WITH_A_BRACE
} ending;

static ending ending_of(const ds_zpl_reader *r, const char *name)
{
    if (r->file)
        return AT_NEXT_COMMAND;
    if (name[0] == '!')
        return AS_A_VARIABLE;
    if (name[0] == '{')
        return WITH_A_BRACE;
    if (strcmp(name, "~HQ") == 0)
        return AFTER_TWO_LETTERS;
    if (name[1] && name[2] && strstr("^XZ^HH~HS~HI~HM~JA~JR~JX~EG", name))
        return AT_ONCE;
    return name[0] == '~' && name[1] != 'D' ? WITH_ITS_LINE : AT_NEXT_COMMAND;
}

static bool has_text_ended(ds_zpl_reader *r, ending end, bool is_data)
{
    if (r->binary_left > 0)
        return peek(r, 0) == EOF;
    if (end == AT_NEXT_COMMAND)
        return at_command(r, is_data);
    if (end == AT_ONCE || (end == AFTER_TWO_LETTERS && r->text.size == 2))
        return true;
    if (end == WITH_A_BRACE)
        return (r->text.size > 0 && r->text.bytes[r->text.size - 1] == '}') || peek(r, 0) == EOF ||
               (peek(r, 0) == r->syntax.format_prefix && ds_is_letter(peek(r, 1)));
    if (end != AS_A_VARIABLE)
        return at_command(r, false) || is_line_break(peek(r, 0));
    return (r->delimiters == 2 && ds_text_starts(ds_buffer_text(&r->text), "1 getvar")) ||
           peek(r, 0) == EOF || is_line_break(peek(r, 0));
}

static bool read_text(ds_zpl_reader *r, ds_error *err)
{
    const char *name = r->command.name;
    bool is_data = strcmp(name, "^FD") == 0 || strcmp(name, "^FV") == 0;
    ending end = ending_of(r, name);
    int delimiter = end == AS_A_VARIABLE ? '"' : r->syntax.delimiter;

    while (!has_text_ended(r, end, is_data) && !r->is_starved) {
        bool is_delimiter = r->binary_left == 0 && r->delimiters < 5 && peek(r, 0) == delimiter;
        int next = is_delimiter && end == AT_NEXT_COMMAND ? peek(r, 1) : EOF;

        if (r->is_starved)
            break;

        int c = take(r);
        if (r->binary_left > 0 || !is_line_break(c))
            ds_buffer_add_byte(&r->text, c);
        if (r->text.size > (size_t)DS_ZPL_MOST_COMMAND_MB << 20)
            return ds_fail(err, "limit", "%s is longer than the limit of %d MB; shorten it", name,
                           DS_ZPL_MOST_COMMAND_MB);
        if (r->binary_left > 0) {
            r->binary_left--;
            r->is_binary = true;
        } else if (is_delimiter) {
            ds_zpl_command head = with_text(r, r->command);

            r->binary_left = binary_bytes(&head, ++r->delimiters, next);
        }
    }
    return ds_buffer_check(&r->text, err);
}

static int *setting_changed_by(ds_zpl_reader *r, const char *name)
{
    if (name[1] != 'C')
        return NULL;
    if (name[2] == 'C')
        return &r->syntax.format_prefix;
    if (name[2] == 'T')
        return &r->syntax.control_prefix;
    return name[2] == 'D' ? &r->syntax.delimiter : NULL;
}

/* Obeys the commands that change a prefix. The name stays empty if the bytes end first. */
static void begin_command(ds_zpl_reader *r)
{
    int *setting = NULL;

    do {
        while (!at_command(r, false) && !at_variable_line(r) && !r->is_starved)
            take(r);
        r->command = (ds_zpl_command){.delimiter = (char)r->syntax.delimiter,
                                      .line = r->line,
                                      .offset = ds_zpl_reader_offset(r),
                                      .text = ""};
        if (peek(r, 0) == EOF || r->is_starved)
            return;

        size_t start = r->at;
        read_name(r, r->command.name);
        setting = setting_changed_by(r, r->command.name);
        if (setting && peek(r, 0) > 0 && !is_line_break(peek(r, 0)) && !r->is_starved)
            *setting = take(r);
        if (r->is_starved) {
            r->at = start;
            r->line = r->command.line;
            r->command.name[0] = '\0';
            return;
        }
    } while (setting);
    r->delimiters = r->binary_left = 0;
    r->is_binary = false;
    r->text_at = r->at;
    ds_buffer_truncate(&r->text, 0);
}

bool ds_zpl_reader_next(ds_zpl_reader *reader, ds_zpl_command *command, ds_error *err)
{
    reader->is_starved = false;
    if (!reader->command.name[0])
        begin_command(reader);
    *command =
        (ds_zpl_command){.line = reader->line, .offset = ds_zpl_reader_offset(reader), .text = ""};
    if (reader->file && ferror(reader->file))
        return ds_fail_system(err, "cannot read the file");
    if (!reader->command.name[0])
        return true;
    if (!read_text(reader, err))
        return ds_fail_at_line(err, reader->command.line);
    if (reader->is_starved)
        return true;
    *command = with_text(reader, reader->command);
    reader->command.name[0] = '\0';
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
