/* editing.h - a design that is being edited, and the steps that its edits share. */
#ifndef DS_DESIGN_EDITING_H
#define DS_DESIGN_EDITING_H

#include "design/sight.h"
#include "design/spelling.h"

/* Starts with its first two members. */
typedef struct {
    ds_draft *design;
    const ds_viewer *viewer; /* for the edits that go by where things were drawn */
    GArray *made;            /* the ids of new elements, without those inside them */
    char *clipboard;         /* after a copy */
} ds_editing;

void ds_editing_free(ds_editing *editing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ds_editing, ds_editing_free)

typedef bool ds_operation(ds_editing *editing, const json_t *edit, ds_error *err);

/* 0 if the edit has no such member. */
double ds_edit_number(const json_t *edit, const char *name);

/* The element with an id, which is a JSON number. */
bool ds_edit_find(const ds_editing *editing, const json_t *id, GNode **node, ds_error *err);

/* These add the edit's "ids" to `all`, and to `outer` those that are inside none of the others. */
bool ds_edit_find_all(const ds_editing *editing, const json_t *edit, GPtrArray *all,
                      GPtrArray *outer, ds_error *err);
bool ds_edit_find_outer(const ds_editing *editing, const json_t *edit, GPtrArray *outer,
                        ds_error *err);

/* A line that keeps a place while elements come and go around it. Free it afterwards. */
GNode *ds_draft_put_marker(ds_draft *design, GNode *parent, GNode *before);

/* Marks the place that the edit's "parent" and "before" name. It is under no [if] of that group. */
bool ds_edit_mark_place(ds_editing *editing, const json_t *edit, GNode **marker, ds_error *err);

/* An element of the edit's "tag", which is in no place yet. */
bool ds_edit_make_element(ds_draft *design, const json_t *edit, GNode **node, ds_error *err);
void ds_edit_note_made(ds_editing *editing, const GNode *node);

/* Removes its place and its box, if it has a place. */
bool ds_node_unplace(GNode *node, ds_error *err);

bool ds_draft_move_to(ds_draft *design, GNode *node, GNode *marker, ds_error *err);

#define ds_fail_repeats(err)                                                                       \
    ds_fail_edit(err, "what prints for each item of a list must stay in its group")

#endif
