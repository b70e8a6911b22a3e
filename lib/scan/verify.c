#include "scan/verify.h"

#include "scan/line.h"
#include "symbol/ean_decode.h"

static bool reads_as(const ds_line *line, const char *data)
{
    ds_symbol symbol;
    double decodability = 0;

    if (!ds_ean_decode(line->widths, line->count, &symbol, &decodability) ||
        symbol.element_count + 1 != line->count)
        return false;
    /* An EAN-13 that starts with 0 has the very bars of a UPC-A. */
    return strcmp(symbol.data, data) == 0 ||
           (symbol.symbology == DS_UPCA && data[0] == '0' && strcmp(symbol.data, data + 1) == 0);
}

static bool verify_rows(const ds_bitmap *bars, const char *data, ds_error *err)
{
    ds_view view = {.ink = bars, .grain = 1};
    ds_line line;
    bool ok = true;

    if (!ds_line_create(&line, &view, err))
        return false;
    for (int y = 0; ok && y < bars->height; y++) {
        if (y > 0 && ds_bitmap_row_repeats(bars, y))
            continue;
        ds_line_scan(&line, &view, ds_box_at(0, y, bars->width, 1));
        ok = reads_as(&line, data);
    }
    ds_line_free(&line);
    return ok || ds_fail(err,
                         "the barcode %s does not read back from the label's final dots, so it was "
                         "not printed; see that nothing covers it or pushes it off the label",
                         data);
}

bool ds_verify_sheet(const ds_sheet *sheet, ds_error *err)
{
    bool ok = true;

    for (int i = 0; ok && i < sheet->symbols.count; i++) {
        const ds_placed_symbol *symbol = &sheet->symbols.items[i];
        ds_bitmap bars;

        if (!symbol->data[0])
            continue;

        ok = ds_bitmap_crop(&bars, &sheet->dots, symbol->bars, err) &&
             ds_bitmap_turn(&bars, -symbol->turns, err) && verify_rows(&bars, symbol->data, err);
        ds_bitmap_free(&bars);
    }
    return ok;
}
