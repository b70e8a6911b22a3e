/* The settings that go in a tag's brackets. */
#include <stddef.h>
#include <stdio.h>

#include "base/text.h"
#include "base/value.h"
#include "dots/settings.h"
#include "label/element.h"

enum { MARKUP_VERSION = 1, MOST_LINES = 1000 };

/* The tags that take a setting. */
enum {
    LABEL = 1 << DS_TAG_LABEL,
    TEXT = 1 << DS_TAG_TEXT,
    PRICE = 1 << DS_TAG_PRICE,
    IMAGE = 1 << DS_TAG_IMAGE,
    SPACE = 1 << DS_TAG_SPACE,
    RULE = 1 << DS_TAG_RULE,
    GROUPS = LABEL | 1 << DS_TAG_ROW | 1 << DS_TAG_COLUMN,
    WRITING = TEXT | PRICE,
    ALL = GROUPS | WRITING | IMAGE | SPACE | RULE | 1 << DS_TAG_BARCODE,
};

typedef enum {
    FLAG,
    SIZE,
    DISTANCE,
    TYPE_SIZE,
    ALIGN,
    VALIGN,
    PLACE,
    ROTATE,
    BORDER,
    FONT,
    LINES,
    CENTS,
    HALFTONE,
    MEDIA,
    FORMAT
} kind;

#define AT(member) offsetof(ds_element, member)

static const struct {
    const char *name;
    int tags;
    kind kind;
    size_t offset;
} settings[] = {
    {"size", WRITING | GROUPS, TYPE_SIZE},
    {"size", SPACE | RULE, SIZE, AT(look.size)},
    {"max", WRITING | 1 << DS_TAG_BARCODE, SIZE, AT(most)},
    {"min", WRITING, SIZE, AT(least)},
    {"lines", TEXT, LINES},
    {"font", WRITING | GROUPS, FONT},
    {"bold", WRITING | GROUPS, FLAG, AT(look.bold)},
    {"italic", WRITING | GROUPS, FLAG, AT(look.italic)},
    {"strike", WRITING, FLAG, AT(strike)},
    {"underline", TEXT, FLAG, AT(underline)},
    {"cents", PRICE, CENTS},
    {"halftone", IMAGE, HALFTONE},
    {"align", ALL, ALIGN},
    {"valign", ALL, VALIGN},
    {"gap", GROUPS, DISTANCE, AT(gap)},
    {"at", ALL & ~LABEL, PLACE},
    {"width", ALL & ~LABEL, SIZE, AT(width)},
    {"height", ALL & ~LABEL, SIZE, AT(height)},
    {"rotate", ALL, ROTATE},
    {"invert", ALL, FLAG, AT(invert)},
    {"border", ALL, BORDER},
    {"padding", ALL, DISTANCE, AT(padding)},
    {"media", LABEL, MEDIA},
    {"margin", LABEL, DISTANCE, AT(margin)},
    {"version", LABEL, FORMAT},
};

static bool parse_size(const char *text, bool may_be_zero, ds_size *size, ds_error *err)
{
    const char *end = text;
    double percent = 0;

    *size = (ds_size){0};
    if (!ds_text_ends(text, "%"))
        return (may_be_zero ? ds_value_distance : ds_value_size)(text, &size->length, err);
    if (!ds_number_scan(&end, &percent) || strcmp(end, "%") != 0 || percent < 0 || percent > 100)
        return ds_fail(err, "%s is not a share from 0%% to 100%%", DS_QUOTED(text));
    size->permille = ds_round(percent * 10);
    size->length = ds_length_um(0);
    return true;
}

/* Everyone knows type sizes in points, so the unit may be left off. */
static bool parse_type_size(const char *text, ds_size *size, ds_error *err)
{
    char points[32];

    snprintf(points, sizeof points, "%.20spt", text);
    return parse_size(*text && !text[strspn(text, "0123456789.,")] ? points : text, false, size,
                      err);
}

static bool parse_place(ds_element *e, const char *text, ds_error *err)
{
    char x[32];
    char y[32];
    char extra = 0;

    if (sscanf(text, "%31[^,], %31[^,]%c", x, y, &extra) != 2)
        return ds_fail(err,
                       "%s is not a place; write it as X,Y from the top left, as in 5mm,12.5mm",
                       DS_QUOTED(text));
    return parse_size(x, true, &e->x, err) && parse_size(y, true, &e->y, err);
}

static bool parse_choice(ds_element *e, kind which, const char *value, ds_error *err)
{
    static const char *const choices[] = {[ALIGN] = "left|center|right|centre",
                                          [VALIGN] = "top|middle|bottom|center|centre",
                                          [ROTATE] = "0|90|180|270|-90",
                                          [CENTS] = "raised|level",
                                          [HALFTONE] = DS_HALFTONE_NAMES};
    int choice = 0;

    if (!ds_value_choice(value, choices[which], &choice, err))
        return false;
    if (which == ALIGN || which == VALIGN)
        *(which == ALIGN ? &e->look.align : &e->valign) =
            choice > 2 ? DS_ALIGN_MIDDLE : (ds_align)(choice + 1);
    else if (which == ROTATE)
        e->turns = ds_min(choice, 3);
    else if (which == CENTS)
        e->cents = choice ? DS_CENTS_LEVEL : DS_CENTS_RAISED;
    else
        e->halftone = (ds_halftone)choice;
    return true;
}

static bool parse(ds_element *e, kind which, void *member, const char *value, ds_error *err)
{
    int version = 0;

    if (!value && which != FLAG && which != BORDER)
        return ds_fail(err, "it needs a value after =");
    switch (which) {
    case FLAG:
        return ds_value_switch(value ? value : "on", member, err);
    case SIZE:
        return (member == &e->most || member == &e->least) ? parse_type_size(value, member, err)
                                                           : parse_size(value, false, member, err);
    case DISTANCE:
        return parse_size(value, true, member, err);
    case TYPE_SIZE:
        e->look.fit = ds_text_equal(value, "fit");
        return e->look.fit || parse_type_size(value, &e->look.size, err) ||
               ds_fail(err, "%s; or use fit", err->text);
    case PLACE:
        return parse_place(e, value, err);
    case BORDER:
        return parse_size(value ? value : "0.25mm", true, &e->border, err);
    case FONT:
        e->look.font = value;
        return true;
    case LINES:
        return ds_value_integer(value, 1, MOST_LINES, &e->lines, err);
    case MEDIA:
        return ds_media_parse(value, &e->media, err);
    case FORMAT:
        return ds_value_integer(value, MARKUP_VERSION, MARKUP_VERSION, &version, err) ||
               ds_fail(err, "this dotsnap reads version %d of the markup; install a later one",
                       MARKUP_VERSION);
    default:
        return parse_choice(e, which, value, err);
    }
}

static bool keep_symbol_setting(ds_element *e, const char *name, const char *value, ds_error *err)
{
    ds_symbol_settings trial = {0};

    value = value ? value : "on";
    if (e->symbol_setting_count == DS_MOST_SYMBOL_SETTINGS)
        return ds_fail(err, "the tag has a setting twice; leave one out");
    e->symbol_settings[e->symbol_setting_count].name = name;
    e->symbol_settings[e->symbol_setting_count++].value = value;
    /* One with a field in it is checked once that is filled. */
    return strchr(value, '{') || ds_symbol_settings_set(&trial, name, value, err);
}

static bool unknown(const ds_element *e, const char *name, ds_error *err)
{
    char names[400] = "";
    int unused = 0;

    if (e->tag == DS_TAG_BARCODE)
        ds_text_append(names, sizeof names, "%s", ds_symbol_setting_names);
    for (int i = 0; i < DS_COUNT(settings); i++)
        if (settings[i].tags & 1 << e->tag)
            ds_text_append(names, sizeof names, "%s%s", *names ? "|" : "", settings[i].name);
    if (!*names)
        return ds_fail(err, "this tag takes no settings; remove %s", DS_QUOTED(name));
    ds_value_choice(name, names, &unused, err);
    for (char *known = names, *rest = NULL; (known = strtok_r(known, "|", &rest)); known = NULL)
        if (ds_text_resembles(name, known))
            return ds_fail(err, "there is no setting %s; did you mean %s?", DS_QUOTED(name), known);
    return ds_fail(err, "setting %s. The content goes after the ]", err->text);
}

bool ds_element_set(ds_element *element, const char *name, const char *value, ds_error *err)
{
    if (element->tag == DS_TAG_BARCODE && ds_value_is(name, ds_symbol_setting_names))
        return keep_symbol_setting(element, name, value, err) ||
               ds_fail_again(err, "%s: %s", name, err->text);
    for (int i = 0; i < DS_COUNT(settings); i++)
        if (settings[i].tags & 1 << element->tag && ds_text_equal(name, settings[i].name))
            return parse(element, settings[i].kind, (char *)element + settings[i].offset, value,
                         err) ||
                   ds_fail_again(err, "%s: %s", name, err->text);
    return unknown(element, name, err);
}
