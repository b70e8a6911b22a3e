/* settings.h - what a user may say about a symbol, in a job option or in a tag. */
#ifndef DS_SYMBOL_SETTINGS_H
#define DS_SYMBOL_SETTINGS_H

#include <stdbool.h>

#include "base/length.h"
#include "symbol/encode.h"

/* The table of options has the defaults. */
typedef struct {
    ds_encoding encoding;
    ds_length module_width;
    int magnification_permille; /* at most one of this and module_width is set */
    ds_length bar_height;
    bool hide_digits;
    ds_length bar_reduction;
    ds_length ladder_reduction;
} ds_symbol_settings;

#endif
