/* settings.h - a job's options, checked and turned into what the rest of the library takes. */
#ifndef DS_JOB_SETTINGS_H
#define DS_JOB_SETTINGS_H

#include <stdbool.h>
#include <time.h>

#include "base/media.h"
#include "base/ranges.h"
#include "base/sheet.h"
#include "dots/settings.h"
#include "job/options.h"
#include "label/money.h"
#include "page/settings.h"
#include "printer/mechanism.h"

enum { DS_MOST_LABELS = 1000000 };

typedef enum {
    DS_INPUT_AUTO,
    DS_INPUT_TEXT,
    DS_INPUT_MARKUP,
    DS_INPUT_TABLE,
    DS_INPUT_DOCUMENT,
    DS_INPUT_RAW
} ds_input_kind;

/* The strings belong to the options. */
typedef struct {
    const char *barcode;
    ds_symbol_settings symbol;
    ds_media media;
    ds_pitch head_pitch;
    int copies;
    int turns; /* clockwise quarters */
    bool collate;
    bool reverse;
    ds_ranges pages;
    int number_up;
    ds_page_settings page;
    int across;
    ds_length across_gap;

    ds_input_kind input;
    const char *encoding;
    const char *template_name;
    const char *serial_start;
    int serial_step, serial_count; /* the count is 0 unless it was given */
    ds_market market;
    const char *unit_price_per;
    struct tm today; /* the year is 0 unless it was given */

    const char *sheet, *where, *changed_since;
    bool skip_bad_rows;

    ds_mechanism mechanism;
    bool error_label;
    bool no_status;
} ds_settings;

/* Options that are not ours are left alone, unless they look like a slip of the hand. After an
 * error, the settings hold what the good options said. */
bool ds_settings_read(ds_settings *settings, const ds_options *options, ds_error *err);

/* Whether two differently named options set the same thing, as media and PageSize do. */
bool ds_settings_are_rivals(const char *name, const char *other);

#endif
