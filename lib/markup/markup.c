#include "markup/markup.h"

#include <errno.h>
#include <string.h>

#include "base/file.h"
#include "markup/line.h"

void ds_section_free(ds_section *section)
{
    ds_elements_free(section->first);
    *section = (ds_section){0};
}

void ds_markup_forget_labels(ds_markup *markup)
{
    if (markup->labels) {
        ds_elements_free(markup->labels->next);
        markup->labels->next = NULL;
    }
}

void ds_markup_free(ds_markup *markup)
{
    ds_elements_free(markup->ahead);
    ds_elements_free(markup->labels);
    ds_buffer_free(&markup->text);
}

static bool holds_image(const char *line)
{
    return strstr(line, "base64,") &&
           (ds_line_opens_with(line, DS_TAG_IMAGE) || ds_line_opens_with(line, DS_TAG_COMMENT));
}

static bool check_line(const ds_markup *m, ds_error *err)
{
    if (!ds_buffer_check(&m->text, err))
        return false;
    if (m->text.size > DS_MOST_LINE_BYTES && (m->text.size > (size_t)DS_MOST_IMAGE_LINE_MB << 20 ||
                                              !holds_image(ds_buffer_text(&m->text))))
        return ds_fail(err, "limit",
                       "the line is over the limit of %d bytes, or %d MB for an image; split it",
                       DS_MOST_LINE_BYTES, DS_MOST_IMAGE_LINE_MB);
    return true;
}

/* NULL at the end, and after a fatal error. */
static ds_element *read_line(ds_markup *m, ds_errors *errors)
{
    ds_error error;

    m->latest_mark = (ds_line_mark){ftello(m->file), m->line};
    if (m->ended || !ds_file_line(m->file, (size_t)DS_MOST_IMAGE_LINE_MB << 20, &m->text))
        return NULL;
    m->line++;
    if (check_line(m, &error))
        return ds_markup_parse_line(ds_buffer_text(&m->text), m->name, m->hides_lines ? 0 : m->line,
                                    errors);
    error.place.line = m->line;
    ds_place_in_file(&error.place, m->name);
    ds_errors_add(errors, &error);
    return NULL;
}

/* The next element but for comments. *after_blank tells of an empty line before it. */
static ds_element *read_element(ds_markup *m, bool *after_blank, ds_errors *errors)
{
    ds_element *e = m->ahead;

    m->ahead = NULL;
    while (!e && (e = read_line(m, errors))) {
        bool blank = e->plain && e->content.written_size == 0;

        *after_blank |= blank;
        m->ended = e->tag == DS_TAG_DATA;
        if (blank || e->tag == DS_TAG_COMMENT || ds_tag_get(e->tag)->role == DS_DECLARES ||
            m->ended) {
            ds_elements_free(e);
            e = NULL;
        }
    }
    return e;
}

/* The rows, columns and ifs that are open, and where the next element of each goes. */
typedef struct {
    ds_markup *markup;
    ds_section *section;
    ds_errors *errors;
    ds_element *open[DS_MOST_NESTING];
    bool in_else[DS_MOST_NESTING];
    ds_element **tails[DS_MOST_NESTING + 1];
    int depth;
    bool after_plain;
    bool has_label;
    size_t text_bytes;
} builder;

static bool append(builder *b, ds_element *e, ds_error *err)
{
    *b->tails[b->depth] = e;
    b->tails[b->depth] = &e->next;
    b->section->flows |= e->plain && b->depth == 0;
    for (int i = 0; i < b->depth; i++)
        e->in_loop |= b->open[i]->tag == DS_TAG_EACH;
    if (++b->section->element_count > DS_MOST_ELEMENTS_A_LABEL)
        return ds_fail(err, "limit", "a label has over %d elements; part it with [next]",
                       DS_MOST_ELEMENTS_A_LABEL);
    b->text_bytes += e->tag == DS_TAG_TEXT ? e->content.written_size : 0;
    if (b->text_bytes > (size_t)DS_MOST_SECTION_MB << 20)
        return ds_fail(err, "limit",
                       "the text up to here is over the limit of %d MB; part it with [next]",
                       DS_MOST_SECTION_MB);
    if (ds_tag_get(e->tag)->role != DS_OPENS_BLOCK)
        return true;
    if (b->depth == DS_MOST_NESTING)
        return ds_fail(err, "limit",
                       "rows, columns and ifs are nested over %d deep; is an [end] missing?",
                       DS_MOST_NESTING);
    b->in_else[b->depth] = false;
    b->open[b->depth++] = e;
    b->tails[b->depth] = &e->first;
    return true;
}

static bool start_label(builder *b, ds_element *e, ds_error *err)
{
    ds_markup *m = b->markup;
    bool is_first = !m->labels;

    e->next = m->labels;
    /* One that is replaced at once was never used. */
    if (b->has_label && !is_first) {
        e->next = m->labels->next;
        m->labels->next = NULL;
        ds_elements_free(m->labels);
    }
    b->has_label = true;
    m->labels = e;
    m->label_mark = m->latest_mark;
    if (b->section->first)
        return ds_fail(err, "markup-structure",
                       "[label] must come first on its label; move it up, or put [next] before it");
    if (!is_first && ds_element_has_numbering(e))
        return ds_fail(err, "markup-structure",
                       "only the first [label] may set the numbering; move those settings up");
    return true;
}

/* For the tags that only shape the tree. */
static bool steer(builder *b, ds_tag tag, ds_error *err)
{
    ds_element *open = b->depth ? b->open[b->depth - 1] : NULL;

    if (tag == DS_TAG_END) {
        if (!open)
            return ds_fail(err, "markup-structure",
                           "this [end] has no [row], [column] or [if] to close; remove it");
        b->depth--;
        return true;
    }
    if (tag == DS_TAG_ELSE) {
        if (!open || open->tag != DS_TAG_IF || b->in_else[b->depth - 1])
            return ds_fail(err, "markup-structure",
                           "this [else] has no [if] of its own; is an [end] missing?");
        b->in_else[b->depth - 1] = true;
        b->tails[b->depth] = &open->otherwise;
        return true;
    }
    b->section->cut |= tag == DS_TAG_CUT;
    b->section->drawer |= tag == DS_TAG_DRAWER;
    if (!open)
        return true;
    b->depth = 0;
    return ds_fail(err, "markup-structure",
                   "this tag cannot be inside the [%s] that is still open; put an [end] first",
                   ds_tag_get(open->tag)->name);
}

static void add_error(builder *b, const ds_element *e, ds_error *error)
{
    b->section->is_faulty = true;
    ds_element_place(e, error);
    ds_errors_add(b->errors, error);
}

/* Takes the element over. */
static void add(builder *b, ds_element *e)
{
    ds_tag_role role = ds_tag_get(e->tag)->role;
    bool only_steers = e->tag != DS_TAG_LABEL && (role == DS_STEERS || role == DS_FOLLOWS_LABEL);
    ds_error error;
    bool ok = only_steers              ? steer(b, e->tag, &error)
              : e->tag == DS_TAG_LABEL ? start_label(b, e, &error)
                                       : append(b, e, &error);

    b->section->is_faulty |= e->is_faulty;
    b->after_plain = e->plain;
    if (!ok)
        add_error(b, e, &error);
    if (only_steers)
        ds_elements_free(e);
}

/* An empty line parts two paragraphs of plain text, and means nothing elsewhere. */
static void add_paragraph_gap(builder *b, const ds_element *before)
{
    ds_element *gap =
        ds_markup_parse_line("[space size=2mm]", before->file, before->line, b->errors);

    if (gap)
        add(b, gap);
}

static bool is_in_table(const builder *b)
{
    int depth = b->depth;

    while (depth > 0 && b->open[depth - 1]->condition.subject)
        depth--;
    return depth > 0 && b->open[depth - 1]->tag == DS_TAG_TABLE;
}

static void add_line(builder *b, const ds_element *place, const char *line)
{
    ds_element *e = ds_errors_are_enough(b->errors)
                        ? NULL
                        : ds_markup_parse_line(line, place->file, place->line, b->errors);

    if (e)
        add(b, e);
}

/* In a table, a line without a tag is a row of texts with bars between them. It is parted before
 * any field is filled, so a bar in a value stays text. Takes the element over. */
static void add_cells(builder *b, ds_element *e)
{
    const char *cell = ds_buffer_text(&b->markup->text);
    ds_buffer line = {0};

    add_line(b, e, "[row]");
    for (int column = 0; cell; column++) {
        size_t size = strcspn(cell, "|");

        ds_buffer_truncate(&line, 0);
        ds_buffer_format(&line, "[text whole rich%s] %.*s", column ? " align=right" : "", (int)size,
                         cell);
        add_line(b, e, ds_buffer_text(&line));
        cell = cell[size] ? cell + size + 1 : NULL;
    }
    add_line(b, e, "[end]");
    ds_buffer_free(&line);
    ds_elements_free(e);
}

bool ds_markup_next(ds_markup *markup, ds_section *section, ds_errors *errors)
{
    static const ds_element bare_label = {.tag = DS_TAG_LABEL};
    builder b = {markup, section, errors, .tails = {&section->first}};
    bool closed = false;

    *section = (ds_section){0};
    while (!ds_errors_are_enough(errors)) {
        bool after_blank = false;
        ds_element *e = read_element(markup, &after_blank, errors);

        /* A cut or a drawer pulse after the end of a label still belongs to it. */
        if (!e || (closed && ds_tag_get(e->tag)->role != DS_FOLLOWS_LABEL)) {
            markup->ahead = e;
            break;
        }
        closed |= section->first && (e->tag == DS_TAG_NEXT || e->tag == DS_TAG_CUT);
        if (after_blank && b.after_plain && e->plain)
            add_paragraph_gap(&b, e);
        if (e->plain && is_in_table(&b))
            add_cells(&b, e);
        else
            add(&b, e);
    }
    for (int i = 0; i < b.depth && !ds_errors_are_enough(errors); i++) {
        ds_error error;

        ds_error_set(&error, DS_FAULT_INPUT, "markup-structure", NULL,
                     "this tag is never closed; add an [end] after its last element");
        add_error(&b, b.open[i], &error);
    }
    if (ds_errors_are_enough(errors))
        ds_section_free(section);
    section->label = markup->labels ? markup->labels : &bare_label;
    section->is_faulty |= section->label->is_faulty;
    return section->first || section->drawer;
}

ds_markup_mark ds_markup_here(const ds_markup *markup)
{
    return (ds_markup_mark){markup->ahead ? markup->latest_mark
                                          : (ds_line_mark){ftello(markup->file), markup->line},
                            markup->labels ? markup->label_mark : (ds_line_mark){-1}};
}

static bool seek(ds_markup *markup, ds_line_mark mark, ds_error *err)
{
    markup->line = mark.line;
    markup->ended = false;
    if (fseeko(markup->file, mark.offset, SEEK_SET) != 0)
        return ds_fail_system(err, "cannot read the spooled text: %s", strerror(errno));
    return true;
}

bool ds_markup_go_to(ds_markup *markup, ds_markup_mark mark, ds_error *err)
{
    ds_markup_mark here = ds_markup_here(markup);
    ds_errors errors = {NULL, err};

    if (here.start.offset == mark.start.offset && here.label.offset == mark.label.offset)
        return true;
    ds_elements_free(markup->ahead);
    ds_elements_free(markup->labels);
    markup->ahead = markup->labels = NULL;
    markup->label_mark = mark.label;
    if (mark.label.offset >= 0) {
        if (!seek(markup, mark.label, err))
            return false;
        markup->labels = read_line(markup, &errors);
    }
    return errors.count == 0 && seek(markup, mark.start, err);
}

static bool any(const ds_element *e, ds_visitor *visit, const void *context)
{
    for (; e; e = e->next)
        if (visit(e, context) || any(e->first, visit, context) || any(e->otherwise, visit, context))
            return true;
    return false;
}

bool ds_section_any(const ds_section *section, ds_visitor *visit, const void *context)
{
    return any(section->first, visit, context);
}

typedef struct {
    const ds_element *element;
    ds_field_uses *uses;
} noting;

static bool note_field(ds_field_ref field, const void *context)
{
    const noting *n = context;

    ds_field_uses_add(n->uses, field.id);
    n->uses->encodes[field.id] |=
        n->element->tag == DS_TAG_BARCODE && ds_runs_use(&n->element->content, field.id);
    return false;
}

static bool note_element(const ds_element *element, const void *context)
{
    return !element->in_loop &&
           ds_element_any_field(element, note_field,
                                &(noting){element, ((const noting *)context)->uses});
}

void ds_section_add_uses(const ds_section *section, ds_field_uses *uses)
{
    ds_section_any(section, note_element, &(noting){NULL, uses});
}
