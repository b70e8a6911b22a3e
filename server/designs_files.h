/* designs_files.h - checking the files of templates, and installing pictures and fonts. */
#ifndef DS_SERVER_DESIGNS_FILES_H
#define DS_SERVER_DESIGNS_FILES_H

#include "server/exchange.h"

/* Has a worker check a file of the kind that its name says. If that finds faults, the request is
 * answered with them. */
bool design_file_check(exchange *x, const char *name, GBytes *bytes, ds_error *err);

static inline bool design_file_is_refused(const exchange *x)
{
    return x->answer != NULL;
}

/* Installs a picture or a font under the name nearest to the wanted one that no other has. That is
 * to be freed, and NULL if this fails. */
char *design_file_add(const char *wanted, GBytes *bytes, ds_error *err);

#endif
