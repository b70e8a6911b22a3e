/* design_desk.h - draws one markup after another for the same printer and list.
 *
 * A list is read once, and again only when a design asks for other fields or changes its head. So
 * a picture costs the same in a list of any length. */
#ifndef DS_WORKER_DESIGN_DESK_H
#define DS_WORKER_DESIGN_DESK_H

#include "design/sight.h"
#include "worker/held_job.h"

/* Starts as {0}. Parts of it point to others, so it stays where it is. */
typedef struct {
    wire_message source; /* the job, which has no markup */
    int wanted_row;      /* 0 for the first */

    held_job *survey;
    char *surveyed_for;
    GArray *rows; /* the products; NULL if the list cannot be read */
    guint drawn;  /* among those */

    GHashTable *samples; /* the latest jobs without the list, which keep their fonts open */

    ds_inspector inspector;
    ds_sight *sight;     /* of the drawing in hand */
    json_t *diagnostics; /* of the latest drawing */
} design_desk;

/* Takes up the job of a question, and forgets any other. */
void design_desk_open(design_desk *desk, const wire_message *question);
void design_desk_free(design_desk *desk);

/* The `draw` of a ds_viewer. */
void design_desk_draw(void *context, const char *markup, const char *const *fields,
                      ds_sight *sight);

/* Adds the latest drawing's diagnostics and row, and the list's columns. */
void design_desk_describe(const design_desk *desk, json_t *result);

#endif
