#include "base/sheet.h"

#include <stdlib.h>

ds_tape ds_stock_tape(const ds_stock *stock)
{
    if (!stock->is_tape || stock->turns == 0)
        return (ds_tape){0};
    return (ds_tape){stock->turns, stock->paper_dots,
                     stock->paper_rows ? stock->paper_rows - stock->length_dots
                                       : 2 * stock->top_rows};
}

bool ds_sheet_create(ds_sheet *sheet, int width, int height, ds_pitch pitch, ds_error *err)
{
    *sheet = (ds_sheet){.pitch = pitch, .copies = 1};
    return ds_bitmap_create(&sheet->dots, width, height, err);
}

void ds_sheet_free(ds_sheet *sheet)
{
    ds_bitmap_free(&sheet->dots);
    free(sheet->symbols.items);
    *sheet = (ds_sheet){0};
}

bool ds_sheet_turn(ds_sheet *sheet, int turns, ds_error *err)
{
    for (int i = 0; i < sheet->symbols.count; i++) {
        ds_placed_symbol *symbol = &sheet->symbols.items[i];

        symbol->bars = ds_box_turned(symbol->bars, sheet->dots.width, sheet->dots.height, turns);
        symbol->area = ds_box_turned(symbol->area, sheet->dots.width, sheet->dots.height, turns);
        symbol->turns = (symbol->turns + turns) & 3;
    }
    return ds_bitmap_turn(&sheet->dots, turns, err);
}

bool ds_sheet_turn_to_read(ds_sheet *sheet, ds_error *err)
{
    int turns = (4 - sheet->tape.turns) % 4;

    sheet->tape.turns = 0;
    return ds_sheet_turn(sheet, turns, err);
}

bool ds_sheet_stamp(ds_sheet *sheet, int x, int y, const ds_sheet *part, ds_error *err)
{
    ds_bitmap_stamp(&sheet->dots, x, y, &part->dots);
    for (int i = 0; i < part->symbols.count; i++) {
        ds_placed_symbol symbol = part->symbols.items[i];

        symbol.bars = ds_box_moved(symbol.bars, x, y);
        symbol.area = ds_box_moved(symbol.area, x, y);
        if (!DS_APPEND(&sheet->symbols, symbol))
            return ds_fail_memory(err);
    }
    return true;
}
