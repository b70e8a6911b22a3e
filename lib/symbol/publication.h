/* publication.h - ISBN, ISSN and ISMN to their EAN-13. */
#ifndef DS_SYMBOL_PUBLICATION_H
#define DS_SYMBOL_PUBLICATION_H

#include <stdbool.h>
#include <stddef.h>

#include "symbol/number.h"
#include "symbol/symbology.h"

/* Leaves the 13 digits and the add-on in *number, and writes the line for above the bars.
 * That keeps the hyphens as typed: where they belong depends on the publisher. */
bool ds_publication_number(ds_symbology kind, const char *typed, ds_number *number, char *caption,
                           size_t caption_size, const ds_report *report, ds_error *err);

#endif
