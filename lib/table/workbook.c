#include "table/workbook.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "table/ods.h"
#include "table/xls.h"
#include "table/xlsx.h"

enum { FREE_CELL_MB = 64 };

static const char old_office[] = "\xD0\xCF\x11\xE0";

bool ds_workbook_opens(const uint8_t *bytes, size_t size)
{
    return size >= 4 && (memcmp(bytes, "PK\x03\x04", 4) == 0 || memcmp(bytes, old_office, 4) == 0);
}

static bool read_zipped(FILE *file, ds_worksheet_choice *choice, ds_rows *rows, ds_error *err)
{
    zip_t *zip = NULL;
    bool ok = false;

    if (!ds_zip_open(file, &zip, err))
        return false;
    if (ds_zip_has(zip, "xl/workbook.xml"))
        ok = ds_xlsx_read(zip, choice, rows, err);
    else if (ds_zip_has(zip, "content.xml"))
        ok = ds_ods_read(zip, choice, rows, err);
    else
        ds_error_set(err, DS_FAULT_INPUT, "unknown-format", NULL,
                     "this zip file is no XLSX or ODS workbook; save the table as one, or a "
                     "document as PDF");
    zip_discard(zip);
    return ok;
}

static bool read_once(FILE *file, ds_worksheet_choice *choice, ds_rows *rows, ds_error *err)
{
    /* Cells can be repeated or shared, so a part of a legal size could still fill the disk. */
    fseeko(file, 0, SEEK_END);
    rows->most_bytes = ((uint64_t)FREE_CELL_MB << 20) + DS_MOST_ZIP_RATIO * (uint64_t)ftello(file);
    rewind(file);
    choice->all_names[0] = '\0';
    return getc(file) == (uint8_t)old_office[0] ? ds_xls_read(file, choice, rows, err)
                                                : read_zipped(file, choice, rows, err);
}

/* The worksheet that is named 2 goes before the second. */
bool ds_workbook_read(FILE *file, ds_worksheet_choice *choice, ds_rows *rows, ds_error *err)
{
    choice->is_exact = true;

    bool ok = read_once(file, choice, rows, err);
    choice->is_exact = false;
    if (ok && choice->wanted && !choice->name[0])
        ok = read_once(file, choice, rows, err);
    memcpy(rows->worksheet, choice->name, sizeof rows->worksheet);
    if (ok && choice->wanted && !choice->name[0])
        return ds_fail_option(err, "unknown-sheet", "sheet",
                              "there is no sheet %s; choose one of %s", DS_QUOTED(choice->wanted),
                              choice->all_names);
    return ok;
}
