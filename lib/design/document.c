#include "design/document.h"

#include <string.h>

#include "base/text.h"
#include "markup/line.h"
#include "markup/markup.h"

static GNode *new_node(const char *text, int id)
{
    ds_part *part = g_new0(ds_part, 1);
    ds_error told_by_the_job;

    *part = (ds_part){g_strdup(text), .id = id, .line = id};
    part->element = ds_markup_parse_line(text, NULL, 0, &(ds_errors){NULL, &told_by_the_job});
    if (!part->element)
        g_error("out of memory");
    return g_node_new(part);
}

static gboolean free_part(GNode *node, void *unused)
{
    ds_part *part = node->data;

    (void)unused;
    if (part) {
        ds_elements_free(part->element);
        g_free(part->text);
        g_free(part->end);
        g_free(part);
    }
    return FALSE;
}

void ds_node_free(GNode *node)
{
    g_node_traverse(node, G_POST_ORDER, G_TRAVERSE_ALL, -1, free_part, NULL);
    g_node_destroy(node);
}

void ds_draft_free(ds_draft *design)
{
    g_clear_pointer(&design->root, ds_node_free);
    g_clear_pointer(&design->data, g_free);
}

static ds_tag_role role_of(const GNode *node)
{
    return ds_tag_get(ds_node_element(node)->tag)->role;
}

static bool is_blank(const GNode *node)
{
    return ds_node_element(node)->plain && ds_node_element(node)->content.written_size == 0;
}

static bool has_else(const GNode *block)
{
    for (const GNode *node = block->children; node; node = node->next)
        if (ds_node_is(node, DS_TAG_ELSE))
            return true;
    return false;
}

static bool may_stand_in(const GNode *node, GNode *open)
{
    const ds_element *e = ds_node_element(node);

    if (e->tag == DS_TAG_ELSE)
        return ds_node_is(open, DS_TAG_IF) && !has_else(open);
    if (e->tag == DS_TAG_LABEL || role_of(node) == DS_FOLLOWS_LABEL)
        return G_NODE_IS_ROOT(open);
    if (role_of(node) == DS_OPENS_BLOCK)
        return g_node_depth(open) <= DS_MOST_NESTING && !(e->tag == DS_TAG_IF && e->is_faulty);
    return e->tag != DS_TAG_END;
}

/* Gives the block that is open after it. */
static GNode *read_line(ds_draft *design, GNode *open, const char *text)
{
    GNode *node = new_node(text, ++design->lines_read);

    if (ds_node_is(node, DS_TAG_END) && open->parent) {
        ds_part_of(open)->end = g_strdup(text);
        ds_node_free(node);
        return open->parent;
    }
    if (!design->broken_line && !may_stand_in(node, open))
        design->broken_line = design->lines_read;
    g_node_append(open, node);
    return role_of(node) == DS_OPENS_BLOCK && g_node_depth(open) <= DS_MOST_NESTING ? node : open;
}

static bool ends_lines_in_crlf(const char *markup)
{
    for (const char *feed = strchr(markup, '\n'); feed; feed = strchr(feed + 1, '\n'))
        if (feed == markup || feed[-1] != '\r')
            return false;
    return strchr(markup, '\n') && !g_str_has_suffix(markup, "\r");
}

bool ds_draft_read(ds_draft *design, const char *markup, ds_error *err)
{
    GNode *open = g_node_new(NULL);

    *design = (ds_draft){open, .is_crlf = ends_lines_in_crlf(markup)};
    while (*markup && !design->data) {
        size_t size = strcspn(markup, "\n");
        g_autofree char *text = g_strndup(markup, size);

        if (design->lines_read == DS_MOST_DESIGN_LINES)
            return ds_fail(err, "limit", "a design may have %d lines; shorten it",
                           DS_MOST_DESIGN_LINES);
        if (ds_line_opens_with(text, DS_TAG_DATA)) {
            design->data = g_strdup(markup);
        } else {
            open = read_line(design, open, text);
            design->lacks_last_feed = !markup[size];
        }
        markup += size + (markup[size] != '\0');
    }
    if (open->parent && !design->broken_line)
        design->broken_line = ds_part_of(open)->id;
    design->last_id = design->lines_read;
    return true;
}

typedef struct {
    GString *text;
    bool is_crlf;
    int lines;
} writing;

static void write_line(writing *w, const char *line)
{
    g_string_append(w->text, line);
    g_string_append(w->text, w->is_crlf && !g_str_has_suffix(line, "\r") ? "\r\n" : "\n");
    w->lines++;
}

static void write_nodes(writing *w, const GNode *node)
{
    for (; node; node = node->next) {
        ds_part *part = node->data;

        write_line(w, part->text);
        part->line = w->lines;
        write_nodes(w, node->children);
        if (part->end)
            write_line(w, part->end);
    }
}

char *ds_draft_write(const ds_draft *design)
{
    writing w = {g_string_new(""), design->is_crlf};

    write_nodes(&w, design->root->children);
    if (design->lacks_last_feed && w.lines > 0)
        g_string_truncate(w.text, w.text->len - 1 - w.is_crlf);
    g_string_append(w.text, design->data ? design->data : "");
    return g_string_free(w.text, FALSE);
}

/* With a design, the copies get new ids of it. */
static GNode *copy_node(const GNode *node, ds_draft *design)
{
    const ds_part *part = node->data;
    GNode *copy =
        part ? new_node(part->text, design ? ++design->last_id : part->id) : g_node_new(NULL);

    if (part)
        ds_part_of(copy)->end = g_strdup(part->end);
    for (const GNode *child = node->children; child; child = child->next)
        g_node_append(copy, copy_node(child, design));
    return copy;
}

ds_draft ds_draft_copy(const ds_draft *design)
{
    ds_draft copy = *design;

    copy.root = copy_node(design->root, NULL);
    copy.data = g_strdup(design->data);
    return copy;
}

GNode *ds_draft_clone(ds_draft *design, GNode *node)
{
    return copy_node(node, design);
}

GNode *ds_draft_make(ds_draft *design, const char *line)
{
    GNode *node = new_node(line, ++design->last_id);

    if (role_of(node) == DS_OPENS_BLOCK)
        ds_part_of(node)->end = g_strdup_printf("%.*s[end]", (int)strspn(line, " \t"), line);
    return node;
}

GNode *ds_node_after(const GNode *node, const GNode *top)
{
    if (node->children)
        return node->children;
    while (node != top && !node->next)
        node = node->parent;
    return node == top ? NULL : node->next;
}

GNode *ds_draft_find(const ds_draft *design, int id)
{
    DS_EACH_NODE (node, design->root)
        if (ds_part_of(node)->id == id && ds_node_is_element(node))
            return node;
    return NULL;
}

GNode *ds_draft_label_end(const ds_draft *design)
{
    bool has_begun = false;

    for (GNode *node = design->root->children; node; node = node->next) {
        if (has_begun && (ds_node_is(node, DS_TAG_NEXT) || ds_node_is(node, DS_TAG_CUT)))
            return node;
        has_begun |= ds_node_is_unit(node);
    }
    return NULL;
}

GNode *ds_draft_label(ds_draft *design, GNode *node)
{
    GNode *first = design->root->children;

    while (node && node->parent != design->root)
        node = node->parent;
    if (!node)
        for (node = first; node && node->next && !ds_node_is_unit(node);)
            node = node->next;
    for (; node; node = node->prev)
        if (ds_node_is(node, DS_TAG_LABEL))
            return node;
    while (ds_node_is(first, DS_TAG_COMMENT))
        first = first->next;
    return g_node_insert_before(design->root, first, ds_draft_make(design, "[label]"));
}

bool ds_node_is_group(const GNode *node)
{
    return node->data && role_of(node) == DS_OPENS_BLOCK && !ds_node_is(node, DS_TAG_IF);
}

bool ds_node_is_element(const GNode *node)
{
    return ds_node_is_group(node) || role_of(node) == DS_IS_FILLER ||
           (role_of(node) == DS_HAS_CONTENT && !is_blank(node));
}

bool ds_node_is_unit(const GNode *node)
{
    return ds_node_is(node, DS_TAG_IF) || ds_node_is_element(node);
}

GNode *ds_node_group(const GNode *node)
{
    GNode *group = node->parent;

    while (ds_node_is(group, DS_TAG_IF))
        group = group->parent;
    return group;
}

bool ds_node_is_cells(const GNode *node)
{
    const GNode *group = ds_node_group(node);

    while (ds_node_is(group, DS_TAG_EACH))
        group = ds_node_group(group);
    return ds_node_element(node)->plain && ds_node_is(group, DS_TAG_TABLE);
}

bool ds_node_is_placed(const GNode *node)
{
    return G_NODE_IS_ROOT(ds_node_group(node)) && ds_size_is_set(ds_node_element(node)->x);
}

bool ds_node_repeats(const GNode *node)
{
    for (node = node->parent; node; node = node->parent)
        if (ds_node_is(node, DS_TAG_EACH))
            return true;
    return false;
}

static char *indent_of(const GNode *node)
{
    const char *text = ds_part_of(node)->text;

    return g_strndup(text, strspn(text, " \t"));
}

static void indent_line(char **line, const char *from, const char *to)
{
    char *old = *line;

    if (!old || !old[strspn(old, " \t\r")])
        return;
    *line = g_strconcat(to, old + MIN(strlen(from), strspn(old, " \t")), NULL);
    g_free(old);
}

static void indent(GNode *top, const char *to)
{
    g_autofree char *from = indent_of(top);

    for (GNode *node = top; node; node = ds_node_after(node, top)) {
        indent_line(&ds_part_of(node)->text, from, to);
        indent_line(&ds_part_of(node)->end, from, to);
    }
}

static char *indent_within(const GNode *parent)
{
    for (const GNode *node = parent->children; node; node = node->next)
        if (ds_node_is_unit(node))
            return indent_of(node);

    g_autofree char *own = parent->data ? indent_of(parent) : NULL;
    return own ? g_strconcat(own, "  ", NULL) : g_strdup("");
}

void ds_node_put(GNode *node, GNode *parent, GNode *before)
{
    g_autofree char *to = ds_node_is(node, DS_TAG_ELSE) ? indent_of(parent) : indent_within(parent);

    g_node_unlink(node);
    indent(node, to);
    g_node_insert_before(parent, before, node);
}

static void keep_comment(ds_draft *design, const char *line, GNode *before)
{
    ds_written_tag tag;

    if (!line || !ds_markup_scan_line(line, &tag, NULL, NULL))
        return;

    g_autofree char *rest = g_strdup(line + tag.close + 1);
    const char *comment = ds_markup_trim(rest);
    if (ds_text_starts(comment, "[#"))
        ds_node_put(ds_draft_make(design, comment), before->parent, before);
}

void ds_draft_dissolve(ds_draft *design, GNode *node)
{
    const ds_part *part = node->data;

    if (role_of(node) != DS_HAS_CONTENT && role_of(node) != DS_DECLARES)
        keep_comment(design, part->text, node);
    while (node->children) {
        if (ds_node_is(node->children, DS_TAG_ELSE))
            ds_draft_dissolve(design, node->children);
        else
            ds_node_put(node->children, node->parent, node);
    }
    keep_comment(design, part->end, node);
    ds_node_free(node);
}

void ds_draft_discard(ds_draft *design, GNode *node)
{
    for (GNode *child = node->children, *next = NULL; child; child = next) {
        next = child->next;
        ds_draft_discard(design, child);
    }
    if (!ds_node_is(node, DS_TAG_COMMENT) && role_of(node) != DS_DECLARES)
        ds_draft_dissolve(design, node);
}

void ds_draft_prune(ds_draft *design, GNode *block)
{
    while (block->data) {
        const ds_element *e = ds_node_element(block);
        GNode *parent = block->parent;
        GNode *last = g_node_last_child(block);

        if (ds_node_is(last, DS_TAG_ELSE))
            ds_draft_dissolve(design, last);
        for (const GNode *node = block->children; node; node = node->next)
            if (ds_node_is_unit(node))
                return;
        /* A group that is empty still shows its frame, or keeps its room in a stack. */
        if (e->invert || ds_size_is_set(e->border) ||
            (!ds_size_is_set(e->x) && (ds_size_is_set(e->width) || ds_size_is_set(e->height))))
            return;
        ds_draft_discard(design, block);
        block = parent;
    }
}
