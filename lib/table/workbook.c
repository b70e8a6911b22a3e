#include "table/workbook.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum { FREE_CELL_MB = 64 };

static const char old_office[] = "\xD0\xCF\x11\xE0";

bool ds_workbook_opens(const uint8_t *bytes, size_t size)
{
    return size >= 4 && (memcmp(bytes, "PK\x03\x04", 4) == 0 || memcmp(bytes, old_office, 4) == 0);
}

ds_sheet_use ds_sheet_begin(ds_sheet_choice *choice, const ds_rows *rows, const char *name,
                            int number, bool hidden)
{
    char digits[16];

    snprintf(digits, sizeof digits, "%d", number);
    ds_text_append(choice->all_names, sizeof choice->all_names, "%s%s", number > 1 ? ", " : "",
                   name);
    if (choice->wanted ? choice->name[0] || !(ds_text_same_name(choice->wanted, name) ||
                                              strcmp(choice->wanted, digits) == 0)
                       : hidden || choice->next_name[0])
        return DS_SHEET_PASS;
    if (!choice->wanted && (rows->total > 0 || choice->skip > 0))
        return DS_SHEET_PEEK;
    snprintf(choice->name, sizeof choice->name, "%s", *name ? name : digits);
    return DS_SHEET_READ;
}

bool ds_sheet_peeked(ds_sheet_choice *choice, const char *name)
{
    if (choice->skip-- > 0)
        return true;
    snprintf(choice->next_name, sizeof choice->next_name, "%s", *name ? name : "?");
    return false;
}

void ds_workbook_number(const char *stored, int least_digits, const char *sign, ds_buffer *text)
{
    double number = strtod(stored, NULL);

    ds_buffer_truncate(text, 0);
    if (fabs(number) >= 1e15)
        ds_buffer_format(text, "%.5E", number);
    else if (number == floor(number))
        ds_buffer_format(text, "%0*.0f", least_digits, number);
    else
        ds_buffer_format(text, fabs(number) < 1e-4 ? "%.6f" : "%.15g", number);
    if (*sign)
        ds_buffer_format(text, " %s", sign);
}

bool ds_workbook_read(FILE *file, ds_sheet_choice *choice, ds_rows *rows, ds_error *err)
{
    zip_t *zip = NULL;
    bool ok = false;

    /* Cells can be repeated or shared, so a part of a legal size could still fill the disk. */
    fseeko(file, 0, SEEK_END);
    rows->most_bytes = ((uint64_t)FREE_CELL_MB << 20) + DS_MOST_ZIP_RATIO * (uint64_t)ftello(file);
    rewind(file);
    if (getc(file) == (uint8_t)old_office[0])
        return ds_fail(
            err, "this is an old Excel file (.xls), or one with a password; use File > Save As "
                 "to save it as .xlsx or as CSV UTF-8, without a password");
    if (!ds_zip_open(file, &zip, err))
        return false;
    if (ds_zip_has(zip, "xl/workbook.xml"))
        ok = ds_xlsx_read(zip, choice, rows, err);
    else if (ds_zip_has(zip, "content.xml"))
        ok = ds_ods_read(zip, choice, rows, err);
    else
        ds_error_set(err, DS_FAULT_INPUT,
                     "this zip file is no XLSX or ODS workbook; save the table as one, or a "
                     "document as PDF");
    zip_discard(zip);
    if (ok && choice->wanted && !choice->name[0])
        return ds_fail(err, "there is no sheet %s; the sheets are %s", DS_QUOTED(choice->wanted),
                       choice->all_names);
    return ok;
}
