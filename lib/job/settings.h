/* settings.h - a job's options, checked and turned into what the rest of the library takes. */
#ifndef DS_JOB_SETTINGS_H
#define DS_JOB_SETTINGS_H

#include <stdbool.h>

#include "base/media.h"
#include "base/ranges.h"
#include "dots/settings.h"
#include "job/options.h"
#include "page/settings.h"

/* CUPS's own limit. */
enum { DS_MOST_COPIES = 9999 };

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
} ds_settings;

/* Options that are not ours are left alone, unless they look like a slip of the hand. */
bool ds_settings_read(ds_settings *settings, const ds_options *options, ds_error *err);

/* Whether two differently named options set the same thing, as media and PageSize do. */
bool ds_settings_are_rivals(const char *name, const char *other);

#endif
