/* exports.h - the shop systems that data/exports.txt knows by their headings. */
#ifndef DS_COLUMNS_EXPORTS_H
#define DS_COLUMNS_EXPORTS_H

#include "columns/columns.h"

/* If the headings have a system's signature, its word on them replaces their own claims. */
void ds_exports_recognise(ds_columns *columns);

#endif
