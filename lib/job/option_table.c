#include "job/option_table.h"

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"

/* A setter gets the option's name because some serve several options. */
#define SETTER(function)                                                                           \
    static bool function(ds_settings *settings, __attribute__((unused)) const char *name,          \
                         const char *value, ds_error *err)

SETTER(set_barcode)
{
    settings->barcode = value;
    return *value || ds_fail(err, "it is empty; give the number, as in barcode=4006381333931");
}

SETTER(set_symbol)
{
    return ds_symbol_settings_set(&settings->symbol, name, value, err);
}

SETTER(set_media)
{
    return ds_media_parse(value, &settings->media, err);
}

SETTER(set_head_pitch)
{
    return ds_pitch_parse(value, &settings->head_pitch, err);
}

SETTER(set_copies)
{
    return ds_value_integer(value, 1, DS_MOST_COPIES, &settings->copies, err);
}

SETTER(set_orientation)
{
    /* IPP's landscape is a quarter turn anticlockwise. */
    static const int turns[] = {0, 3, 1, 2, 0};
    int choice = 0;

    if (!ds_value_choice(value,
                         "3|4|5|6|7|portrait|landscape|reverse-landscape|reverse-portrait|none",
                         &choice, err))
        return false;
    settings->turns = turns[choice % DS_COUNT(turns)];
    return true;
}

SETTER(set_landscape)
{
    bool on = false;

    if (!ds_value_switch(value, &on, err))
        return false;
    settings->turns = on ? 3 : settings->turns;
    return true;
}

SETTER(set_page)
{
    return ds_page_settings_set(&settings->page, name, value, err);
}

SETTER(set_page_ranges)
{
    return ds_ranges_parse(value, &settings->pages, err);
}

SETTER(set_page_set)
{
    return ds_value_choice(value, "all|odd|even", &settings->pages.parity, err);
}

SETTER(set_number_up)
{
    int choice = 0;

    return ds_value_choice(value, "1|2|4|6|9|16", &choice, err) &&
           ds_value_integer(value, 1, 16, &settings->number_up, err);
}

SETTER(set_collate)
{
    return ds_value_switch(value, &settings->collate, err);
}

SETTER(set_document_handling)
{
    (void)err;
    settings->collate |= !ds_text_equal(value, "separate-documents-uncollated-copies");
    return true;
}

SETTER(set_output_order)
{
    int choice = 0;

    if (!ds_value_choice(value, "normal|reverse", &choice, err))
        return false;
    settings->reverse = choice;
    return true;
}

#define REDUCTIONS "0/None|0.02mm|0.04mm|0.06mm|0.08mm|0.1mm|0.125mm|0.15mm|1dot/1 dot|2dot/2 dots"

const ds_option_spec ds_option_specs[] = {
    {"barcode", "TEXT", "print this symbol; NUMBER+DIGITS has an add-on", set_barcode},
    {"symbology", "NAME", "auto, ean13, ean8, upca, upce, isbn, issn or ismn", set_symbol},
    {"eight-digits", "ean8|upce", "settles numbers that are valid as both", set_symbol},
    {"module-width", "LENGTH", "width of the narrowest bar", set_symbol, "Barcode Module Width"},
    {"magnification", "PERCENT", "the same, relative to the nominal size", set_symbol,
     "Barcode Magnification", "80/80%|100/100%|120/120%|150/150%|200/200%"},
    {"bar-height", "LENGTH", "height of the bars", set_symbol, "Bar Height",
     "6mm|8mm|10mm|12mm|15mm|20mm|25mm|32mm"},
    {"digits", "on|off", "the readable line", set_symbol, "Barcode Digits", "on/On|off/Off"},
    {"bar-reduction", "LENGTH", "narrows bars that run along the feed (0.04mm)", set_symbol,
     "Bar Width Reduction", REDUCTIONS},
    {"ladder-reduction", "LENGTH", "narrows bars that lie across the feed (0.04mm)", set_symbol,
     "Bar Width Reduction, Turned", REDUCTIONS},

    {"repair", "on|off", "redraw the barcodes in a page", set_page, "Repair Barcodes",
     "on/On|off/Off"},
    {"crop", "auto|off|X,Y,W,H|CxR", "find the label, or the labels, on a larger page", set_page,
     "Find the Label on the Page", "off/Off"},
    {"halftone", "auto|threshold|dither", "how grey prints", set_page, "Grey",
     "threshold/Black or White|dither/Dither Everything"},
    {"print-scaling", "auto|fit|fill|none", "how a page is sized to the label", set_page},
    {"fit-to-page", "on|off", "the same as print-scaling=fit", set_page},

    {"media", "SIZE", "58x40mm, 4x6in, or a roll such as 80mm", set_media},
    {"head-pitch", "DPI", "for a head that differs from the model's: 12dpmm", set_head_pitch},
    {"copies", "N", "how many of each label", set_copies},
    {"collate", "on|off", "copies of the whole job, rather than of each label", set_collate},
    {"multiple-document-handling", "KEYWORD", "IPP's way to say the same", set_document_handling},
    {"page-ranges", "1-4,7", "which pages or labels", set_page_ranges},
    {"page-set", "all|odd|even", "which of those", set_page_set},
    {"output-order", "normal|reverse", "first label first, or last", set_output_order},
    {"number-up", "N", "pages on each label", set_number_up},
    {"orientation-requested", "3|4|5|6", "upright, left, right or upside down", set_orientation},
    {"landscape", "on|off", "the same as orientation-requested=4", set_landscape},
};

const int ds_option_spec_count = DS_COUNT(ds_option_specs);

ds_keyword ds_option_keyword(const ds_option_spec *spec)
{
    ds_keyword keyword = {""};
    int length = 0;

    if (ds_text_equal(spec->name, "media"))
        return (ds_keyword){"PageSize"};
    for (const char *c = spec->name; *c; c++)
        if (*c != '-')
            keyword.text[length++] = (char)(c == spec->name || c[-1] == '-' ? *c - 'a' + 'A' : *c);
    return keyword;
}

const ds_option_spec *ds_option_find(const char *name)
{
    for (int i = 0; i < ds_option_spec_count; i++) {
        const ds_option_spec *spec = &ds_option_specs[i];

        if (ds_text_equal(name, spec->name) || ds_text_equal(name, ds_option_keyword(spec).text))
            return spec;
    }
    return NULL;
}
