/* number.h - a retail number as people type it: "978-0-306-40615-7+52495". */
#ifndef DS_SYMBOL_NUMBER_H
#define DS_SYMBOL_NUMBER_H

#include <stdbool.h>

#include "base/error.h"

typedef struct {
    const char *typed;
    char digits[24]; /* without spaces and hyphens; the first 23, if there are more */
    int count;
    char addon[8];
    int addon_count;
    bool has_addon;
} ds_number;

/* Splits the text, which must outlive *number. The last character before any '+' may be an X
 * if `x_allowed`. Any other character is an error that names `title`. */
bool ds_number_split(const char *typed, const char *title, bool x_allowed, ds_number *number,
                     ds_error *err);

/* Checks the check digit of a number with `full` digits, or adds it to one that is a digit short.
 * Any other length is an error. */
bool ds_number_complete(ds_number *number, int full, const char *title, const ds_report *report,
                        ds_error *err);

/* The error for a number whose last character should have been `expected`. */
bool ds_number_wrong_check(const ds_number *number, const char *title, char expected,
                           ds_error *err);

/* Verifies the last of `full` digits against `check`, or adds `check` to one digit fewer. */
bool ds_number_settle_check(ds_number *number, int full, char check, const char *title,
                            const ds_report *report, ds_error *err);

#endif
