/* xlsx_styles.h - what an XLSX cell's number format says of its meaning. */
#ifndef DS_TABLE_XLSX_STYLES_H
#define DS_TABLE_XLSX_STYLES_H

#include <stdbool.h>

#include "table/zipped_xml.h"

typedef struct {
    int id;
    int least_digits; /* a format such as 0000000000000 shows leading zeros */
    bool is_date, is_percent;
    char sign[12]; /* of a currency */
} ds_number_format;

/* One for each cell style, by its number. */
typedef DS_ARRAY(ds_number_format) ds_number_formats;

bool ds_xlsx_read_styles(zip_t *zip, ds_number_formats *styles, ds_error *err);

/* A stored number as its format has it. Dates become 2026-12-25. */
void ds_xlsx_format(const char *stored, const ds_number_format *format, bool from_1904,
                    ds_buffer *text);

#endif
