#include "base/text_file.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "base/file.h"
#include "base/text.h"

enum { BLOCK = 32768 };

/* A byte order mark, or the zeros that UTF-16 has in every ASCII character. */
static const char *wide_encoding(const uint8_t *bytes, size_t size)
{
    size_t zeros[2] = {0};

    if (size >= 4 && memcmp(bytes, "\xFF\xFE\0\0", 4) == 0)
        return "UTF-32LE";
    if (size >= 4 && memcmp(bytes, "\0\0\xFE\xFF", 4) == 0)
        return "UTF-32BE";
    if (size >= 2 && bytes[0] + bytes[1] == 0xFF + 0xFE)
        return bytes[0] == 0xFF ? "UTF-16LE" : "UTF-16BE";
    if (size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0)
        return "UTF-8";
    for (size_t i = 0; i < size; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (zeros[0] + zeros[1] > size / 8 && (zeros[0] > 20 * zeros[1] || zeros[1] > 20 * zeros[0]))
        return zeros[0] < zeros[1] ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

typedef struct {
    long sequences; /* of valid UTF-8 */
    long strays;    /* other bytes over 127 */
    long in_runs;   /* of those, the ones that follow two others */
    long unlikely;  /* and the ones that make no sense in Windows-1252 */
} census;

/* Unassigned, or a sign or a capital in the middle of a word. */
static bool is_unlikely(const uint8_t *at)
{
    static const char between_letters[] =
        "\x91\x92\x96\x97\x99\x85\x9A\x9C\x9E\xA0\xAD\xAE\xB0\xB4\xB7\xBA\xAA";
    bool after_small = at[-1] >= 'a' && at[-1] <= 'z';

    if (strchr("\x81\x8D\x8F\x90\x9D", *at))
        return true;
    if (*at >= 0xC0)
        return after_small && *at < 0xDF && *at != 0xD7 && at[1] >= 'a' && at[1] <= 'z';
    return (after_small && strchr("\x8A\x8C\x8E\x9F\x82\x84\x88", *at)) ||
           (ds_is_letter(at[-1]) && ds_is_letter(at[1]) && !strchr(between_letters, *at));
}

static census take_census(FILE *file)
{
    enum { BEFORE = 2, AFTER = 4 };
    uint8_t block[BEFORE + BLOCK + AFTER + 1] = {0};
    uint8_t *start = block + BEFORE;
    census c = {0};
    size_t kept = 0;

    for (bool last = false; !last;) {
        size_t size = kept + fread(start + kept, 1, BLOCK + AFTER - kept, file);
        const uint8_t *at = start;

        last = size < BLOCK + AFTER;
        start[size] = 0;
        while (at < start + (last ? size : BLOCK)) {
            const char *next = (const char *)at + 1;

            if (*at >= 0x80) {
                next--;
                bool valid = ds_utf8_next(&next) != DS_BAD_CHARACTER;
                c.sequences += valid;
                c.strays += !valid;
                c.in_runs += !valid && at[-1] >= 0x80 && at[-2] >= 0x80;
                c.unlikely += !valid && is_unlikely(at);
            }
            at = (const uint8_t *)next;
        }
        kept = (size_t)(start + size - at);
        memmove(block, at - BEFORE, kept + BEFORE);
    }
    return c;
}

static bool choose(FILE *file, const ds_text_encoding *encoding, const char **name, ds_error *err)
{
    uint8_t head[4096];
    size_t size = fread(head, 1, sizeof head, file);

    rewind(file);
    *name = wide_encoding(head, size);
    if (*name)
        return true;
    if (memchr(head, 0, size))
        return ds_fail(err, "the file is of no kind that dotsnap prints; send text, a table, PDF, "
                            "PostScript or a picture, or give input=raw to send it as it is");

    census c = take_census(file);
    rewind(file);
    /* A queue's default encoding must not spoil files that are plainly UTF-8. */
    *name = c.strays == 0 ? "UTF-8" : encoding->named ? encoding->named : encoding->legacy;
    if (!encoding->named && c.sequences > c.strays)
        *name = "UTF-8";
    if (*name)
        return true;
    *name = "WINDOWS-1252";
    return (c.unlikely == 0 && 4 * c.in_runs <= c.strays) ||
           ds_fail(
               err,
               "the text is neither UTF-8 nor Windows-1252; save it as UTF-8, or name its code "
               "page, as in encoding=windows-1250 (or windows-1251, cp850, macintosh, shift_jis)");
}

typedef struct {
    FILE *file;
    long line;
    bool after_cr, started;
} writer;

static void write_text(writer *w, char *text, size_t size)
{
    size_t skipped = !w->started && size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    size_t kept = 0;

    w->started = true;
    for (size_t i = skipped; i < size; i++) {
        char c = text[i];

        /* DOS ends a file with Ctrl-Z, and some programs pad it with zeros. */
        if ((c != '\n' || !w->after_cr) && c != '\0' && c != 0x1A) {
            text[kept] = (char)(c == '\r' ? '\n' : c);
            w->line += text[kept++] == '\n';
        }
        w->after_cr = c == '\r';
    }
    fwrite(text, 1, kept, w->file);
}

static bool convert(FILE *file, iconv_t converter, const char *name, writer *w, ds_error *err)
{
    char from[BLOCK];
    char to[4 * BLOCK];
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
            return ds_fail(err,
                           "line %ld is not valid %s; save the file again as UTF-8, or name its "
                           "code page with encoding=",
                           w->line, name);
        memmove(from, in, left);
    }
    return (!ferror(file) && fflush(w->file) == 0 && !ferror(w->file)) ||
           ds_fail_system(err, "cannot spool the text: %s", strerror(errno));
}

bool ds_text_file_decode(FILE *file, const ds_text_encoding *encoding, FILE **text, ds_error *err)
{
    const char *name = NULL;

    *text = NULL;
    if (!choose(file, encoding, &name, err))
        return false;

    iconv_t converter = iconv_open("UTF-8", name);
    if ((intptr_t)converter == -1)
        return ds_fail(err, "there is no encoding %s; `iconv -l` lists them", DS_QUOTED(name));

    bool ok = ds_file_scratch(encoding->scratch_folder, text, err) &&
              convert(file, converter, name, &(writer){.file = *text, .line = 1}, err);
    iconv_close(converter);
    if (ok)
        rewind(*text);
    return ok;
}

bool ds_text_file_line(FILE *text, size_t most_bytes, ds_buffer *line)
{
    char part[512];
    bool any = false;

    ds_buffer_truncate(line, 0);
    while (fgets(part, sizeof part, text)) {
        size_t size = strcspn(part, "\n");

        any = true;
        if (line->size <= most_bytes)
            ds_buffer_add(line, part, size);
        if (part[size])
            break;
    }
    return any;
}
