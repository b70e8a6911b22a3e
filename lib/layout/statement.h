/* statement.h - tells a ds_statement_watcher what a sheet states. */
#ifndef DS_LAYOUT_STATEMENT_H
#define DS_LAYOUT_STATEMENT_H

#include <stdbool.h>

#include "layout/layout.h"
#include "symbol/symbol.h"
#include "type/paragraph.h"

/* A text as it was shaped, with the spans of its style. */
typedef struct {
    const char *text;
    const ds_span *spans;
    int span_count;
} ds_wording;

/* Adds the words that the glyphs from `first` up to `end` show, with ** around the bold ones. */
void ds_wording_add(const ds_wording *wording, const ds_paragraph *paragraph, int first, int end,
                    ds_buffer *out);

void ds_state_symbol(const ds_statement_watcher *watcher, const ds_element *element,
                     const ds_symbol *symbol);
void ds_state_end(const ds_statement_watcher *watcher);

#endif
