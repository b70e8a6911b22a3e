#include "label/element.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "base/value.h"

enum { NAME_SIZE = 24 };

static const char *const tag_names[] = {"label", "text", "price",  "barcode", "image", "rule",
                                        "space", "row",  "column", "if",      "else",  "end",
                                        "next",  "cut",  "drawer", "data"};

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

static const char *name_of(int index)
{
    return index < DS_COUNT(tag_names)
               ? tag_names[index]
               : ds_symbology_get((ds_symbology)(index - DS_COUNT(tag_names) + 1))->name;
}

/* Our own tags are numbered first, and then the symbologies but for auto. */
static int find_tag(const char *name, bool (*matches)(const char *typed, const char *name))
{
    for (int i = 0; i < DS_COUNT(tag_names) + DS_SYMBOLOGY_COUNT - 1; i++)
        if (matches(name, name_of(i)))
            return i;
    return -1;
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
    return (!line[end] || line[end] == ']' || space_size(line + end)) &&
           find_tag(name, strlen(name) > 4 ? ds_text_resembles : ds_text_equal) >= 0;
}

bool ds_line_opens_with(const char *line, ds_tag tag)
{
    char name[NAME_SIZE] = "";

    return scan_tag(line, name) > 0 &&
           ds_text_equal(name, tag == DS_TAG_COMMENT ? "#" : tag_names[tag]);
}

bool ds_element_blame(const ds_element *element, ds_error *err)
{
    return ds_fail_again(err, "line %d, column %d: %s", element->line, element->column, err->text);
}

typedef struct {
    char *at;
    bool closed;
    const char *line;    /* as it was, before words were ended in its copy */
    const char *counted; /* how far along that the columns have been counted */
    int columns;
} cursor;

/* Places are noted from left to right. */
static void note_column(ds_element *element, cursor *c, const char *at)
{
    for (; c->counted < c->line + (at - element->text); c->columns++)
        ds_utf8_next(&c->counted);
    element->column = c->columns + 1;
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

/* Ends the word before the cursor, and moves on to what follows it. */
static void end_word(cursor *c, char *end)
{
    c->at += spaces(c->at);
    c->closed = *c->at == ']';
    c->at += c->closed;
    *end = '\0';
}

static bool take_value(cursor *c, const char **value, ds_error *err)
{
    bool single = quote_size(c->at, true) > 0;
    size_t opening = quote_size(c->at, single);

    *value = c->at += opening;
    for (bool in_field = false; *c->at; c->at++) {
        if (opening ? quote_size(c->at, single) > 0
                    : !in_field && (*c->at == ']' || space_size(c->at)))
            break;
        in_field = *c->at == '{' || (in_field && *c->at != '}');
    }
    if (opening && !*c->at)
        return ds_fail(err, "a quote is not closed; add the second one");

    char *end = c->at;
    c->at += opening ? quote_size(c->at, single) : 0;
    end_word(c, end);
    return true;
}

static bool take_setting(cursor *c, const char **name, const char **relation, const char **value,
                         ds_error *err)
{
    static const char *const relations[] = {"!=", "<=", ">=", "=", "<", ">"};

    *relation = *value = NULL;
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
        return ds_fail(err, "a setting has no name; write it as name=value");
    if (!*relation) {
        end_word(c, end);
        return true;
    }
    c->at = after + strlen(*relation);
    c->at += spaces(c->at);
    *end = '\0';
    return take_value(c, value, err);
}

static bool set_condition(ds_condition *condition, const char *name, const char *relation,
                          const char *value, ds_error *err)
{
    if (condition->subject)
        return ds_fail(
            err, "[if] tests one thing; nest another [if], or put a name with spaces in quotes");
    if (!relation && ds_text_equal(name, "not"))
        condition->negated = !condition->negated;
    else
        *condition = (ds_condition){name, condition->negated, relation, value};
    return true;
}

static bool take_settings(ds_element *element, cursor *c, ds_error *err)
{
    const char *last_bracket = strrchr(c->at, ']');

    while (!c->closed) {
        const char *name = NULL;
        const char *relation = NULL;
        const char *value = NULL;

        note_column(element, c, c->at);
        if (!last_bracket || c->at > last_bracket)
            return ds_fail(err, "the tag is not closed; put ] after its name and settings");
        if (!take_setting(c, &name, &relation, &value, err))
            return false;
        if (element->tag == DS_TAG_IF) {
            if (!set_condition(&element->condition, name, relation, value, err))
                return false;
        } else if (relation && strcmp(relation, "=") != 0) {
            return ds_fail(err, "%s needs = before its value", DS_QUOTED(name));
        } else if (!ds_element_set(element, name, value, err)) {
            return false;
        }
    }
    return element->tag != DS_TAG_IF || element->condition.subject ||
           ds_fail(err, "[if] needs a field to test, as in [if was_price]");
}

static bool name_tag(ds_element *element, const char *name, ds_error *err)
{
    int index = find_tag(name, ds_text_equal);
    int similar = name[0] == '/' ? DS_TAG_END : find_tag(name, ds_text_resembles);

    if (index < 0 && similar >= 0)
        return ds_fail(
            err, "there is no tag [%s]; did you mean [%s]? For a bracket in the text, write [[",
            name, name_of(similar));
    if (index < 0)
        return ds_fail(err,
                       "there is no tag [%s]; use text, price, barcode, a symbology's name, image, "
                       "rule, space, row, column, if, else, end, next, cut, drawer, label or data. "
                       "For a bracket in the text, write [[",
                       name);
    element->tag = index < DS_COUNT(tag_names) ? (ds_tag)index : DS_TAG_BARCODE;
    element->symbology = (ds_symbology)ds_max(0, index - DS_COUNT(tag_names) + 1);
    return true;
}

static bool parse(ds_element *element, const char *line, ds_error *err)
{
    char name[NAME_SIZE] = "";
    size_t name_end = scan_tag(line, name);
    cursor c = {.at = element->text + name_end, .line = line, .counted = line};

    note_column(element, &c, element->text + spaces(line));
    element->plain = name_end == 0;
    element->tag = name[0] == '#' ? DS_TAG_COMMENT : DS_TAG_TEXT;
    if (element->tag == DS_TAG_COMMENT)
        return true;
    if (!element->plain) {
        int tag_column = element->column;

        end_word(&c, &(char){0});
        if (!name_tag(element, name, err) || !take_settings(element, &c, err))
            return false;
        element->column = tag_column;
    }

    char *end = c.at + strlen(c.at);
    element->content = c.at += spaces(c.at);
    while (end > c.at && (ds_is_space(end[-1]) || (end - c.at > 1 && space_size(end - 2) == 2)))
        end -= ds_is_space(end[-1]) ? 1 : 2;
    *end = '\0';
    if (!*element->content)
        return true;
    note_column(element, &c, element->content);
    if (element->tag == DS_TAG_SPACE)
        return ds_element_set(element, "size", element->content, err);
    return (element->tag >= DS_TAG_TEXT && element->tag <= DS_TAG_IMAGE) ||
           ds_text_starts(element->content, "[#") ||
           ds_fail(err, "[%s] takes nothing after it; put %s on a line of its own", name,
                   DS_QUOTED(element->content));
}

bool ds_element_parse(const char *line, int number, ds_element **element, ds_error *err)
{
    size_t size = strlen(line) + 1;
    ds_element *e = calloc(1, sizeof *e + size);

    *element = NULL;
    if (!e)
        return ds_fail_memory(err);
    e->text = memcpy(e + 1, line, size);
    e->line = number;
    if (parse(e, line, err) || ds_element_blame(e, err))
        *element = e;
    else
        free(e);
    return *element != NULL;
}
