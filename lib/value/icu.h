/* icu.h - amounts and the names of months and days as a locale writes them, from ICU.
 *
 * Loading ICU takes about as long as making a label, so it is opened when it is first needed. */
#ifndef DS_VALUE_ICU_H
#define DS_VALUE_ICU_H

#include <stdbool.h>

#include "base/buffer.h"
#include "base/decimal.h"

/* Where the currency's sign goes in an amount. */
#define DS_SIGN_PLACE "\u00A4"
#define DS_MINUS "\u2212"

/* Starts as {locale}, and serves one thread at a time. */
typedef struct {
    char locale[8];
    void *amounts[DS_DECIMAL_PLACES + 1]; /* a formatter for each number of decimals */
    void *dates;
} ds_icu;

/* `number` is like -1299.50, with so many decimals. The digits stay Western. */
bool ds_icu_write_amount(ds_icu *icu, const char *number, int decimals, char *text, size_t size,
                         ds_error *err);

typedef struct {
    bool is_month; /* or else a day of the week */
    bool is_short;
    bool stands_alone; /* without a day's number, which in many languages changes the word */
    int index;         /* from January, or from Sunday, as in a struct tm */
} ds_calendar_name;

bool ds_icu_write_name(ds_icu *icu, ds_calendar_name name, ds_buffer *out, ds_error *err);

/* Of a short date, as in "dd.MM.yy". */
bool ds_icu_date_pattern(ds_icu *icu, char *text, size_t size, ds_error *err);

void ds_icu_close(ds_icu *icu);

#endif
