/* settings.h - a job's options, checked and turned into what the rest of the library takes. */
#ifndef DS_OPTIONS_SETTINGS_H
#define DS_OPTIONS_SETTINGS_H

#include <stdbool.h>
#include <time.h>

#include "base/media.h"
#include "base/page_settings.h"
#include "base/ranges.h"
#include "base/sheet.h"
#include "printer/mechanism.h"
#include "symbol/settings.h"
#include "value/locale.h"
#include "value/money.h"

enum { DS_MOST_LABELS = 1000000 };

typedef enum {
    DS_INPUT_AUTO,
    DS_INPUT_TEXT,
    DS_INPUT_MARKUP,
    DS_INPUT_TABLE,
    DS_INPUT_DOCUMENT,
    DS_INPUT_RAW,
    DS_INPUT_ZPL,
    DS_INPUT_ESCPOS
} ds_input_choice;

/* The strings belong to the options, and are NULL unless they were given. */
typedef struct {
    ds_symbol_settings symbol;

    ds_input_choice input;
    const char *encoding;
    ds_pitch zpl_pitch; /* 0 unless it was given */
    int escpos_width;   /* likewise */
    bool strict;
    const char *allow;

    const char *barcode;
    const char *template_name;
    bool uses_sample;
    const char *serial_start, *serial_ranges, *counter;
    enum { DS_SERIAL_A_LABEL, DS_SERIAL_A_COPY } serial_each;
    int serial_step, serial_count; /* the count is 0 unless it was given */
    int serial_copies; /* the copies that serial-each=copy has made labels of their own; or 0 */
    struct tm today;   /* the year is 0 unless it was given */
    ds_currency currency;
    ds_locale locale;
    const char *unit_price_per;
    const char *allergen_words;
    ds_length x_height;
    enum { DS_SHAPE_OF_STOCK, DS_SQUARE_STOCK, DS_ROUND_STOCK } label_shape;

    const char *worksheet, *where, *sort, *changed_since, *barcode_fallback;
    const char *rows, *mends;
    const char *track, *track_as_of;
    enum { DS_SKIP_HIDDEN, DS_PRINT_HIDDEN } hidden_rows;
    enum { DS_FIRST_ROW_WEIGHED, DS_FIRST_ROW_HEADS, DS_FIRST_ROW_PRINTS } first_row;
    enum { DS_STOP_AT_BAD_ROWS, DS_SKIP_BAD_ROWS } on_error;

    ds_page_settings page;
    int number_up;
    const char *slips; /* "print", "skip" or a queue's name; NULL is the first */

    ds_mechanism mechanism;
    bool asks_status;
    bool error_label;

    ds_media media;
    ds_media queue_media; /* what is loaded, as far as the queue's PPD knows */
    int across;
    ds_length across_gap;
    ds_pitch head_pitch;
    int copies;
    bool collate;
    enum { DS_FIRST_LABEL_FIRST, DS_LAST_LABEL_FIRST } order;
    ds_ranges pages, labels;
    int turns; /* clockwise quarters */
    bool has_turns;
} ds_settings;

/* For labels that are laid out. Portrait and landscape both run along a tape. */
static inline int ds_settings_turns(const ds_settings *settings, const ds_stock *stock)
{
    if (stock->is_tape)
        return stock->turns + (settings->turns == 2 ? 2 : 0);
    return settings->has_turns ? settings->turns : stock->turns;
}

#endif
