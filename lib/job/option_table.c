#include "job/option_table.h"

#include <string.h>
#include <strings.h>

#include "base/arith.h"
#include "base/text.h"
#include "job/option_setters.h"

#define OFFSETS "-3mm|-2mm|-1mm|-0.5mm|0/None|0.5mm|1mm|2mm|3mm"
#define REDUCTIONS "0/None|0.02mm|0.04mm|0.06mm|0.08mm|0.1mm|0.125mm|0.15mm|1dot/1 dot|2dot/2 dots"

const ds_option_spec ds_option_specs[] = {
    {"barcode", "TEXT", "print this symbol; NUMBER+DIGITS has an add-on", ds_set_barcode},
    {"symbology", "NAME", "auto, ean13, upca, isbn, code128, gs1-128, qr and more", ds_set_symbol},
    {"eight-digits", "ean8|upce", "settles numbers that are valid as both", ds_set_symbol},
    {"module-width", "LENGTH", "width of the narrowest bar", ds_set_symbol, "Barcode Module Width"},
    {"magnification", "PERCENT", "the same, relative to the nominal size", ds_set_symbol,
     "Barcode Magnification", "80/80%|100/100%|120/120%|150/150%|200/200%"},
    {"bar-height", "LENGTH", "height of the bars", ds_set_symbol, "Bar Height",
     "6mm|8mm|10mm|12mm|15mm|20mm|25mm|32mm"},
    {"digits", "on|off", "the readable line", ds_set_symbol, "Barcode Digits", "on/On|off/Off"},
    {"bar-reduction", "LENGTH", "narrows bars that run along the feed (0.04mm)", ds_set_symbol,
     "Bar Width Reduction", REDUCTIONS},
    {"ladder-reduction", "LENGTH", "narrows bars that lie across the feed (0.04mm)", ds_set_symbol,
     "Bar Width Reduction, Turned", REDUCTIONS},

    {"error-correction", "L|M|Q|H", "of a QR code (M)", ds_set_symbol},
    {"link-domain", "URL", "where a GS1 Digital Link leads", ds_set_symbol},
    {"in-store", "LAYOUT", "makes the barcode's data an item number: us, uk, de-price ...",
     ds_set_symbol},
    {"amount", "TEXT", "the price or weight in an in-store number", ds_set_symbol},

    {"input", "KIND", "text, markup, table, document or raw", ds_set_input},
    {"encoding", "NAME", "of text that is not Unicode (windows-1252)", ds_set_text},
    {"template", "TEXT", "see `dotsnap templates`; here also a path", ds_set_text},
    {"field-NAME", "TEXT", "a field's value"},
    {"serial-start", "DIGITS", "the first {serial}; zeros set its width", ds_set_serial},
    {"serial-step", "N", "from one to the next", ds_set_serial},
    {"serial-count", "N", "how many labels", ds_set_serial},
    {"today", "YYYY-MM-DD", "the date that {today} counts from", ds_set_today},
    {"currency", "CODE", "EUR, USD, JPY ...", ds_set_market},
    {"locale", "NAME", "how prices and dates are written: de_DE, en_US ...", ds_set_market},
    {"unit-price-per", "TEXT", "the unit of the unit price, such as 100g", ds_set_market},

    {"column-NAME", "TEXT", "the heading or letter of the column that fills a field, or none"},
    {"sheet", "TEXT", "a workbook's sheet, by name or number", ds_set_text},
    {"where", "TEXT", "HEADING:VALUE picks rows", ds_set_text},
    {"changed-since", "TEXT", "an older table: only labels that differ from its print",
     ds_set_text},
    {"on-error", "stop|skip", "with bad rows, print nothing or the rest", ds_set_on_error},
    {"attached-NAME", "BASE64", NULL},

    {"repair", "on|off", "redraw the barcodes in a page", ds_set_page, "Repair Barcodes",
     "on/On|off/Off"},
    {"crop", "auto|off|X,Y,W,H|CxR", "find the label, or the labels, on a larger page", ds_set_page,
     "Find the Label on the Page", "off/Off"},
    {"halftone", "auto|threshold|dither", "how grey prints", ds_set_page, "Grey",
     "threshold/Black or White|dither/Dither Everything"},
    {"print-scaling", "auto|fit|fill|none", "how a page is sized to the label", ds_set_page},
    {"fit-to-page", "on|off", "the same as print-scaling=fit", ds_set_page},

    {"print-darkness", "PERCENT", "-100 to 100, from the usual", ds_set_mechanism, "Darkness",
     "-50/Lightest|-30/Lighter|-15/Light|0/Usual|15/Dark|30/Darker|50/Very Dark|100/Darkest"},
    {"print-speed", "SPEED", "4ips or 100mm/s", ds_set_mechanism, "Speed",
     "2ips/2 in per s|3ips/3 in per s|4ips/4 in per s|5ips/5 in per s|6ips/6 in per s|8ips/8 in "
     "per s"},
    {"media-tracking", "gap|mark|continuous", "how the printer finds a label's edge",
     ds_set_mechanism, "Media Tracking", "gap/Gaps|mark/Black Marks|continuous/Continuous"},
    {"print-method", "direct|ribbon", "thermal paper, or thermal transfer", ds_set_mechanism,
     "Print Method", "direct/Direct Thermal|ribbon/Ribbon"},
    {"finish", "tear|peel|cut", "what follows a label", ds_set_mechanism, "After Printing",
     "tear/Tear Off|peel/Peel|cut/Cut"},
    {"cut-every", "N|job", "labels between cuts", ds_set_mechanism, "Cut After",
     "1/Each Label|2/2 Labels|5/5 Labels|10/10 Labels|job/The Job"},
    {"feed", "LENGTH", "more paper before the cut or tear", ds_set_mechanism, "Feed Before Cutting",
     "0/None|3mm|6mm|10mm|15mm|25mm|50mm"},
    {"drawer", "off|on|pin5", "open the cash drawer after the job", ds_set_mechanism, "Cash Drawer",
     "off/Off|on/Open|pin5/Open the Second"},
    {"offset-x", "LENGTH", "moves the print right", ds_set_mechanism, "Move Right", OFFSETS},
    {"offset-y", "LENGTH", "moves it down", ds_set_mechanism, "Move Down", OFFSETS},
    {"upside-down", "on|off", "turns every label by 180 degrees", ds_set_mechanism, "Upside Down",
     "on/On|off/Off"},
    {"raster-format", "auto|NAME", "run-length or z64; gs-v, gs-l or esc-star", ds_set_mechanism,
     "Raster Format"},
    {"ask-status", "on|off", "ask the printer for paper out and the like (on)", ds_set_ask_status,
     "Ask for the Status", "on/On|off/Off"},
    {"error-label", "on|off", "print the reason for a refusal", ds_set_error_label,
     "Print Errors on a Label", "on/On|off/Off"},

    {"media", "SIZE", "58x40mm, 4x6in, or a roll such as 80mm", ds_set_media},
    {"across", "N", "labels side by side on the roll", ds_set_across},
    {"across-gap", "LENGTH", "between those (2mm)", ds_set_across},
    {"head-pitch", "DPI", "for a head that differs from the model's: 12dpmm", ds_set_head_pitch},
    {"copies", "N", "how many of each label", ds_set_copies},
    {"collate", "on|off", "copies of the whole job, rather than of each label", ds_set_collate},
    {"multiple-document-handling", "KEYWORD", "IPP's way to say the same",
     ds_set_document_handling},
    {"page-ranges", "1-4,7", "which pages or labels", ds_set_page_ranges},
    {"page-set", "all|odd|even", "which of those", ds_set_page_set},
    {"output-order", "normal|reverse", "first label first, or last", ds_set_output_order},
    {"number-up", "N", "pages on each label", ds_set_number_up},
    {"orientation-requested", "3|4|5|6", "upright, left, right or upside down", ds_set_orientation},
    {"landscape", "on|off", "the same as orientation-requested=4", ds_set_landscape},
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

        size_t family = spec->set ? 0 : strlen(spec->name) - strlen("NAME");

        if (family ? strlen(name) > family && strncasecmp(name, spec->name, family) == 0
                   : ds_text_equal(name, spec->name) ||
                         ds_text_equal(name, ds_option_keyword(spec).text))
            return spec;
    }
    return NULL;
}
