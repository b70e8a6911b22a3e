#include "fields/goods.h"

#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include "symbol/ean.h"
#include "value/captions.h"

bool ds_deposit_word_add(const ds_fields *fields, const ds_filling *to)
{
    bool is_californian = strcasestr(ds_field_heading(fields, DS_FIELD_DEPOSIT), "crv");

    return ds_fill_text(to, is_californian ? "CRV" : ds_caption("deposit", fields->locale->name));
}

static bool encode(const ds_fields *fields, ds_symbol *symbol)
{
    const char *barcode = ds_field_given(fields, DS_FIELD_BARCODE);
    const char *symbology = ds_field_given(fields, DS_FIELD_SYMBOLOGY);
    ds_encoding encoding = *fields->encoding;
    ds_error told_by_the_symbol;

    return barcode &&
           (!symbology ||
            ds_symbology_parse(symbology, &encoding.symbology, &told_by_the_symbol)) &&
           ds_symbol_encode(symbol, barcode, &encoding, NULL, &told_by_the_symbol);
}

/* A column headed GTIN is the barcode's own, not yet brought to 14 digits. */
bool ds_gtin_add(const ds_fields *fields, const ds_filling *to)
{
    char digits[DS_GTIN_SIZE];
    ds_symbol symbol;

    if (!ds_field_given(fields, DS_FIELD_BARCODE))
        return ds_fill_text(to, ds_field_given(fields, DS_FIELD_GTIN));
    if (!encode(fields, &symbol))
        return true;
    if (!ds_symbol_is_retail(&symbol))
        return ds_fill_text(to, symbol.symbology == DS_ITF14 ? symbol.data : NULL);
    ds_ean_transmitted(&symbol, digits);
    ds_buffer_format(to->out, "%.*s%s", 14 - (int)strlen(digits), "000000", digits);
    return true;
}

/* A cashier keys in a PLU, and American shelves show the UPC. */
bool ds_keyed_code_add(const ds_fields *fields, const ds_filling *to)
{
    const char *code = ds_field_given(fields, DS_FIELD_BARCODE);
    size_t digits = code && !code[strspn(code, "0123456789")] ? strlen(code) : 0;
    bool is_upc = digits == 12 && fields->locale->units == DS_UNITS_US;

    return ds_fill_text(to, digits == 4 || digits == 5 || is_upc ? code : NULL);
}

/* The sources that are given, in their order, so the size is never what an ellipsis takes. */
static bool add_sources(const ds_fields *fields, const ds_filling *to, bool has_captions)
{
    const char *joint = "";

    for (const ds_field *part = ds_field_sources(to->field); *part != DS_OWN_FIELD; part++) {
        const char *text = ds_field_given(fields, *part);

        if (!text)
            continue;
        ds_fill_text(to, joint);
        joint = " · ";
        /* A class may have its own word, as in "Klasse I". */
        if (has_captions && (*part != DS_FIELD_CLASS || !strchr(text, ' ')))
            ds_buffer_format(to->out, "%s%s",
                             ds_caption(ds_field_name(*part), fields->locale->name),
                             *part == DS_FIELD_CLASS ? " " : ": ");
        ds_fill_text(to, text);
    }
    return true;
}

bool ds_details_add(const ds_fields *fields, const ds_filling *to)
{
    return add_sources(fields, to, false);
}

bool ds_origin_add(const ds_fields *fields, const ds_filling *to)
{
    return add_sources(fields, to, true);
}

bool ds_sscc_add(const ds_fields *fields, const ds_filling *to)
{
    const char *serial = ds_field_given(fields, DS_FIELD_SERIAL);

    if (!serial || strlen(serial) != 18)
        return ds_fail_option(to->err, "barcode-data", "serial-start",
                              "a pallet needs an SSCC; give a column of them, or the first one as "
                              "serial-start=, in 17 digits or with its check digit");
    return ds_fill_text(to, serial);
}

/* Amazon's reports give an item's condition as a number. */
bool ds_condition_add(const ds_fields *fields, const ds_filling *to)
{
    static const char *const words[][2] = {{"1", "Used - Like New"},
                                           {"2", "Used - Very Good"},
                                           {"3", "Used - Good"},
                                           {"4", "Used - Acceptable"},
                                           {"5", "Collectible - Like New"},
                                           {"6", "Collectible - Very Good"},
                                           {"7", "Collectible - Good"},
                                           {"8", "Collectible - Acceptable"},
                                           {"10", "Refurbished"},
                                           {"11|NewItem", "New"}};
    const char *text = ds_field_given(fields, DS_FIELD_CONDITION);

    for (int i = 0; text && i < DS_COUNT(words); i++)
        text = ds_value_is(text, words[i][0]) ? words[i][1] : text;
    return ds_fill_text(to, text);
}

/* German law asks for the whole word. */
bool ds_deposit_kind_add(const ds_fields *fields, const ds_filling *to)
{
    const char *kind = ds_field_given(fields, DS_FIELD_DEPOSIT_KIND);

    if (kind && ds_value_is(kind, "ew|einweg|mw|mehrweg"))
        kind = ds_lower(*kind) == 'e' ? "EINWEG" : "MEHRWEG";
    return ds_fill_text(to, kind);
}
