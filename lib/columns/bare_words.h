/* bare_words.h - lists for a template that wants only words, which often have no headings. Any word
 * may be a label there, even "Price" or "Books". */
#ifndef DS_COLUMNS_BARE_WORDS_H
#define DS_COLUMNS_BARE_WORDS_H

#include <stdbool.h>

#include "columns/columns.h"

static inline bool ds_wants_bare_words(const ds_field_uses *uses)
{
    return (uses->needs[DS_FIELD_TEXT] || uses->needs[DS_FIELD_PANEL_PORTS]) &&
           !uses->needs[DS_FIELD_NAME] && !uses->needs[DS_FIELD_PRICE];
}

/* Without its caption, one of these days could be taken for another. */
static inline bool ds_field_dates_goods(ds_field field)
{
    return ds_field_is(field, DS_EXPIRES) || field == DS_FIELD_MADE_ON;
}

bool ds_heads_bare_words(const char *heading);

/* Plainly so, unlike "Value". */
bool ds_heads_prices(const char *heading);

/* Fails with the question which column has the field's words. */
bool ds_bare_words_ask(const ds_columns *columns, ds_field field, ds_error *err);

/* Whether the row last read, with so many known headings, may be taken for the headings. */
bool ds_bare_words_may_head(const ds_rows *rows, const ds_column_hints *hints, bool is_first,
                            int known);

/* Whether a CSV is really lines of words, some with a comma in them. */
bool ds_bare_words_are_split(const ds_columns *columns, const ds_rows *rows,
                             const ds_column_hints *hints);

/* Once the other fields are matched, gives the text a line for each column that is left. */
bool ds_bare_words_find(ds_columns *columns, ds_rows *rows, const ds_column_hints *hints,
                        ds_error *err);

#endif
