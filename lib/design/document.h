/* document.h - a file of markup as a tree of its lines, which writes back byte for byte.
 *
 * The nodes hold ds_parts. A block's lines are its children, with any [else] among them. */
#ifndef DS_DESIGN_DOCUMENT_H
#define DS_DESIGN_DOCUMENT_H

#include <glib.h>
#include <stdbool.h>

#include "markup/element.h"

enum { DS_MOST_DESIGN_LINES = 5000 };

typedef struct {
    char *text; /* without its line feed */
    char *end;  /* a block's [end] line; NULL if it has none */
    ds_element *element;
    int id;   /* its line when the design was read; higher if it has been made since */
    int line; /* when the design was last written */
} ds_part;

/* Starts as {0}. */
typedef struct {
    GNode *root;
    char *data; /* the file from [data] on */
    bool is_crlf, lacks_last_feed;
    int lines_read, last_id;
    int broken_line; /* the first at which its blocks make no sense, or 0 */
} ds_draft;

/* Takes any markup that is within the limit, whatever errors it has. Free it whatever happens. */
bool ds_draft_read(ds_draft *design, const char *markup, ds_error *err);

/* For g_free. It numbers the lines afresh. */
char *ds_draft_write(const ds_draft *design);

ds_draft ds_draft_copy(const ds_draft *design);
void ds_draft_free(ds_draft *design);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ds_draft, ds_draft_free)

/* NULL unless it is an element's. */
GNode *ds_draft_find(const ds_draft *design, int id);

/* A line that is in no place yet. A block gets its [end]. */
GNode *ds_draft_make(ds_draft *design, const char *line);

/* A copy with all that is in it, and with ids of its own. */
GNode *ds_draft_clone(ds_draft *design, GNode *node);

/* The [label] in force at a node, or the first if that is NULL. One is added if there is none. */
GNode *ds_draft_label(ds_draft *design, GNode *node);

/* The line that ends the first label, or NULL. */
GNode *ds_draft_label_end(const ds_draft *design);

static inline ds_part *ds_part_of(const GNode *node)
{
    return node->data;
}

static inline const ds_element *ds_node_element(const GNode *node)
{
    return ds_part_of(node)->element;
}

static inline bool ds_node_is(const GNode *node, ds_tag tag)
{
    return node && node->data && ds_node_element(node)->tag == tag;
}

/* What shows on a label, or holds what does. An [if] is none, and an [each] is a group. */
bool ds_node_is_element(const GNode *node);
bool ds_node_is_group(const GNode *node);

/* An element, or an [if]. */
bool ds_node_is_unit(const GNode *node);

/* A table's line with bars between its cells. */
bool ds_node_is_cells(const GNode *node);

/* The nearest group around it, or the root. */
GNode *ds_node_group(const GNode *node);

bool ds_node_is_placed(const GNode *node);
bool ds_node_repeats(const GNode *node);

/* Goes through all that is in `top` in the order of the file; NULL after the last. */
GNode *ds_node_after(const GNode *node, const GNode *top);
#define DS_EACH_NODE(node, top)                                                                    \
    for (GNode * (node) = (top)->children; (node); (node) = ds_node_after(node, top))

/* Moves it there, last if `before` is NULL, and indents it like its neighbours. */
void ds_node_put(GNode *node, GNode *parent, GNode *before);

/* Removes its own lines. What it holds takes its place, and so do comments that end those lines. */
void ds_draft_dissolve(ds_draft *design, GNode *node);

/* Removes it with all that it holds, but for comments, questions and samples. */
void ds_draft_discard(ds_draft *design, GNode *node);

/* Removes a block that has been left with nothing to show, and then those around it. */
void ds_draft_prune(ds_draft *design, GNode *block);

void ds_node_free(GNode *node);

#endif
