#include "input/bartender.h"

#include <glib.h>
#include <string.h>

#include "base/text.h"
#include "base/value.h"

enum { MOST_HEADER_BYTES = 8192, MOST_NUMBER = 100000 };

#define OPENING "%BTW%"
#define CLOSING "%END%"

/* These choose the printer, which is not the file's to choose, or steer BarTender's own window. */
#define IDLE_SWITCHES "PRN|DD|X|XS|CLOSE|MIN|MAX|NOSPLASH|PrintJobName|DbTextHeader"

typedef struct {
    ds_bartender *header;
    int first_line;
    bool prints;
} reading;

static size_t opening_start(const char *bytes, size_t size)
{
    size_t at = size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;

    while (at < size && ds_is_space(bytes[at]))
        at++;
    return at;
}

static bool has_word_at(const char *bytes, size_t size, size_t at, const char *word)
{
    return size - at >= strlen(word) && g_ascii_strncasecmp(bytes + at, word, strlen(word)) == 0;
}

bool ds_bartender_is_header(const char *bytes, size_t size)
{
    return has_word_at(bytes, size, opening_start(bytes, size), OPENING);
}

static void name_design(char *path, ds_bartender *header)
{
    const char *slash = strrchr(g_strdelimit(path, "\\", '/'), '/');

    if (ds_text_ends(path, ".btw"))
        *strrchr(path, '.') = '\0';
    ds_text_copy_line(header->design, sizeof header->design, slash ? slash + 1 : path);
}

static bool take_switch(reading *r, const char *name, char *value, ds_error *err)
{
    if (ds_value_is(name, "AF|F"))
        name_design(value, r->header);
    else if (ds_value_is(name, "P|PD"))
        r->prints = true;
    else if (ds_value_is(name, "C"))
        return ds_value_integer(value, 1, MOST_NUMBER, &r->header->copies, err);
    else if (ds_value_is(name, "R"))
        return ds_value_integer(value, 1, MOST_NUMBER, &r->first_line, err);
    else if (ds_value_is(name, "D") && *value &&
             !ds_value_is(value, "%Trigger File Name%|<Trigger File Name>"))
        return ds_fail(err, "bad-header",
                       "the data is in another file, which is never opened; put it below %%END%%");
    else if (!ds_value_is(name, "D|" IDLE_SWITCHES))
        return ds_fail(err, "bad-header",
                       "dotsnap cannot do what this asks for; have the program leave it out");
    return true;
}

/* A value without quotes may have spaces, and runs up to the next switch. */
static bool read_switches(reading *r, const char *text, ds_error *err)
{
    g_autoptr(GRegex) pattern = g_regex_new(
        "(?<!\\S)/([^\\s=]+)(?:=(?|\"([^\"]*)\"|(.*?)(?=\\s+/[^\\s=/]+(?:[\\s=]|$)|$)))?",
        G_REGEX_RAW | G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;

    for (g_regex_match(pattern, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *name = g_match_info_fetch(match, 1);
        g_autofree char *given = g_match_info_fetch(match, 2);
        g_autofree char *value = g_strdup(given ? given : "");

        if (!take_switch(r, name, g_strstrip(value), err)) {
            ds_error_prefix(err, "/%.20s in the %%BTW%% header: ", name);
            return false;
        }
    }
    if (!r->prints)
        return ds_fail(err, "bad-header",
                       "the %%BTW%% header does not ask to print; have the program add /P");
    return true;
}

static size_t after_line(const char *bytes, size_t size, size_t at)
{
    const char *end = memchr(bytes + at, '\n', size - at);

    return end ? (size_t)(end - bytes) + 1 : size;
}

bool ds_bartender_read(const char *bytes, size_t size, ds_bartender *header, ds_error *err)
{
    size_t start = MIN(size, opening_start(bytes, size) + strlen(OPENING));
    size_t end = start;
    reading r = {header, 1};

    *header = (ds_bartender){0};
    while (end < MIN(size, MOST_HEADER_BYTES) && !has_word_at(bytes, size, end, CLOSING))
        end++;
    if (!has_word_at(bytes, size, end, CLOSING))
        return ds_fail(err, "bad-header",
                       "the %%BTW%% header has no %%END%%; write the whole file again");

    g_autofree char *switches = g_strndup(bytes + start, end - start);
    if (!read_switches(&r, switches, err))
        return false;

    /* Programs write /R=3 however many blank lines their header has. */
    size_t at = 0;
    for (int line = 1; at < size && (line < r.first_line || at <= end); line++)
        at = after_line(bytes, size, at);
    while (at < size && (bytes[at] == '\r' || bytes[at] == '\n'))
        at++;
    header->table_start = at;
    for (; at < size; at = after_line(bytes, size, at))
        if (has_word_at(bytes, size, at, OPENING))
            return ds_fail(err, "bad-header",
                           "the file has a second %%BTW%% header; write a file for each");
    return true;
}
