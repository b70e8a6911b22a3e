/* allow.h - the option allow=, which prints in spite of some refusals. */
#ifndef DS_OPTIONS_ALLOW_H
#define DS_OPTIONS_ALLOW_H

#include <stdbool.h>

#include "base/error.h"

/* Checks that a list such as "date-passed,zero-price" names only refusals that can be allowed. */
bool ds_allow_parse(const char *value, void *member, ds_error *err);

/* Settles a record from ds_refuse. It becomes a warning if `allowed`, which may be NULL, names its
 * code, and otherwise a firm error that says how to allow it. Gives whether it is such an error. */
bool ds_allow_settle(const char *allowed, ds_diagnostic *diagnostic);

#endif
