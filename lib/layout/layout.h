/* layout.h - what laying out keeps from one label of a job to the next. */
#ifndef DS_LAYOUT_LAYOUT_H
#define DS_LAYOUT_LAYOUT_H

#include "base/sheet.h"
#include "layout/images.h"
#include "layout/inspector.h"
#include "markup/element.h"
#include "symbol/settings.h"
#include "type/type.h"

enum { DS_MOST_STEADY_PRICES = 32 };

/* The sizes that a steady price has had room for, through a job's plan. */
typedef struct {
    const void *element;
    int least, most;
} ds_steady_price;

/* Learns where the element of a line is drawn, unless the whole label is turned. */
typedef struct {
    void (*take)(void *context, int line, ds_box box);
    void *context;
} ds_box_watcher;

/* Learns what each sheet states once it is settled, whether or not it is drawn, in the order of the
 * markup and before the picker counts it. Plain text and a lone symbol have a NULL element. Any of
 * the functions may be NULL, and what they are given is good only during the call. */
typedef struct {
    /* As it was set: a price as it is written, a cut text with its ellipsis, and ** around the runs
     * that are bolder than the rest. */
    void (*text)(void *context, const ds_element *element, const char *text);
    /* As it is read back: with its check digit, and GS1's identifiers in brackets. */
    void (*symbol)(void *context, const ds_element *element, const char *symbology_name,
                   const char *data, size_t size);
    void (*end)(void *context);
    void *context;
} ds_statement_watcher;

typedef struct {
    ds_type *type;
    const ds_symbol_settings *symbol_settings;
    int turns;
    ds_length x_height;
    bool is_round, is_square; /* with neither, the stock decides */
    bool keeps_elements; /* from one label to the next, so that their addresses tell them apart */
    ds_steady_price steady[DS_MOST_STEADY_PRICES];

    ds_images images;                /* whose `load` fetches font files too */
    ds_buffer text;                  /* starts as zeros */
    ds_box_watcher watcher;          /* may be zeros */
    ds_statement_watcher statements; /* may be zeros */
    const ds_inspector *inspector;   /* may be NULL */
} ds_layout;

static inline bool ds_layout_is_round(const ds_layout *layout, const ds_stock *stock)
{
    return layout->is_round || (stock->is_round && !layout->is_square);
}

/* The fonts stay the caller's. */
static inline void ds_layout_free(ds_layout *layout)
{
    ds_images_free(&layout->images);
    ds_buffer_free(&layout->text);
}

#endif
