/* edits.h - the changes that a designer makes, as JSON. server/openapi/design.json describes each.
 *
 * An edit rewrites only the lines that it must, so the markup from before it undoes it. */
#ifndef DS_DESIGN_EDITS_H
#define DS_DESIGN_EDITS_H

#include <jansson.h>

#include "design/sight.h"

enum { DS_MOST_EDITS = 500 };

/* Starts with its first two members. */
typedef struct {
    ds_draft *design;
    const ds_viewer *viewer; /* for the edits that go by where things were drawn */
    GArray *made;            /* the ids of new elements, without those inside them */
    char *clipboard;         /* after a copy */
} ds_editing;

/* After a failure the design is good only to be freed. */
bool ds_draft_edit(ds_editing *editing, const json_t *edits, ds_error *err);

void ds_editing_free(ds_editing *editing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ds_editing, ds_editing_free)

#endif
