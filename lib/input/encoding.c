#include "input/encoding.h"

#include <errno.h>
#include <glib.h>
#include <iconv.h>
#include <string.h>

#include "base/arith.h"
#include "base/file.h"
#include "base/text.h"

enum { HEAD_SIZE = 4096, BLOCK = 32768, MOST_GROWTH = 4, END_OF_DOS_FILE = 0x1A };

static size_t leading_space(const uint8_t *head, size_t size)
{
    size_t count = 0;

    while (count < size && ds_is_space(head[count]))
        count++;
    return count;
}

/* A web shop's export may have stray white space before its mark. */
static const char *marked_encoding(const uint8_t *head, size_t size)
{
    static const struct {
        const char *mark;
        size_t size;
        const char *encoding;
    } marks[] = {{"\xFF\xFE\0\0", 4, "UTF-32LE"},
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                 {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"},
                 {"\xEF\xBB\xBF", 3, "UTF-8"}};
    size_t at = leading_space(head, size);

    for (int i = 0; i < DS_COUNT(marks); i++)
        if (size - at >= marks[i].size && memcmp(head + at, marks[i].mark, marks[i].size) == 0)
            return marks[i].encoding;
    return NULL;
}

/* Some programs leave the mark off UTF-16. Its first zeros then each complete an ASCII character,
 * on the same side; in a binary file they do not. */
static const char *unmarked_utf16(const uint8_t *head, size_t size)
{
    enum { ENOUGH = 4 };
    size_t side = 0;
    int seen = 0;

    for (size_t i = 0; i < size - size % 2 && seen < ENOUGH; i++) {
        uint8_t other = head[i ^ 1];

        if (head[i] != 0)
            continue;
        if ((seen > 0 && i % 2 != side) || other > '~' || (other < ' ' && !ds_is_space(other)))
            return NULL;
        side = i % 2;
        seen++;
    }
    if (seen < 2)
        return NULL;
    return side ? "UTF-16LE" : "UTF-16BE";
}

/* Whether lines of text come before the first zero, which is then damage to a text. */
static bool opens_as_text(const uint8_t *head, size_t size)
{
    enum { LEAST_SIZE = 8 };
    const char *text = (const char *)head;
    size_t length = strnlen(text, size);

    for (size_t i = 0; i < length; i++)
        if (head[i] < ' ' && !ds_is_space(head[i]) && head[i] != END_OF_DOS_FILE)
            return false;
    return length >= LEAST_SIZE && (memchr(text, '\n', length) || memchr(text, '\r', length)) &&
           (!unmarked_utf16(head, size) || g_utf8_validate_len(text, length, NULL));
}

typedef struct {
    FILE *file;
    int line;
    int zero_line; /* of the first zero that stands where text was, or 0 */
    bool after_cr, started, has_ended, is_padded;
} writer;

static void write_text(writer *w, char *text, size_t size)
{
    size_t skipped = 0;
    size_t kept = 0;

    while (!w->started && size - skipped >= 3 && memcmp(text + skipped, "\xEF\xBB\xBF", 3) == 0)
        skipped += 3;
    w->started = true;
    for (size_t i = skipped; i < size; i++) {
        char c = text[i];

        /* DOS ends a file with Ctrl-Z, and only after that may zeros pad it. */
        if (c == END_OF_DOS_FILE) {
            w->has_ended = true;
        } else if (c == '\0' && w->has_ended) {
            w->is_padded = true;
        } else if (c == '\0' || w->is_padded) {
            w->zero_line = w->zero_line ? w->zero_line : w->line;
        } else if (c != '\n' || !w->after_cr) {
            text[kept] = (char)(c == '\r' ? '\n' : c);
            w->line += text[kept++] == '\n' && w->line < INT32_MAX;
            w->has_ended = false;
        }
        w->after_cr = c == '\r';
    }
    fwrite(text, 1, kept, w->file);
}

/* Of the white space before a mark only the line ends stay, so that rows keep their numbers. */
static void go_to_start(FILE *file, writer *w)
{
    uint8_t head[HEAD_SIZE];

    rewind(file);

    size_t size = fread(head, 1, sizeof head, file);
    size_t start = marked_encoding(head, size) ? leading_space(head, size) : 0;
    for (size_t i = 0; i < start; i++)
        if (head[i] == '\r' || head[i] == '\n')
            write_text(w, (char *)head + i, 1);
    w->started = false;
    fseeko(file, (off_t)start, SEEK_SET);
}

/* A block at a time, so that memory stays flat. False at the first byte that is not valid. */
static bool convert_blocks(FILE *file, iconv_t converter, writer *w)
{
    char from[BLOCK];
    char to[MOST_GROWTH * BLOCK];
    size_t left = 0;

    for (bool last = false; !last;) {
        char *in = from;
        char *out = to;
        size_t room = sizeof to;

        left += fread(from + left, 1, sizeof from - left, file);
        last = left < sizeof from;

        bool bad =
            iconv(converter, &in, &left, &out, &room) == (size_t)-1 && (errno == EILSEQ || last);
        if (last)
            iconv(converter, NULL, NULL, &out, &room);
        write_text(w, to, sizeof to - room);
        if (bad)
            return false;
        memmove(from, in, left);
    }
    return true;
}

static bool convert(FILE *file, const char *from, const char *scratch_folder, FILE **text,
                    ds_error *err)
{
    ds_file_close(*text);
    *text = NULL;
    if (!ds_file_scratch(scratch_folder, ds_file_size(file), text, err))
        return false;

    iconv_t converter = iconv_open("UTF-8", from);
    if ((intptr_t)converter == -1)
        return ds_fail_option(err, "bad-encoding", "encoding",
                              "there is no encoding %s; give a name such as windows-1250, cp850, "
                              "macintosh or shift_jis",
                              DS_QUOTED(from));

    writer w = {.file = *text, .line = 1};
    go_to_start(file, &w);

    bool is_valid = convert_blocks(file, converter, &w);
    iconv_close(converter);
    if (ferror(file) || fflush(*text) != 0 || ferror(*text))
        return ds_fail_system(err, "cannot spool the text: %s", strerror(errno));
    rewind(*text);
    if (w.zero_line) {
        ds_error_set(err, DS_FAULT_INPUT, "damaged-file", NULL,
                     "the file is damaged: it has zero bytes where text should be, as after a copy "
                     "or a save that failed; copy or export it again");
        return ds_fail_at_line(err, w.zero_line);
    }
    if (is_valid)
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "bad-encoding", "encoding",
                 "the text is not valid %s; save the file again as UTF-8, or name its code page "
                 "with encoding=",
                 from);
    return ds_fail_at_line(err, w.line);
}

/* The first word that the code page had a say in, so that the user can see whether it is right. */
static int find_converted_word(FILE *text, char *word, size_t size)
{
    bool is_converted = false;
    size_t length = 0;
    int line = 1;

    for (int c = 0; (c = getc_unlocked(text)) != EOF;) {
        bool in_word = c >= 0x80 || ds_is_letter(c) || ds_is_digit(c);

        if (is_converted && (!in_word || length == size - 1))
            break;
        if (!in_word || length == size - 1)
            length = 0;
        if (in_word)
            word[length++] = (char)c;
        is_converted |= c >= 0x80;
        line += c == '\n' && line < INT32_MAX;
    }
    word[length] = '\0';
    rewind(text);
    return line;
}

static void warn_of_code_page(FILE *text, const char *name, const char *code_page,
                              const ds_report *report)
{
    char word[128];
    int line = find_converted_word(text, word, sizeof word);
    ds_diagnostic warning;

    ds_error_set(&warning, DS_FAULT_INPUT, "encoding-assumed", "encoding",
                 "the text is not UTF-8, so it is read as %s, which gives %s; if that is wrong, "
                 "save it as UTF-8, "
                 "or name its code page, as in encoding=windows-1250 (or windows-1251, gbk, cp850, "
                 "macintosh)",
                 code_page, DS_QUOTED(word));
    warning.level = DS_WARNING;
    warning.place.line = line;
    ds_place_in_file(&warning.place, name);
    ds_tell(report, &warning);
}

static bool decode(FILE *file, const char *name, const ds_text_encoding *encoding, FILE **text,
                   const ds_report *report, ds_error *err)
{
    const char *folder = encoding->scratch_folder;
    const char *code_page = encoding->code_page ? encoding->code_page : "windows-1252";
    uint8_t head[HEAD_SIZE];
    size_t size = fread(head, 1, sizeof head, file);
    const char *unicode = marked_encoding(head, size);

    if (!unicode && memchr(head, 0, size) && !opens_as_text(head, size)) {
        bool named_wide = encoding->named &&
                          (strstr(encoding->named, "16") || strstr(encoding->named, "32")) &&
                          ds_text_starts(encoding->named, "utf");

        unicode = unmarked_utf16(head, size);
        if (!unicode && !named_wide)
            return ds_fail_option(
                err, "unknown-format", "input",
                "the file is of no kind that dotsnap prints; send text, a table, PDF, "
                "PostScript or a picture, or give input=raw to send it as it is");
        unicode = unicode ? unicode : encoding->named;
    }
    if (convert(file, unicode ? unicode : "UTF-8", folder, text, err))
        return true;
    if (unicode || strcmp(err->code, "bad-encoding") != 0)
        return false;
    if (!convert(file, encoding->named ? encoding->named : code_page, folder, text, err))
        return false;
    if (!encoding->named)
        warn_of_code_page(*text, name, code_page, report);
    return true;
}

bool ds_text_decode(FILE *file, const char *name, const ds_text_encoding *encoding, FILE **text,
                    const ds_report *report, ds_error *err)
{
    *text = NULL;
    if (!decode(file, name, encoding, text, report, err))
        return ds_fail_in_file(err, name);
    return true;
}
