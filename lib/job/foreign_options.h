/* foreign_options.h - options that are not ours: CUPS's, a print dialog's, or a slip. */
#ifndef DS_JOB_FOREIGN_OPTIONS_H
#define DS_JOB_FOREIGN_OPTIONS_H

#include <stdbool.h>

#include "job/options.h"

/* Whether CUPS, IPP or a print dialog is known to add this name. */
bool ds_option_is_from_cups(const char *name);

/* Fails on a near miss of one of our names, and on the words that lp split off a value. */
bool ds_foreign_options_check(const ds_options *options, ds_error *err);

#endif
