#include "design/plain.h"

#include "base/value.h"
#include "design/hard_rows.h"
#include "design/placing.h"
#include "design/spelling.h"
#include "design/tiles.h"

enum { MOST_SIZE_CONDITIONS = 200 };

static bool fail_undrawn(ds_error *err)
{
    return ds_fail_edit(err, "it cannot be drawn on a label of that size");
}

static json_t *drawn_media(const ds_draft *design, const ds_viewer *viewer)
{
    g_auto(ds_sight) sight = {0};
    char width[G_ASCII_DTOSTR_BUF_SIZE];
    char length[G_ASCII_DTOSTR_BUF_SIZE];

    ds_draft_look(design, viewer, ds_hard_rows[0], &sight);

    ds_media media = sight.picture.media;
    g_ascii_formatd(width, sizeof width, "%g", media.width_um / 1000.0);
    g_ascii_formatd(length, sizeof length, "%g", media.length_um / 1000.0);
    if (!media.width_um)
        return NULL;
    return media.length_um ? json_sprintf("%sx%smm", width, length) : json_sprintf("%smm", width);
}

static bool fix_size(ds_draft *design, const char *media, const ds_viewer *viewer, ds_error *err)
{
    GNode *label = ds_draft_label(design, NULL);

    if (media || !ds_node_element(label)->media.width_um) {
        json_t *size = media ? json_string(media) : drawn_media(design, viewer);

        if (!size)
            return fail_undrawn(err);
        if (!ds_node_set(label, "media", size, err))
            return false;
    }
    return ds_node_set(label, "sample-media", json_null(), err);
}

/* Fixed places would end that. */
static bool length_follows_content(const ds_draft *design, const ds_viewer *viewer)
{
    g_auto(ds_sight) sight = {0};

    DS_EACH_NODE (node, design->root)
        if (ds_node_element(node)->field_width.list.count > 0)
            return true;
    ds_draft_look(design, viewer, ds_hard_rows[0], &sight);
    return sight.picture.tape.turns && !sight.picture.media.length_um;
}

static GNode *find_size_condition(const ds_draft *design)
{
    DS_EACH_NODE (node, design->root)
        if (ds_node_is(node, DS_TAG_IF) && ds_node_element(node)->condition.field == DS_OWN_FIELD &&
            ds_value_is(ds_node_element(node)->condition.subject, DS_LABEL_SUBJECTS))
            return node;
    return NULL;
}

/* The layout decides, on a label that has nothing else. */
static bool test(ds_draft *design, GNode *block, const ds_viewer *viewer, bool *holds,
                 ds_error *err)
{
    enum { LINE_WITHIN = 3 };
    g_autofree char *markup =
        g_strdup_printf("%s\n%s\n[rule]\n[end]\n", ds_part_of(ds_draft_label(design, block))->text,
                        ds_part_of(block)->text);
    g_auto(ds_sight) sight = {0};

    viewer->draw(viewer->context, markup, ds_hard_rows[0], &sight);
    if (!sight.labels || sight.errors)
        return fail_undrawn(err);
    *holds = g_hash_table_contains(sight.by_line, GINT_TO_POINTER(LINE_WITHIN));
    return true;
}

static void keep_branch(ds_draft *design, GNode *block, bool holds)
{
    GNode *parent = block->parent;
    bool is_kept = holds;

    for (GNode *node = block->children, *next = NULL; node; node = next) {
        next = node->next;
        is_kept ^= ds_node_is(node, DS_TAG_ELSE);
        if (!is_kept)
            ds_draft_discard(design, node);
    }
    ds_draft_dissolve(design, block);
    ds_draft_prune(design, parent);
}

bool ds_draft_make_plain(ds_draft *design, const char *media, const ds_viewer *viewer,
                         ds_error *err)
{
    GNode *block = NULL;

    if (!fix_size(design, media, viewer, err))
        return false;
    for (int count = 0; (block = find_size_condition(design)); count++) {
        bool holds = false;

        if (count == MOST_SIZE_CONDITIONS)
            return ds_fail_edit(err, "it has too many conditions on the label's size");
        if (!test(design, block, viewer, &holds, err))
            return false;
        keep_branch(design, block, holds);
    }
    if (length_follows_content(design, viewer))
        return true;
    if (!ds_draft_make_canvas(design, NULL, viewer, err))
        return false;
    ds_draft_tile(design, viewer);
    return true;
}
