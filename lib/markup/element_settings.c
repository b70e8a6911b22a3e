#include "markup/element_settings.h"

#include <stddef.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "options/parsers.h"
#include "options/spec.h"

enum { MARKUP_VERSION = 1, MOST_LINES = 1000 };

typedef enum {
    FLAG,
    SIZE,
    WIDTH,
    POINTS,
    DISTANCE,
    TYPE_SIZE,
    ALIGN,
    VALIGN,
    PLACE,
    ROTATE,
    BORDER,
    STRING,
    NUMBERING,
    LINES,
    ELLIPSIS,
    CENTS,
    HALFTONE,
    MEDIA,
    LENGTH,
    WORDS,
    OVER,
    SHAPE,
    FORMAT
} kind;

#define AT(member) offsetof(ds_element, member)

static const struct {
    const char *name;
    unsigned groups;
    kind kind;
    size_t offset;
} settings[] = {
    {"size", DS_SETS_TYPE, TYPE_SIZE},
    {"size", DS_SETS_THICKNESS, SIZE, AT(look.size)},
    {"max", DS_SETS_WRITING | DS_SETS_SYMBOL, POINTS, AT(most)},
    {"min", DS_SETS_WRITING, POINTS, AT(least)},
    {"lines", DS_SETS_PARAGRAPH | DS_SETS_QUESTION, LINES},
    {"font", DS_SETS_TYPE, STRING, AT(look.font)},
    {"bold", DS_SETS_TYPE, FLAG, AT(look.bold)},
    {"italic", DS_SETS_TYPE, FLAG, AT(look.italic)},
    {"strike", DS_SETS_WRITING, FLAG, AT(strike)},
    {"underline", DS_SETS_PARAGRAPH, FLAG, AT(underline)},
    {"rich", DS_SETS_PARAGRAPH, FLAG, AT(rich)},
    {"bold-words", DS_SETS_PARAGRAPH, WORDS},
    {"whole", DS_SETS_PARAGRAPH, FLAG, AT(whole)},
    {"balanced", DS_SETS_PARAGRAPH, FLAG, AT(balanced)},
    {"ellipsis", DS_SETS_PARAGRAPH, ELLIPSIS},
    {"x-height", DS_SETS_TYPE, LENGTH, AT(look.x_height)},
    {"cents", DS_SETS_CENTS, CENTS},
    {"shelf", DS_SETS_CENTS, FLAG, AT(shelf)},
    {"steady", DS_SETS_CENTS, FLAG, AT(steady)},
    {"rising", DS_SETS_SLOPE, FLAG, AT(rising)},
    {"halftone", DS_SETS_HALFTONE, HALFTONE},
    {"align", DS_SETS_FRAME, ALIGN},
    {"valign", DS_SETS_FRAME, VALIGN},
    {"gap", DS_SETS_GAP, DISTANCE, AT(gap)},
    {"at", DS_SETS_BOX, PLACE},
    {"width", DS_SETS_BOX, WIDTH, AT(width)},
    {"height", DS_SETS_BOX, SIZE, AT(height)},
    {"rotate", DS_SETS_FRAME, ROTATE},
    {"invert", DS_SETS_FRAME, FLAG, AT(invert)},
    {"border", DS_SETS_FRAME, BORDER},
    {"padding", DS_SETS_FRAME, DISTANCE, AT(padding)},
    {"radius", DS_SETS_BOX, DISTANCE, AT(radius)},
    {"over", DS_SETS_BOX, OVER},
    {"media", DS_SETS_PAPER, MEDIA, AT(media)},
    {"shape", DS_SETS_PAPER, SHAPE},
    {"margin", DS_SETS_PAPER, DISTANCE, AT(margin)},
    {"version", DS_SETS_PAPER, FORMAT},
    {"canvas", DS_SETS_PAPER, FLAG, AT(canvas)},
    {"tape", DS_SETS_PAPER, FLAG, AT(as_tape)},
    {"min-tape", DS_SETS_PAPER, LENGTH, AT(least_tape)},
    {"title", DS_SETS_PAPER | DS_SETS_QUESTION, STRING, AT(title)},
    {"sample-media", DS_SETS_PAPER, MEDIA, AT(sample_media)},
    {"counter", DS_SETS_PAPER, NUMBERING, AT(numbering.counter)},
    {"serial-start", DS_SETS_PAPER, NUMBERING, AT(numbering.start)},
    {"serial-step", DS_SETS_PAPER, NUMBERING, AT(numbering.step)},
    {"serial-each", DS_SETS_PAPER, NUMBERING, AT(numbering.each)},
    {"default", DS_SETS_QUESTION, STRING, AT(value)},
    {"choices", DS_SETS_QUESTION, STRING, AT(choices)},
    {"required", DS_SETS_QUESTION, FLAG, AT(required)},
};

static bool parse_size(const char *text, bool may_be_zero, ds_size *size, ds_error *err)
{
    const char *end = text;
    double percent = 0;

    *size = (ds_size){0};
    if (!ds_text_ends(text, "%"))
        return may_be_zero ? ds_value_distance(text, &size->length, err)
                           : ds_value_size(text, &size->length, err);
    if (!ds_number_scan(&end, &percent) || strcmp(end, "%") != 0 || percent < 0 || percent > 100)
        return ds_fail(err, "bad-value", "%s is not a share from 0%% to 100%%", DS_QUOTED(text));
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
        return ds_fail(err, "bad-value",
                       "%s is not a place; write it as X,Y from the top left, as in 5mm,12.5mm",
                       DS_QUOTED(text));
    return parse_size(x, true, &e->x, err) && parse_size(y, true, &e->y, err);
}

static const char *const choices[] = {
    [ALIGN] = "left|center|right|centre", [VALIGN] = "top|middle|bottom|center|centre",
    [ROTATE] = "0|90|180|270|-90",        [CENTS] = "raised|level",
    [OVER] = "black|white|cleared",       [SHAPE] = "square|round",
    [HALFTONE] = DS_HALFTONE_NAMES,       [ELLIPSIS] = "end|middle"};

ds_setting_form ds_element_setting_form(int index)
{
    if (index >= DS_COUNT(settings))
        return (ds_setting_form){0};

    kind which = settings[index].kind;
    return (ds_setting_form){settings[index].name, settings[index].groups, which == FLAG,
                             (int)which < DS_COUNT(choices) ? choices[which] : NULL};
}

static bool parse_choice(ds_element *e, kind which, const char *value, ds_error *err)
{
    int choice = 0;

    if (!ds_value_choice(value, choices[which], &choice, err))
        return false;
    if (which == ALIGN || which == VALIGN)
        *(which == ALIGN ? &e->look.align : &e->valign) =
            choice > 2 ? DS_ALIGN_MIDDLE : (ds_align)(choice + 1);
    else if (which == ROTATE)
        e->turns = ds_min(choice, 3);
    else if (which == OVER)
        e->over = choice == 0 ? DS_OVER_BLACK : choice == 1 ? DS_OVER_WHITE : DS_OVER_CLEARED;
    else if (which == SHAPE)
        e->shape = choice ? DS_ROUND_LABEL : DS_SQUARE_LABEL;
    else if (which == ELLIPSIS)
        e->ellipsis = choice ? DS_ELLIPSIS_IN_MIDDLE : DS_ELLIPSIS_AT_END;
    else if (which == CENTS)
        e->cents = choice ? DS_CENTS_LEVEL : DS_CENTS_RAISED;
    else
        e->halftone = (ds_halftone)choice;
    return true;
}

static bool parse(ds_element *e, kind which, void *member, char *value, ds_error *err)
{
    int version = 0;

    if (!value && which != FLAG && which != BORDER && which != OVER)
        return ds_fail(err, "bad-setting", "it needs a value after =");
    switch (which) {
    case FLAG:
        return ds_value_switch(value ? value : "on", member, err);
    case SIZE:
        return parse_size(value, false, member, err);
    case WIDTH:
        ds_runs_free(&e->field_width);
        return strchr(value, '{') ? ds_runs_parse(&e->field_width, value, err)
                                  : parse_size(value, false, member, err);
    case POINTS:
        return parse_type_size(value, member, err);
    case DISTANCE:
        return parse_size(value, true, member, err);
    case TYPE_SIZE:
        e->look.fit = ds_text_equal(value, "fit");
        if (e->look.fit || parse_type_size(value, &e->look.size, err))
            return true;
        ds_error_extend_hint(err, NULL, "%sor use fit", err->hint[0] ? ", " : "");
        return false;
    case PLACE:
        return parse_place(e, value, err);
    case BORDER:
        return parse_size(value ? value : "0.25mm", true, &e->border, err);
    case STRING:
    case NUMBERING:
        *(const char **)member = value;
        return true;
    case LENGTH:
        return ds_value_size(value, member, err);
    case WORDS:
        ds_runs_free(&e->bold_words);
        return ds_runs_parse(&e->bold_words, value, err);
    case OVER:
        return parse_choice(e, which, value ? value : "black", err);
    case LINES:
        return ds_value_integer(value, 1, MOST_LINES, &e->lines, err);
    case MEDIA:
        return ds_parse_media(value, member, err);
    case FORMAT:
        if (ds_value_integer(value, MARKUP_VERSION, MARKUP_VERSION, &version, err))
            return true;
        return ds_fail(err, "bad-setting",
                       "this dotsnap reads version %d of the markup; install a later one",
                       MARKUP_VERSION);
    default:
        return parse_choice(e, which, value, err);
    }
}

static bool keep_symbol_setting(ds_element *e, const ds_option_spec *option, char *value,
                                ds_error *err)
{
    ds_symbol_settings trial = {0};
    int index = e->symbol_setting_count;

    if (index == DS_MOST_SYMBOL_SETTINGS)
        return ds_fail(err, "bad-setting", "the tag has a setting twice; leave one out");
    e->symbol_setting_count++;
    e->symbol_settings[index].option = option;
    /* One with a field in it is checked once that is filled. */
    if (value && strchr(value, '{'))
        return ds_runs_parse(&e->symbol_settings[index].runs, value, err);
    e->symbol_settings[index].value = value ? value : "on";
    return ds_option_set_for_symbol(option, e->symbol_settings[index].value, &trial, err);
}

static void list_settings(unsigned groups, char *names, size_t size)
{
    for (int i = 0; groups & DS_SETS_SYMBOL && i < ds_option_spec_count; i++)
        if (ds_option_specs[i].scope == DS_FOR_SYMBOLS)
            ds_text_append(names, size, "%s%s", *names ? "|" : "", ds_option_specs[i].name);
    for (int i = 0; i < DS_COUNT(settings); i++)
        if (settings[i].groups & groups)
            ds_text_append(names, size, "%s%s", *names ? "|" : "", settings[i].name);
}

static bool fail_unknown(unsigned groups, const char *name, ds_error *err)
{
    char names[600] = "";
    ds_choice_name known;
    int unused = 0;

    list_settings(groups, names, sizeof names);
    if (!*names)
        return ds_fail(err, "unknown-setting", "this tag takes no settings; remove %s",
                       DS_QUOTED(name));
    for (int i = 0; *(known = ds_value_choice_name(names, i)).text; i++)
        if (ds_text_resembles(name, known.text))
            return ds_fail(err, "unknown-setting", "there is no setting %s; did you mean %s?",
                           DS_QUOTED(name), known.text);
    ds_value_choice(name, names, &unused, err);
    return ds_fail(err, "unknown-setting",
                   "there is no setting %s; %s. The content goes after the ]", DS_QUOTED(name),
                   err->hint);
}

static bool fail_in_setting(const char *name, ds_error *err)
{
    ds_error_prefix(err, "%s: ", name);
    if (err->fault == DS_FAULT_INPUT)
        err->code = "bad-setting";
    return false;
}

bool ds_element_set(ds_element *element, const char *name, char *value, ds_error *err)
{
    unsigned groups = ds_tag_get(element->tag)->settings;
    const ds_option_spec *option = groups & DS_SETS_SYMBOL ? ds_option_find(name) : NULL;

    if (option && option->scope == DS_FOR_SYMBOLS) {
        if (!keep_symbol_setting(element, option, value, err))
            return fail_in_setting(name, err);
        return true;
    }
    for (int i = 0; i < DS_COUNT(settings); i++) {
        if (!(settings[i].groups & groups) || !ds_text_equal(name, settings[i].name))
            continue;
        if (!parse(element, settings[i].kind, (char *)element + settings[i].offset, value, err) ||
            (settings[i].kind == NUMBERING &&
             !ds_option_set(ds_option_find(name), value, &(ds_settings){0}, err)))
            return fail_in_setting(name, err);
        return true;
    }
    return fail_unknown(groups, name, err);
}
