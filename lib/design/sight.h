/* sight.h - where the elements of a design came out on its first label. */
#ifndef DS_DESIGN_SIGHT_H
#define DS_DESIGN_SIGHT_H

#include "design/document.h"
#include "layout/inspector.h"

/* Boxes are in dots from the label's own corner. */
typedef struct {
    ds_box box, ink;
    bool printed, is_symbol;
    int type_dots;
    ds_seen_symbol symbol;
} ds_sighting;

/* Starts as {0}. */
typedef struct {
    int labels;          /* that were begun; with none, nothing else is known */
    ds_seen_label label; /* whose `inner` counts from the label's own corner too */
    GHashTable *by_line, *by_id;
    ds_sheet picture; /* as it is read */
    int errors, warnings;
} ds_sight;

void ds_sight_free(ds_sight *sight);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ds_sight, ds_sight_free)

/* These fill the sight that is their context: for an inspector, and for a sink. */
void ds_sight_take_label(void *context, const ds_seen_label *label);
void ds_sight_take_element(void *context, const ds_seen_element *element);
bool ds_sight_take_sheet(void *context, ds_sheet *sheet, ds_error *err);

/* Whoever can run a job. */
typedef struct {
    /* Fills the sight as far as it can, and counts the problems. `fields` is NULL for the row that
     * the user sees; or else names and values in turn, up to a NULL, to go over the sample's. */
    void (*draw)(void *context, const char *markup, const char *const *fields, ds_sight *sight);
    void *context;
} ds_viewer;

/* The sight stays good whatever is done to the design. */
void ds_draft_look(const ds_draft *design, const ds_viewer *viewer, const char *const *fields,
                   ds_sight *sight);

/* NULL if it was not laid out. */
const ds_sighting *ds_sight_of(const ds_sight *sight, const GNode *node);

/* The box that a placed element's settings give it. A side that they leave open is 0 long. */
ds_box ds_sight_given_box(const ds_sight *sight, const GNode *node);

#endif
