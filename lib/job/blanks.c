#include "job/blanks.h"

#include <stdlib.h>

#include "base/cleanup.h"

static bool let_go(ds_blanks *blanks, ds_error *err)
{
    for (int i = 0; i < blanks->held.count; i++) {
        const ds_sheet *held = &blanks->held.items[i];
        g_auto(ds_sheet) sheet = *held;

        sheet.dots = (ds_bitmap){0};
        if (!ds_bitmap_create(&sheet.dots, held->dots.width, held->dots.height, err) ||
            !blanks->next->take(blanks->next->context, &sheet, err))
            return false;
    }
    blanks->held.count = 0;
    return true;
}

bool ds_blanks_take(void *context, ds_sheet *sheet, ds_error *err)
{
    ds_blanks *blanks = context;
    const ds_bitmap *dots = &sheet->dots;

    blanks->has_ink = blanks->has_ink || sheet->symbols.count > 0 ||
                      !ds_box_empty(ds_bitmap_ink(dots, ds_bitmap_box(dots)));
    if (blanks->has_ink)
        return let_go(blanks, err) && blanks->next->take(blanks->next->context, sheet, err);

    ds_sheet held = *sheet;
    held.dots = (ds_bitmap){.width = dots->width, .height = dots->height};
    held.symbols.items = NULL;
    held.symbols.capacity = 0;
    return DS_APPEND(&blanks->held, held) ? true : ds_fail_memory(err);
}

bool ds_blanks_end(ds_blanks *blanks, bool ok, const ds_report *report, ds_error *err)
{
    if (ok && blanks->held.count > 0)
        ds_refuse(report, "all-blank", NULL, NULL,
                  "every label would be blank, since the file has nothing dark enough to print; "
                  "make it again, in black on white");
    ok = ok && let_go(blanks, err);
    free(blanks->held.items);
    return ok;
}
