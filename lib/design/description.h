/* description.h - a design as JSON, for a designer. server/openapi/design.json has its shape. */
#ifndef DS_DESIGN_DESCRIPTION_H
#define DS_DESIGN_DESCRIPTION_H

#include "design/edits.h"

/* All but the picture's dots, the list and the diagnostics. The sight may be empty. */
json_t *ds_draft_describe(const ds_editing *editing, const ds_sight *sight);

#endif
