/* spelling.h - reads and changes one line of a design, and keeps the rest of it as it was written.
 *
 * Whatever is written is parsed again, and refused if it gives a good line an error. */
#ifndef DS_DESIGN_SPELLING_H
#define DS_DESIGN_SPELLING_H

#include <jansson.h>

#include "design/document.h"

/* Names in small letters, to texts or to true. */
json_t *ds_node_settings(const GNode *node);

/* Pieces that are {"text": words} or {"field": what stands between the braces}. */
json_t *ds_node_content(const GNode *node);

/* In small letters, for g_free. */
char *ds_node_tag_name(const GNode *node);

/* A text or true sets it, and null or false removes it. These two take over the JSON. */
bool ds_node_set(GNode *node, const char *name, json_t *value, ds_error *err);
bool ds_node_set_all(GNode *node, json_t *changes, ds_error *err);

/* Sets width= or height=, and at=. */
bool ds_node_set_mm(GNode *node, const char *name, double mm, ds_error *err);
bool ds_node_set_place(GNode *node, double x_mm, double y_mm, ds_error *err);

bool ds_node_set_content(GNode *node, const json_t *pieces, ds_error *err);

/* To another tag of its role. Settings that that lacks are dropped. */
bool ds_node_set_tag(GNode *node, const char *name, ds_error *err);

/* Gives a line without a tag the tags that it stands for, so that it means the same anywhere. */
void ds_draft_spell_out(ds_draft *design, GNode *node);

/* Adds a name or a value, in quotes unless it is read as one word without them. */
void ds_spelling_add_word(ds_buffer *line, const char *word);

/* Makes a line that is in no place yet, unless it has an error. */
bool ds_draft_make_checked(ds_draft *design, const char *line, GNode **node, ds_error *err);

/* The error for an edit that makes no sense. It is false. */
#define ds_fail_edit(err, reason)                                                                  \
    ds_fail(err, "bad-edit", "the design cannot be changed so: %s", reason)

#endif
