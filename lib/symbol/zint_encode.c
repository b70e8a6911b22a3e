#include "symbol/zint_encode.h"

#include <string.h>
#include <zint.h>

#include "base/arith.h"
#include "base/text.h"

enum { ECI_UTF8 = 26, PDF417_WORD = 17, PDF417_FRAME = 69 };

static const struct {
    int id;
    bool gs1;
} kinds[DS_SYMBOLOGY_COUNT] = {
    [DS_CODE128] = {BARCODE_CODE128},
    [DS_GS1_128] = {BARCODE_GS1_128, true},
    [DS_ITF14] = {BARCODE_C25INTER},
    [DS_ITF] = {BARCODE_C25INTER},
    [DS_CODE39] = {BARCODE_CODE39},
    [DS_CODE93] = {BARCODE_CODE93},
    [DS_CODABAR] = {BARCODE_CODABAR},
    [DS_DATABAR] = {BARCODE_DBAR_OMN},
    [DS_DATABAR_EXPANDED] = {BARCODE_DBAR_EXP, true},
    [DS_QR] = {BARCODE_QRCODE},
    [DS_DATAMATRIX] = {BARCODE_DATAMATRIX},
    [DS_GS1_DATAMATRIX] = {BARCODE_DATAMATRIX, true},
    [DS_GS1_LINK] = {BARCODE_QRCODE},
    [DS_PDF417] = {BARCODE_PDF417},
    [DS_AZTEC] = {BARCODE_AZTEC},
};

static bool is_dark(const struct zint_symbol *zint, int column, int row)
{
    return zint->encoded_data[row][column / 8] >> column % 8 & 1;
}

static bool copy_elements(const struct zint_symbol *zint, ds_symbol *symbol)
{
    int first = 0;
    int end = zint->width;

    while (!is_dark(zint, first, 0))
        first++;
    while (!is_dark(zint, end - 1, 0))
        end--;
    for (int x = first; x < end;) {
        int start = x;

        while (x < end && is_dark(zint, x, 0) == is_dark(zint, start, 0))
            x++;
        if (symbol->element_count == DS_MOST_ELEMENTS)
            return false;
        symbol->elements[symbol->element_count++] =
            (uint8_t)(ds_symbol_has_two_widths(symbol) ? ds_min(2, x - start) : x - start);
    }
    return true;
}

static bool copy_grid(const struct zint_symbol *zint, ds_symbol *symbol)
{
    symbol->columns = zint->width;
    symbol->rows = zint->rows;
    if (zint->width * zint->rows > DS_MOST_GRID_MODULES)
        return false;
    for (int row = 0; row < zint->rows; row++)
        for (int column = 0; column < zint->width; column++)
            if (is_dark(zint, column, row))
                ds_symbol_set_module(symbol, column, row);
    return true;
}

bool ds_zint_copy(const struct zint_symbol *zint, ds_symbol *symbol)
{
    ds_shape shape = ds_symbol_spec(symbol)->shape;

    if (shape == DS_SHAPE_MATRIX || shape == DS_SHAPE_STACKED)
        return copy_grid(zint, symbol);
    return copy_elements(zint, symbol);
}

static bool is_ascii(const char *text)
{
    while (*text && !(*text & 0x80))
        text++;
    return !*text;
}

static bool run(struct zint_symbol *zint, ds_symbology symbology, const char *data,
                const ds_encoding *encoding, int columns)
{
    bool gs1 = kinds[symbology].gs1;

    zint->symbology = kinds[symbology].id;
    zint->input_mode = gs1 ? GS1_MODE : UNICODE_MODE;
    if (gs1 && encoding->gs1_is_checked)
        zint->input_mode |= GS1NOCHECK_MODE;
    /* Left alone, libzint picks Latin-1 or Shift JIS without saying so in the symbol. */
    if (!gs1 && !is_ascii(data) && ZBarcode_Cap(zint->symbology, ZINT_CAP_ECI))
        zint->eci = ECI_UTF8;
    if (zint->symbology == BARCODE_DATAMATRIX)
        zint->option_3 = DM_SQUARE;
    if (zint->symbology == BARCODE_QRCODE)
        zint->option_1 = encoding->error_correction ? encoding->error_correction : 2;
    if (zint->symbology == BARCODE_PDF417)
        zint->option_2 = columns;

    /* A wrong check digit or month in GS1 data is only a warning to libzint. */
    int status = ZBarcode_Encode(zint, (const unsigned char *)data, (int)strlen(data));
    return status == 0 || (status < ZINT_ERROR && !gs1);
}

bool ds_zint_encode(ds_symbol *symbol, const char *data, const ds_encoding *encoding, ds_error *err)
{
    const ds_symbology_spec *spec = ds_symbol_spec(symbol);
    bool linear = spec->shape == DS_SHAPE_MODULAR || spec->shape == DS_SHAPE_TWO_WIDTH;
    struct zint_symbol *zint = ZBarcode_Create();

    if (!zint)
        return ds_fail_memory(err);

    bool ok = run(zint, symbol->symbology, data, encoding, 0);
    if (ok && symbol->symbology == DS_PDF417 && encoding->most_modules &&
        zint->width > encoding->most_modules) {
        ZBarcode_Clear(zint);
        ok = run(zint, DS_PDF417, data, encoding,
                 ds_max(1, (encoding->most_modules - PDF417_FRAME) / PDF417_WORD));
    }
    if (!ok) {
        const char *reason = strstr(zint->errtxt, ": ");

        ds_error_set(err, DS_FAULT_INPUT, "barcode-data", NULL,
                     "%s cannot be made from %s: %s; correct the data%s", spec->title,
                     DS_QUOTED(symbol->data), reason ? reason + 2 : zint->errtxt,
                     linear && !kinds[symbol->symbology].gs1 ? ", or use a symbology such as qr"
                                                             : "");
    } else if (!ds_zint_copy(zint, symbol)) {
        ok = ds_fail(err, "barcode-data", "%s is too long for %s; shorten it",
                     DS_QUOTED(symbol->data), spec->title);
    }
    ZBarcode_Delete(zint);
    return ok;
}
