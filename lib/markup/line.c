#include "markup/line.h"

#include <glib.h>
#include <string.h>

#include "base/text.h"
#include "markup/element_settings.h"

enum { NAME_SIZE = 24 };

static size_t space_size(const char *text)
{
    if (*text == ' ' || *text == '\t')
        return 1;
    return ds_text_starts(text, "\u00A0") ? 2 : ds_text_starts(text, "\uFEFF") ? 3 : 0;
}

static size_t spaces(const char *text)
{
    size_t size = 0;

    while (space_size(text + size))
        size += space_size(text + size);
    return size;
}

/* Stores the name of the tag that opens the line, and gives where it ends; 0 if there is none. */
static size_t scan_tag(const char *line, char name[NAME_SIZE])
{
    size_t at = spaces(line);
    size_t length = 0;

    if (line[at] != '[')
        return 0;
    at += 1 + spaces(line + at + 1);
    if (line[at] == '#' || line[at] == '/')
        name[length++] = line[at++];
    else if (!ds_is_letter(line[at]))
        return 0;
    for (; name[0] != '#' && (ds_is_letter(line[at]) || ds_is_digit(line[at]) ||
                              (line[at] && strchr("-_", line[at])));
         at++)
        if (length < NAME_SIZE - 1)
            name[length++] = line[at];
    name[length] = '\0';
    return at;
}

bool ds_line_has_tag(const char *line)
{
    char name[NAME_SIZE] = "";
    size_t end = scan_tag(line, name);

    if (end == 0)
        return false;
    if (name[0] == '#')
        return line[end] == ' ';
    /* Short words are too often something else: [test], [date]. */
    ds_found_tag found = ds_tag_find(name, strlen(name) > 4 ? ds_text_resembles : ds_text_equal);
    if (!found.name || (line[end] && line[end] != ']' && !space_size(line + end)))
        return false;
    return ds_tag_get(found.tag)->marks == DS_MARKS_ALWAYS ||
           (ds_tag_get(found.tag)->marks == DS_MARKS_WITH_SETTING &&
            line[strcspn(line, "=]")] == '=');
}

bool ds_line_opens_with(const char *line, ds_tag tag)
{
    char name[NAME_SIZE] = "";

    return scan_tag(line, name) > 0 && ds_text_equal(name, ds_tag_get(tag)->name);
}

char *ds_markup_trim(char *text)
{
    char *start = text + spaces(text);
    char *end = start + strlen(start);

    while (end > start && (ds_is_space(end[-1]) || (end - start > 1 && space_size(end - 2) == 2)))
        end -= ds_is_space(end[-1]) ? 1 : 2;
    *end = '\0';
    return start;
}

typedef struct {
    char *at;
    bool closed;
    const char *line;    /* as it was, before words were ended in its copy */
    const char *counted; /* how far along that the columns have been counted */
    int columns;
    ds_errors *errors;
} cursor;

/* Places are noted from left to right. */
static void note_column(ds_element *element, cursor *c, const char *at)
{
    for (; c->counted < c->line + (at - element->text); c->columns++)
        ds_utf8_next(&c->counted);
    element->column = c->columns + 1;
}

static void add_error(ds_element *element, const cursor *c, ds_error *error)
{
    element->is_faulty = true;
    ds_element_place(element, error);
    ds_errors_add(c->errors, error);
}

/* Word processors curl quotes, in whichever direction their language likes. */
static size_t quote_size(const char *text, bool single)
{
    static const char *const quotes[2][6] = {
        {"\"", "\u201C", "\u201D", "\u201E", "\u00AB", "\u00BB"},
        {"'", "\u2018", "\u2019", "\u201A", "\u2039", "\u203A"}};

    for (int i = 0; i < 6; i++)
        if (ds_text_starts(text, quotes[single][i]))
            return strlen(quotes[single][i]);
    return 0;
}

void ds_markup_add_quoted(ds_buffer *line, const char *value)
{
    ds_buffer_add_text(line, "\"");
    for (; *value; value++) {
        ds_buffer_add(line, value, quote_size(value, false));
        ds_buffer_add(line, *value == '\n' || *value == '\r' ? " " : value, 1);
    }
    ds_buffer_add_text(line, "\"");
}

/* Ends the word before the cursor, and moves on to what follows it. */
static void end_word(cursor *c, char *end)
{
    c->at += spaces(c->at);
    c->closed = *c->at == ']';
    c->at += c->closed;
    *end = '\0';
}

static bool take_value(cursor *c, char **value, ds_error *err)
{
    bool single = quote_size(c->at, true) > 0;
    size_t opening = quote_size(c->at, single);

    char *end = *value = c->at += opening;

    for (bool in_field = false; *c->at; *end++ = *c->at++) {
        size_t quote = opening ? quote_size(c->at, single) : 0;

        /* A quote that is written twice stands for itself. */
        if (quote > 0 && strncmp(c->at, c->at + quote, quote) == 0)
            c->at += quote;
        else if (opening ? quote > 0 : !in_field && (*c->at == ']' || space_size(c->at)))
            break;
        in_field = *c->at == '{' || (in_field && *c->at != '}');
    }
    if (opening && !*c->at)
        return ds_fail(err, "markup-syntax", "a quote is not closed; add the second one");
    c->at += opening ? quote_size(c->at, single) : 0;
    end_word(c, end);
    return true;
}

static bool take_setting(cursor *c, char **name, const char **relation, char **value, ds_error *err)
{
    static const char *const relations[] = {"!=", "<=", ">=", "=", "<", ">"};

    *relation = NULL;
    *value = NULL;
    if (quote_size(c->at, false))
        return take_value(c, name, err);
    for (*name = c->at; *c->at && !strchr("]=<>!", *c->at) && !space_size(c->at);)
        c->at++;

    char *end = c->at;
    char *after = end + spaces(end);
    for (int i = 0; i < DS_COUNT(relations) && !*relation; i++)
        if (ds_text_starts(after, relations[i]))
            *relation = relations[i];
    if (end == *name)
        return ds_fail(err, "markup-syntax", "a setting has no name; write it as name=value");
    if (!*relation) {
        end_word(c, end);
        return true;
    }
    c->at = after + strlen(*relation);
    c->at += spaces(c->at);
    *end = '\0';
    return take_value(c, value, err);
}

bool ds_markup_scan_line(const char *line, ds_written_tag *tag,
                         void (*take)(void *context, const ds_written_setting *setting),
                         void *context)
{
    g_autofree char *text = g_strdup(line);
    char tag_name[NAME_SIZE] = "";
    cursor c = {.at = text + scan_tag(line, tag_name)};
    ds_error ignored;

    if (c.at == text || tag_name[0] == '#')
        return false;
    tag->name_start = spaces(line) + 1 + spaces(line + spaces(line) + 1);
    tag->name_end = (size_t)(c.at - text);
    for (end_word(&c, &(char){0}); !c.closed;) {
        size_t start = (size_t)(c.at - text);
        const char *relation = NULL;
        char *name = NULL;
        char *value = NULL;

        if (!take_setting(&c, &name, &relation, &value, &ignored))
            return false;

        size_t end = (size_t)(c.at - text) - c.closed;
        while (end > start && ds_is_space(line[end - 1]))
            end--;
        if (take)
            take(context, &(ds_written_setting){name, value, start, end});
    }
    tag->close = (size_t)(c.at - text) - 1;
    return true;
}

static bool set_condition(ds_condition *condition, const char *name, const char *relation,
                          const char *value, ds_error *err)
{
    if (condition->subject)
        return ds_fail(
            err, "markup-syntax",
            "[if] tests one thing; nest another [if], or put a name with spaces in quotes");
    if (!relation && ds_text_equal(name, "not"))
        condition->negated = !condition->negated;
    else
        *condition = (ds_condition){name, condition->negated, relation, value, ds_field_find(name)};
    return true;
}

static bool apply_setting(ds_element *element, const char *name, const char *relation, char *value,
                          ds_error *err)
{
    if (element->tag == DS_TAG_EACH && (relation || element->condition.subject))
        return ds_fail(err, "markup-syntax",
                       "[each] takes the name of one list; write it as [each items]");
    if (element->tag == DS_TAG_IF || element->tag == DS_TAG_EACH)
        return set_condition(&element->condition, name, relation, value, err);
    if (ds_tag_get(element->tag)->role == DS_DECLARES && !element->declares && !relation && *name) {
        element->declares = name;
        return true;
    }
    if (relation && strcmp(relation, "=") != 0)
        return ds_fail(err, "markup-syntax",
                       "%s is no setting as it stands; put = before its value", DS_QUOTED(name));
    return ds_element_set(element, name, value, err);
}

/* False if the rest of the line cannot be made sense of. Once a word is no setting, the next few
 * are most likely more of a text that belongs after the bracket, and are not told of. */
static bool take_settings(ds_element *element, cursor *c, ds_error *err)
{
    const char *last_bracket = strrchr(c->at, ']');
    bool had_stray_word = false;

    while (!c->closed) {
        const char *relation = NULL;
        char *name = NULL;
        char *value = NULL;

        note_column(element, c, c->at);
        if (!last_bracket || c->at > last_bracket)
            return ds_fail(err, "markup-syntax",
                           "the tag is not closed; put ] after its name and settings");
        if (!take_setting(c, &name, &relation, &value, err))
            return false;
        if (apply_setting(element, name, relation, value, err))
            continue;
        if (relation || !had_stray_word)
            add_error(element, c, err);
        had_stray_word |= !relation;
    }
    if (element->tag == DS_TAG_IF && !element->condition.subject)
        return ds_fail(err, "markup-syntax",
                       "[if] needs a field to test; write it as [if was_price]");
    if (element->tag == DS_TAG_EACH && !element->condition.subject)
        return ds_fail(err, "markup-syntax",
                       "[each] needs a list to go through; write it as [each items]");
    if (ds_tag_get(element->tag)->role == DS_DECLARES && !element->declares)
        return ds_fail(err, "markup-syntax", "[%s] needs a field; write it as [%s name]",
                       ds_tag_get(element->tag)->name, ds_tag_get(element->tag)->name);
    return true;
}

/* A slip is taken for the tag that was meant, so that its [end] is not an error too. */
static bool name_tag(ds_element *element, const char *name, ds_error *err)
{
    ds_found_tag exact = ds_tag_find(name, ds_text_equal);
    ds_found_tag found =
        exact.name ? exact : ds_tag_find(name[0] == '/' ? "end" : name, ds_text_resembles);
    char names[300];

    if (found.name) {
        element->tag = found.tag;
        element->symbology = found.symbology;
    }
    if (exact.name)
        return true;
    if (found.name)
        return ds_fail(
            err, "unknown-tag",
            "there is no tag [%s]; did you mean [%s]? For a bracket in the text, write [[", name,
            found.name);
    ds_tags_list(names, sizeof names);
    return ds_fail(err, "unknown-tag",
                   "there is no tag [%s]; use %s. For a bracket in the text, write [[", name,
                   names);
}

static bool take_content(ds_element *element, cursor *c, ds_error *err)
{
    const ds_tag_spec *spec = ds_tag_get(element->tag);
    char *content = ds_markup_trim(c->at);

    if (!*content)
        return true;
    note_column(element, c, content);
    if (spec->role == DS_HAS_CONTENT)
        return ds_runs_parse(&element->content, content, err);
    if (element->tag == DS_TAG_SAMPLE) {
        element->value = content;
        return true;
    }
    if (spec->shorthand)
        return ds_element_set(element, spec->shorthand, content, err);
    if (ds_text_starts(content, "[#"))
        return true;
    return ds_fail(err, "markup-syntax", "[%s] takes nothing after it; put %s on a line of its own",
                   spec->name, DS_QUOTED(content));
}

static bool parse(ds_element *element, cursor *c, ds_error *err)
{
    char name[NAME_SIZE] = "";
    size_t name_end = scan_tag(c->line, name);

    c->at = element->text + name_end;
    note_column(element, c, element->text + spaces(c->line));
    element->plain = name_end == 0;
    if (name[0] == '#') {
        element->tag = DS_TAG_COMMENT;
        return true;
    }
    if (!element->plain) {
        int tag_column = element->column;

        end_word(c, &(char){0});
        if (!name_tag(element, name, err) || !take_settings(element, c, err))
            return false;
        element->column = tag_column;
    }
    return take_content(element, c, err);
}

ds_element *ds_markup_parse_line(const char *line, const char *file, int number, ds_errors *errors)
{
    ds_element *element = ds_element_create(DS_TAG_TEXT, line);
    cursor c = {.line = line, .counted = line, .errors = errors};
    ds_error error;

    if (!element) {
        ds_error_set(&error, DS_FAULT_SYSTEM, "system", NULL, "out of memory");
        ds_errors_add(errors, &error);
        return NULL;
    }
    element->file = file;
    element->line = number;
    if (!parse(element, &c, &error))
        add_error(element, &c, &error);
    return element;
}
