#include "symbol/symbology.h"

#include "base/text.h"
#include "base/value.h"

/* Sizes: ISO/IEC 15420 4.3, and the GS1 General Specifications' symbol tables, which allow
 * EAN/UPC down to 0.249 mm when it is printed on demand. */
static const ds_symbology_spec specs[DS_SYMBOLOGY_COUNT] = {
    [DS_AUTO] = {.name = "auto", .title = "barcode"},
    [DS_EAN13] = {"ean13", "EAN-13", DS_SHAPE_RETAIL, 249, 330, 660, 11, 7, 22850},
    [DS_EAN8] = {"ean8", "EAN-8", DS_SHAPE_RETAIL, 249, 330, 660, 7, 7, 18230},
    [DS_UPCA] = {"upca", "UPC-A", DS_SHAPE_RETAIL, 249, 330, 660, 9, 9, 22850},
    [DS_UPCE] = {"upce", "UPC-E", DS_SHAPE_RETAIL, 249, 330, 660, 9, 7, 22850},
    [DS_ISBN] = {.name = "isbn", .title = "ISBN"},
    [DS_ISSN] = {.name = "issn", .title = "ISSN"},
    [DS_ISMN] = {.name = "ismn", .title = "ISMN"},
};

const ds_symbology_spec *ds_symbology_get(ds_symbology symbology)
{
    return &specs[symbology];
}

bool ds_symbology_parse(const char *name, ds_symbology *symbology, ds_error *err)
{
    char choices[320] = "";
    int index = 0;

    for (int i = 0; i < DS_SYMBOLOGY_COUNT; i++) {
        if (ds_text_equal(name, specs[i].name) || (i > 0 && ds_text_equal(name, specs[i].title))) {
            *symbology = (ds_symbology)i;
            return true;
        }
    }
    for (int i = 0; i < DS_SYMBOLOGY_COUNT; i++)
        ds_text_append(choices, sizeof choices, "%s%s", i ? "|" : "", specs[i].name);
    return ds_value_choice(name, choices, &index, err);
}
