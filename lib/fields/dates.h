/* dates.h - dates from a row: its own, and those that its shelf life gives. */
#ifndef DS_FIELDS_DATES_H
#define DS_FIELDS_DATES_H

#include "fields/source.h"

/* A field's date in a format, which is NULL for the locale's. An empty field adds nothing. */
bool ds_date_field_add(const ds_fields *fields, ds_field_ref field, const char *format,
                       const ds_filling *to);

/* The same for the end of the shelf life in that field, which must not be empty. */
bool ds_shelf_life_add(const ds_fields *fields, ds_field_ref field, const char *format,
                       const ds_filling *to);

/* {use_by} and {best_before}, for a row that has only a shelf life. */
ds_derivation ds_end_of_life_add;

/* 2027-01-15, GS1's 270115 and "3 days" are written as the locale's date, and any other cell as it
 * is. */
bool ds_date_add_for_shoppers(const ds_fields *fields, ds_field which, const ds_filling *to);
ds_derivation ds_shoppers_date_add;

ds_derivation ds_offer_end_add;

/* Whether the field's day is before today, however it is read. */
bool ds_date_has_passed(const ds_fields *fields, ds_field field);

/* {date_text}: a date written for machines gets the locale's form, and any other stays. */
ds_derivation ds_order_date_add;

#endif
