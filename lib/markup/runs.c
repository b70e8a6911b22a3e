#include "markup/runs.h"

#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

const char *ds_date_field_rest(const char *name)
{
    if (!ds_text_starts(name, "today"))
        return NULL;

    const char *rest = name + strlen("today");
    const char *next = rest + strspn(rest, " ");
    return !*next || strchr("+:", *next) || (*next == '-' && !ds_is_letter(next[1])) ? rest : NULL;
}

static bool is_name(const char *name)
{
    if (ds_date_field_rest(name))
        return true;
    for (const char *c = name; *c; c++)
        if (!ds_is_letter(*c) && !(*c & 0x80) && (c == name || !strchr("0123456789_-. ", *c)))
            return false;
    return *name;
}

/* The length of the name in the braces that open at `text`; 0 if they hold none. */
static size_t field_length(const char *text)
{
    char name[DS_FIELD_NAME_SIZE];
    size_t length = strcspn(text + 1, "{}");

    if (text[length + 1] != '}' || length >= sizeof name)
        return 0;
    memcpy(name, text + 1, length);
    name[length] = '\0';
    return is_name(name) ? length : 0;
}

typedef struct {
    ds_runs *runs;
    const char *counted; /* how far the characters have been counted */
    int characters;
    bool failed;
} parser;

static void add(parser *p, ds_run run, const char *start)
{
    for (; p->counted < start; p->counted++)
        p->characters += (*p->counted & 0xC0) != 0x80;
    run.offset = p->characters;
    if (run.size > 0 && !DS_APPEND(&p->runs->list, run))
        p->failed = true;
}

static void add_literal(parser *p, const char *start, const char *end)
{
    add(p, (ds_run){DS_RUN_LITERAL, start, (size_t)(end - start)}, start);
}

/* The format that ends a date's braces, from its colon on; 0 if there is none. */
static size_t format_length(const char *text)
{
    size_t length = strcspn(text, "{}");

    return text[0] == ':' && text[length] == '}' && memchr(text, '%', length) ? length : 0;
}

/* Finds a field that is read as a date or as a shelf life, and gives the length of it all. */
static size_t find_date(char *text, ds_run *run)
{
    static const char opening[] = "{today+{";
    bool is_life = ds_text_starts(text, opening);
    char *name = text + (is_life ? strlen(opening) : 1);
    size_t size = strcspn(name, is_life ? "{}" : "{}:");
    char *format = name + size + (is_life && name[size] == '}');
    char *end = format + format_length(format);
    char copy[DS_FIELD_NAME_SIZE];

    snprintf(copy, sizeof copy, "%.*s", (int)size, name);
    if (size >= sizeof copy || !is_name(copy) || ds_date_field_rest(copy) || *end != '}' ||
        (!is_life && (end == format || format[1] != '%')))
        return 0;
    *run = (ds_run){is_life ? DS_RUN_SHELF_LIFE : DS_RUN_DATE, name, size, 0,
                    end > format ? format + 1 : NULL};
    return (size_t)(end + 1 - text);
}

bool ds_runs_parse(ds_runs *runs, char *text, ds_error *err)
{
    parser p = {runs, text};
    const char *literal = text;
    /* Only after {{ is }} one brace, so that JSON can be written as it is. */
    bool brace_doubled = false;

    *runs = (ds_runs){.written_size = strlen(text)};
    while (*(text += strcspn(text, "{}["))) {
        bool doubled = text[0] == text[1] && (*text != '}' || brace_doubled);
        size_t length = *text == '{' && !doubled ? field_length(text) : 0;
        ds_run date = {0};
        size_t date_length = *text == '{' && !doubled && length == 0 ? find_date(text, &date) : 0;

        if (*text != '[')
            brace_doubled = *text == '{' && doubled;
        if (doubled) {
            add_literal(&p, literal, text + 1);
            literal = text += 2;
        } else if (ds_text_starts(text, DS_NEW_LINE)) {
            add_literal(&p, literal, text);
            add(&p, (ds_run){DS_RUN_LITERAL, "\n", 1}, text);
            literal = text += strlen(DS_NEW_LINE);
        } else if (length > 0) {
            add_literal(&p, literal, text);
            add(&p, (ds_run){DS_RUN_FIELD, text + 1, length}, text);
            text[length + 1] = '\0';
            literal = text += length + 2;
        } else if (date_length > 0) {
            add_literal(&p, literal, text);
            add(&p, date, text);
            text[date.text - text + (ptrdiff_t)date.size] = text[date_length - 1] = '\0';
            literal = text += date_length;
        } else {
            text++;
        }
    }
    add_literal(&p, literal, text);
    if (p.failed)
        return ds_fail_memory(err);
    for (ds_run *run = runs->list.items; run && run < runs->list.items + runs->list.count; run++)
        run->field = run->kind == DS_RUN_LITERAL ? DS_OWN_FIELD : ds_field_find(run->text);
    return true;
}

bool ds_runs_literal(ds_runs *runs, const char *text, ds_error *err)
{
    *runs = (ds_runs){.written_size = strlen(text)};
    if (*text && !DS_APPEND(&runs->list, (ds_run){DS_RUN_LITERAL, text, runs->written_size}))
        return ds_fail_memory(err);
    return true;
}

void ds_runs_free(ds_runs *runs)
{
    free(runs->list.items);
    *runs = (ds_runs){0};
}

bool ds_runs_use(const ds_runs *runs, ds_field field)
{
    for (int i = 0; i < runs->list.count; i++)
        if (runs->list.items[i].kind != DS_RUN_LITERAL && runs->list.items[i].field == field)
            return true;
    return false;
}

bool ds_runs_are(const ds_runs *runs, ds_field field)
{
    return runs->list.count == 1 && ds_runs_use(runs, field);
}
