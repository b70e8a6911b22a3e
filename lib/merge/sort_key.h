/* sort_key.h - a cell as bytes that compare in natural order. */
#ifndef DS_MERGE_SORT_KEY_H
#define DS_MERGE_SORT_KEY_H

#include "merge/maker.h"

/* The first byte of a key. */
enum { DS_KEY_NUMBER = 1, DS_KEY_DATE, DS_KEY_TEXT, DS_KEY_EMPTY };

/* Adds the key and a zero. Numbers and dates go by their value, and in other text 2 comes before 10
 * and case and accents do not count. */
void ds_sort_key_add(const char *text, const ds_price_style *style, const ds_locale *locale,
                     ds_buffer *key);

/* The same for a column of the maker's current row, whose price is the one that prints. */
void ds_sort_key_of_cell(const ds_maker *maker, int column, ds_buffer *key);

/* A field's column, or else the one with that heading or letter. */
bool ds_column_named(const ds_columns *columns, const char *name, int *column, ds_error *err);

#endif
