/* emphasis.h - the bold and italic words of a text. */
#ifndef DS_LAYOUT_EMPHASIS_H
#define DS_LAYOUT_EMPHASIS_H

#include <stdbool.h>

#include "base/buffer.h"
#include "type/style.h"

/* Starts as {0}. */
typedef struct {
    ds_buffer text;  /* without its marks */
    ds_buffer faces; /* a byte for each of the text's */
    DS_ARRAY(ds_span) spans;
} ds_emphasis;

/* If `is_rich`, **bold**, *italic* and a workbook's marks count. A star with no partner, as in
 * "flour*, sugar*", is text. */
bool ds_emphasis_read(ds_emphasis *e, const char *content, bool is_rich, ds_error *err);

/* Makes bold the words of a list, as people write one, and all that an allergen in it stands for.
 * Those that the text lacks are added to `missing`, which may be NULL. */
void ds_emphasis_add_words(ds_emphasis *e, const char *list, const char *locale,
                           ds_buffer *missing);

bool ds_emphasis_list_spans(ds_emphasis *e, ds_error *err);
void ds_emphasis_free(ds_emphasis *e);

#endif
