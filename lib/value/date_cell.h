/* date_cell.h - dates and shelf lives as people type them. */
#ifndef DS_VALUE_DATE_CELL_H
#define DS_VALUE_DATE_CELL_H

#include <stdbool.h>
#include <time.h>

#include "value/locale.h"

/* Days are numbers such as 20261225. There are two if day and month could be either way round. */
typedef struct {
    int days[2];
    int count;
} ds_date_readings;

int ds_day_number(const struct tm *day);

ds_date_readings ds_date_read(const char *text, const ds_locale *locale);

/* The one date that a cell means, with its time if it has one. Six digits are GS1's YYMMDD. A month
 * with no day, such as 2027-06 or 270600, means its last day. */
bool ds_date_of_cell(const char *text, const ds_locale *locale, struct tm *date, ds_error *err);

/* Reads "3", "+3", "3 days", "48 h", "2 weeks" or "6 months" as an offset for ds_date_write. `unit`
 * is that of a bare number. */
bool ds_shelf_life_read(const char *text, char unit, char offset[16], ds_error *err);

/* The h, d, w, m or y of a heading such as "Shelf life (months)"; 0 if it names none. */
char ds_shelf_life_unit(const char *heading);

#endif
