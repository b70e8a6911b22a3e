#include "job/collator.h"

#include <errno.h>
#include <stdlib.h>

#include "base/file.h"

static bool spool_failed(ds_error *err)
{
    return ds_fail_system(err, "cannot spool the labels: %s", strerror(errno));
}

bool ds_collator_take(void *context, ds_sheet *sheet, ds_error *err)
{
    ds_collator *c = context;
    size_t symbols = (size_t)sheet->symbols.count;

    if (!c->reverse && !(c->collate && c->copies > 1)) {
        sheet->copies *= c->copies;
        return c->next->take(c->next->context, sheet, err);
    }
    if (!c->spool && !ds_file_scratch(c->scratch_folder, &c->spool, err))
        return false;
    if (!DS_APPEND(&c->places, ftello(c->spool)))
        return ds_fail_memory(err);
    fwrite(sheet, sizeof *sheet, 1, c->spool);
    fwrite(sheet->dots.bits, sheet->dots.stride, (size_t)sheet->dots.height, c->spool);
    if (symbols > 0)
        fwrite(sheet->symbols.items, sizeof *sheet->symbols.items, symbols, c->spool);
    return !ferror(c->spool) || spool_failed(err);
}

static bool replay(const ds_collator *c, int index, int copies, ds_error *err)
{
    ds_sheet sheet;

    if (fseeko(c->spool, c->places.items[index], SEEK_SET) != 0 ||
        fread(&sheet, sizeof sheet, 1, c->spool) != 1)
        return spool_failed(err);

    size_t rows = (size_t)sheet.dots.height;
    size_t symbols = (size_t)sheet.symbols.count;
    sheet.copies *= copies;
    sheet.symbols.capacity = sheet.symbols.count;
    sheet.symbols.items = calloc(symbols + 1, sizeof *sheet.symbols.items);

    bool ok =
        ds_bitmap_create(&sheet.dots, sheet.dots.width, sheet.dots.height, err) &&
        (sheet.symbols.items || ds_fail_memory(err)) &&
        ((fread(sheet.dots.bits, sheet.dots.stride, rows, c->spool) == rows &&
          fread(sheet.symbols.items, sizeof *sheet.symbols.items, symbols, c->spool) == symbols) ||
         spool_failed(err)) &&
        c->next->take(c->next->context, &sheet, err);
    ds_sheet_free(&sheet);
    return ok;
}

bool ds_collator_end(ds_collator *collator, bool send, ds_error *err)
{
    int count = send ? collator->places.count : 0;
    int sets = collator->collate && count > 1 ? collator->copies : 1;
    bool ok = true;

    for (int set = 0; set < sets; set++)
        for (int i = 0; ok && i < count; i++)
            ok = replay(collator, collator->reverse ? count - 1 - i : i, collator->copies / sets,
                        err);
    if (collator->spool)
        fclose(collator->spool);
    free(collator->places.items);
    return ok;
}
