#include "symbol/symbology.h"

#include "base/text.h"
#include "base/value.h"

/* Sizes: ISO/IEC 15420 4.3, and the GS1 General Specifications' symbol tables, which allow
 * EAN/UPC down to 0.249 mm when it is printed on demand. Where a standard leaves the size to the
 * application, the least is what common scanners resolve. */
static const ds_symbology_spec specs[] = {
    [DS_AUTO] = {.name = "auto", .title = "barcode"},
    [DS_EAN13] = {"ean13", "EAN-13", DS_SHAPE_RETAIL, 249, 330, 660, 11, 7, 22850},
    [DS_EAN8] = {"ean8", "EAN-8", DS_SHAPE_RETAIL, 249, 330, 660, 7, 7, 18230},
    [DS_UPCA] = {"upca", "UPC-A", DS_SHAPE_RETAIL, 249, 330, 660, 9, 9, 22850},
    [DS_UPCE] = {"upce", "UPC-E", DS_SHAPE_RETAIL, 249, 330, 660, 9, 7, 22850},
    [DS_ISBN] = {.name = "isbn", .title = "ISBN"},
    [DS_ISSN] = {.name = "issn", .title = "ISSN"},
    [DS_ISMN] = {.name = "ismn", .title = "ISMN"},
    [DS_CODE128] = {"code128", "Code 128", DS_SHAPE_MODULAR, 190, 330, 1016, 10, 10},
    [DS_GS1_128] = {"gs1-128", "GS1-128", DS_SHAPE_MODULAR, 250, 495, 1016, 10, 10, 31750},
    [DS_ITF14] = {"itf14", "ITF-14", DS_SHAPE_TWO_WIDTH, 250, 495, 1016, 10, 10, 31750},
    [DS_ITF] = {"itf", "ITF", DS_SHAPE_TWO_WIDTH, 190, 330, 1016, 10, 10},
    [DS_CODE39] = {"code39", "Code 39", DS_SHAPE_TWO_WIDTH, 190, 330, 1016, 10, 10},
    [DS_CODE93] = {"code93", "Code 93", DS_SHAPE_MODULAR, 190, 330, 1016, 10, 10},
    [DS_CODABAR] = {"codabar", "Codabar", DS_SHAPE_TWO_WIDTH, 190, 330, 1016, 10, 10},
    /* DataBar needs no quiet zone, but its guards end in spaces, which must stay white. */
    [DS_DATABAR] = {"databar", "GS1 DataBar", DS_SHAPE_MODULAR, 249, 330, 660, 2, 2, 15190},
    [DS_DATABAR_EXPANDED] = {"databar-expanded", "GS1 DataBar Expanded", DS_SHAPE_MODULAR, 249, 330,
                             660, 2, 2, 11230},
    [DS_QR] = {"qr", "QR Code", DS_SHAPE_MATRIX, 250, 495, 5000, 4, 4},
    [DS_DATAMATRIX] = {"datamatrix", "Data Matrix", DS_SHAPE_MATRIX, 250, 495, 5000, 1, 1},
    [DS_GS1_DATAMATRIX] = {"gs1-datamatrix", "GS1 DataMatrix", DS_SHAPE_MATRIX, 254, 495, 1520, 1,
                           1},
    [DS_GS1_LINK] = {"gs1-link", "GS1 Digital Link", DS_SHAPE_MATRIX, 396, 495, 1520, 4, 4},
    [DS_PDF417] = {"pdf417", "PDF417", DS_SHAPE_STACKED, 190, 330, 1016, 2, 2},
    [DS_AZTEC] = {"aztec", "Aztec", DS_SHAPE_MATRIX, 250, 495, 5000, 1, 1},

    [DS_ADDON] = {"addon", "EAN/UPC add-on", DS_SHAPE_MODULAR, 249, 330, 660, 7, 5},
    [DS_CODE11] = {"code11", "Code 11", DS_SHAPE_TWO_WIDTH, 190, 330, 1016, 10, 10},
    [DS_INDUSTRIAL_2_OF_5] = {"industrial-2-of-5", "Industrial 2 of 5", DS_SHAPE_TWO_WIDTH, 190,
                              330, 1016, 10, 10},
    [DS_STANDARD_2_OF_5] = {"standard-2-of-5", "Standard 2 of 5", DS_SHAPE_TWO_WIDTH, 190, 330,
                            1016, 10, 10},
    [DS_MSI] = {"msi", "MSI", DS_SHAPE_TWO_WIDTH, 190, 330, 1016, 12, 12},
    [DS_PLESSEY] = {"plessey", "Plessey", DS_SHAPE_TWO_WIDTH, 190, 330, 1016, 12, 12},
    [DS_DATABAR_LIMITED] = {"databar-limited", "GS1 DataBar Limited", DS_SHAPE_MODULAR, 170, 330,
                            660, 2, 5},
    [DS_DATABAR_STACKED] = {"databar-stacked", "stacked GS1 DataBar", DS_SHAPE_STACKED, 249, 330,
                            660, 2, 2},
    [DS_COMPOSITE] = {"composite", "GS1 Composite", DS_SHAPE_STACKED, 249, 330, 660, 10, 10},
    [DS_CODE49] = {"code49", "Code 49", DS_SHAPE_STACKED, 190, 330, 1016, 1, 1},
    [DS_CODABLOCK] = {"codablock", "Codablock", DS_SHAPE_STACKED, 190, 330, 1016, 10, 10},
    [DS_MICRO_PDF417] = {"micro-pdf417", "MicroPDF417", DS_SHAPE_STACKED, 190, 330, 1016, 1, 1},
    [DS_POSTNET] = {"postnet", "POSTNET", DS_SHAPE_STACKED, 381, 508, 635, 6, 6},
    [DS_PLANET] = {"planet", "PLANET", DS_SHAPE_STACKED, 381, 508, 635, 6, 6},
    [DS_INTELLIGENT_MAIL] = {"intelligent-mail", "Intelligent Mail", DS_SHAPE_STACKED, 381, 508,
                             635, 6, 6},
    [DS_MAXICODE] = {"maxicode", "MaxiCode", DS_SHAPE_MATRIX, 820, 880, 940, 1, 1},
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
