#include "label/markup.h"

#include <stdlib.h>

#include "base/text.h"
#include "base/text_file.h"

static void free_elements(ds_element *element)
{
    while (element) {
        ds_element *next = element->next;

        free_elements(element->first);
        free_elements(element->otherwise);
        free(element);
        element = next;
    }
}

void ds_section_free(ds_section *section)
{
    free_elements(section->first);
    *section = (ds_section){0};
}

void ds_markup_forget_labels(ds_markup *markup)
{
    if (markup->labels) {
        free_elements(markup->labels->next);
        markup->labels->next = NULL;
    }
}

void ds_markup_free(ds_markup *markup)
{
    free_elements(markup->ahead);
    free_elements(markup->labels);
    ds_buffer_free(&markup->text);
}

static bool holds_image(const char *line)
{
    return strstr(line, "base64,") &&
           (ds_line_opens_with(line, DS_TAG_IMAGE) || ds_line_opens_with(line, DS_TAG_COMMENT));
}

/* The next element but for comments, or NULL at the end. *after_blank tells of an empty line. */
static bool read_element(ds_markup *m, ds_element **element, bool *after_blank, ds_error *err)
{
    *element = m->ahead;
    m->ahead = NULL;
    while (!*element && !m->ended &&
           ds_text_file_line(m->file, (size_t)DS_MOST_IMAGE_LINE_MB << 20, &m->text)) {
        const char *line = ds_buffer_text(&m->text);

        m->line++;
        if (!ds_buffer_check(&m->text, err))
            return false;
        if (m->text.size > DS_MOST_LINE_BYTES &&
            (m->text.size > (size_t)DS_MOST_IMAGE_LINE_MB << 20 || !holds_image(line)))
            return ds_fail(err,
                           "line %d is over the limit of %d bytes, or %d MB for an image; split it",
                           m->line, DS_MOST_LINE_BYTES, DS_MOST_IMAGE_LINE_MB);
        if (!ds_element_parse(line, m->line, element, err))
            return false;

        ds_tag tag = (*element)->tag;
        bool blank = (*element)->plain && !*(*element)->content;
        *after_blank |= blank;
        m->ended = tag == DS_TAG_DATA;
        if (blank || tag == DS_TAG_COMMENT || m->ended) {
            free(*element);
            *element = NULL;
        }
    }
    return true;
}

/* The rows, columns and ifs that are open, and where the next element of each goes. */
typedef struct {
    ds_section *section;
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
    if (++b->section->element_count > DS_MOST_ELEMENTS_A_LABEL)
        return ds_fail(err, "a label has over %d elements; part it with [next]",
                       DS_MOST_ELEMENTS_A_LABEL);
    b->text_bytes += e->tag == DS_TAG_TEXT ? strlen(e->content) : 0;
    if (b->text_bytes > (size_t)DS_MOST_SECTION_MB << 20)
        return ds_fail(err, "the text up to here is over the limit of %d MB; part it with [next]",
                       DS_MOST_SECTION_MB);
    if (e->tag != DS_TAG_ROW && e->tag != DS_TAG_COLUMN && e->tag != DS_TAG_IF)
        return true;
    if (b->depth == DS_MOST_NESTING)
        return ds_fail(err, "rows, columns and ifs are nested over %d deep; is an [end] missing?",
                       DS_MOST_NESTING);
    b->in_else[b->depth] = false;
    b->open[b->depth++] = e;
    b->tails[b->depth] = &e->first;
    return true;
}

/* For the tags that only shape the tree. */
static bool steer(builder *b, ds_tag tag, ds_error *err)
{
    ds_element *open = b->depth ? b->open[b->depth - 1] : NULL;

    if (tag == DS_TAG_END) {
        b->depth -= open != NULL;
        return open ||
               ds_fail(err, "this [end] has no [row], [column] or [if] to close; remove it");
    }
    if (tag == DS_TAG_ELSE) {
        if (!open || open->tag != DS_TAG_IF || b->in_else[b->depth - 1])
            return ds_fail(err, "this [else] has no [if] of its own; is an [end] missing?");
        b->in_else[b->depth - 1] = true;
        b->tails[b->depth] = &open->otherwise;
        return true;
    }
    b->section->cut |= tag == DS_TAG_CUT;
    b->section->drawer |= tag == DS_TAG_DRAWER;
    return !open || ds_fail(err, "this tag cannot be inside the one on line %d; put an [end] first",
                            open->line);
}

/* Takes the element over. */
static bool add(builder *b, ds_markup *m, ds_element *e, bool after_blank, ds_error *err)
{
    ds_element *gap = NULL;

    /* An empty line parts two paragraphs of plain text, and means nothing elsewhere. */
    if (after_blank && b->after_plain && e->plain &&
        ds_element_parse("[space size=2mm]", e->line, &gap, err))
        append(b, gap, err);
    b->after_plain = e->plain;
    if (e->tag == DS_TAG_LABEL) {
        /* One that is replaced at once was never used. */
        e->next = b->has_label ? m->labels->next : m->labels;
        if (b->has_label)
            free(m->labels);
        b->has_label = true;
        m->labels = e;
        return !b->section->first ||
               ds_fail(
                   err,
                   "[label] must come first on its label; move it up, or put [next] before it") ||
               ds_element_blame(e, err);
    }
    if (e->tag < DS_TAG_ELSE)
        return append(b, e, err) || ds_element_blame(e, err);

    bool ok = steer(b, e->tag, err) || ds_element_blame(e, err);
    free(e);
    return ok;
}

bool ds_markup_next(ds_markup *markup, ds_section *section, bool *got, ds_error *err)
{
    static const ds_element bare_label = {.tag = DS_TAG_LABEL, .line = 1, .column = 1};
    builder b = {.section = section, .tails = {&section->first}};
    bool closed = false;

    *section = (ds_section){0};
    for (;;) {
        ds_element *e = NULL;
        bool after_blank = false;

        if (!read_element(markup, &e, &after_blank, err))
            return false;
        /* A cut or a drawer pulse after the end of a label still belongs to it. */
        if (!e || (closed && (e->tag < DS_TAG_NEXT || e->tag > DS_TAG_DRAWER))) {
            markup->ahead = e;
            break;
        }
        closed |= section->first && (e->tag == DS_TAG_NEXT || e->tag == DS_TAG_CUT);
        if (!add(&b, markup, e, after_blank, err))
            return false;
    }
    if (b.depth > 0)
        return ds_fail(err, "this tag is never closed; add an [end] after its last element") ||
               ds_element_blame(b.open[b.depth - 1], err);
    section->label = markup->labels ? markup->labels : &bare_label;
    *got = section->first || section->drawer;
    return true;
}

ds_markup_survey ds_markup_look(FILE *file)
{
    enum { ENOUGH_FOR_A_TAG = 4096 };
    ds_markup_survey survey = {0};
    ds_buffer line = {0};

    while (!survey.data_start && ds_text_file_line(file, ENOUGH_FOR_A_TAG, &line)) {
        survey.data_line++;
        survey.has_tags = survey.has_tags || ds_line_has_tag(ds_buffer_text(&line));
        if (ds_line_opens_with(ds_buffer_text(&line), DS_TAG_DATA))
            survey.data_start = ftello(file);
    }
    ds_buffer_free(&line);
    rewind(file);
    return survey;
}

static bool any(const ds_element *e, bool (*visit)(const ds_element *element, const void *context),
                const void *context)
{
    for (; e; e = e->next)
        if (visit(e, context) || any(e->first, visit, context) || any(e->otherwise, visit, context))
            return true;
    return false;
}

bool ds_section_any(const ds_section *section,
                    bool (*visit)(const ds_element *element, const void *context),
                    const void *context)
{
    return any(section->first, visit, context);
}
