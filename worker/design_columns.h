/* design_columns.h - the columns of a list, as the fields that a design can show. */
#ifndef DS_WORKER_DESIGN_COLUMNS_H
#define DS_WORKER_DESIGN_COLUMNS_H

#include <jansson.h>

#include "columns/columns.h"

json_t *design_columns_json(const ds_columns *columns);

#endif
