#include "scan/verify.h"

#include "base/hash.h"
#include "base/text.h"
#include "scan/line.h"
#include "symbol/ean_decode.h"
#include "symbol/grid_decode.h"

static bool decodes_as(const ds_line *line, const char *data)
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

static bool has_its_elements(const ds_line *line, const ds_placed_symbol *placed, ds_shape shape)
{
    uint8_t elements[DS_MOST_ELEMENTS];
    int count = line->count - 1;

    if (count < 1 || count > DS_MOST_ELEMENTS)
        return false;
    for (int i = 0; i < count; i++) {
        double dots = line->widths[i] + (i % 2 ? -placed->reduction_dots : placed->reduction_dots);

        elements[i] = (uint8_t)ds_clamp(ds_round(dots / placed->module_dots), 0,
                                        shape == DS_SHAPE_TWO_WIDTH ? 2 : UINT8_MAX);
    }
    return ds_hash(elements, (size_t)count) == placed->modules_hash;
}

static bool read_linear(const ds_bitmap *bars, const ds_placed_symbol *placed, bool *reads,
                        ds_error *err)
{
    ds_shape shape = ds_symbology_get((ds_symbology)placed->symbology)->shape;
    ds_view view = {.ink = bars, .grain = 1};
    bool line_reads = false;
    int lines = 0;
    ds_line line;

    if (!ds_line_create(&line, &view, err))
        return false;
    for (int y = 0; y < bars->height && lines < placed->least_lines; y++) {
        if (y == 0 || !ds_bitmap_row_repeats(bars, y)) {
            ds_line_scan_row(&line, bars, y);
            line_reads = shape == DS_SHAPE_RETAIL ? decodes_as(&line, placed->data)
                                                  : has_its_elements(&line, placed, shape);
        }
        lines += line_reads;
    }
    ds_line_free(&line);
    *reads = lines == placed->least_lines;
    return true;
}

static bool grid_reads(const ds_bitmap *dots, const ds_placed_symbol *placed)
{
    int width = dots->width / placed->columns;
    int height = dots->height / placed->rows;
    ds_symbol read;

    ds_symbol_start(&read, (ds_symbology)placed->symbology);
    read.columns = placed->columns;
    read.rows = placed->rows;
    for (int row = 0; row < read.rows; row++)
        for (int column = 0; column < read.columns; column++)
            if (ds_bitmap_get(dots, column * width + width / 2, row * height + height / 2))
                ds_symbol_set_module(&read, column, row);
    if (ds_symbol_modules_hash(&read) == placed->modules_hash)
        return true;
    return ds_grid_decode(&read) && ds_symbol_data_hash(&read) == placed->data_hash;
}

/* Error correction may make up for a lost edge here, but a scanner has to find the symbol first. */
static bool is_on_sheet(const ds_sheet *sheet, const ds_placed_symbol *placed)
{
    ds_box middles = ds_box_grown(placed->bars, -placed->module_dots / 2, -placed->module_dots / 2);

    return middles.left >= 0 && middles.top >= 0 && middles.right <= sheet->dots.width &&
           middles.bottom <= sheet->dots.height;
}

static bool read_back(const ds_sheet *sheet, const ds_placed_symbol *placed, bool *reads,
                      ds_error *err)
{
    ds_bitmap dots;
    bool ok = ds_bitmap_crop(&dots, &sheet->dots, placed->bars, err) &&
              ds_bitmap_turn(&dots, -placed->turns, err);

    if (ok && placed->inverse)
        ds_bitmap_invert(&dots, ds_bitmap_box(&dots));
    if (ok && placed->rows == 0)
        ok = read_linear(&dots, placed, reads, err);
    else if (ok)
        *reads = is_on_sheet(sheet, placed) && grid_reads(&dots, placed);
    ds_bitmap_free(&dots);
    return ok;
}

bool ds_verify_sheet(const ds_sheet *sheet, ds_error *err)
{
    for (int i = 0; i < sheet->symbols.count; i++) {
        const ds_placed_symbol *placed = &sheet->symbols.items[i];
        bool reads = false;

        if (!read_back(sheet, placed, &reads, err))
            return false;
        if (!reads)
            return ds_fail(err, "barcode-unreadable",
                           "the %s %s does not read back from the label's finished dots, so it was "
                           "not printed; see that nothing covers it, and that offset-x= or "
                           "offset-y= does not push it off the label",
                           ds_symbology_get((ds_symbology)placed->symbology)->title,
                           DS_QUOTED(placed->data));
    }
    return true;
}
