#include "markup/head.h"

#include "base/file.h"
#include "base/text.h"
#include "base/value.h"
#include "markup/line.h"
#include "markup/markup.h"

static void add_once(GPtrArray *names, const char *name, bool (*same)(const char *, const char *))
{
    for (unsigned i = 0; i < names->len; i++)
        if (same(names->pdata[i], name))
            return;
    if (names->len < DS_MOST_DECLARATIONS)
        g_ptr_array_add(names, g_strdup(name));
}

static bool note_field(ds_field_ref field, const void *context)
{
    const ds_head *head = context;

    if (!ds_date_field_rest(field.name) && !ds_value_is(field.name, DS_LABEL_SUBJECTS))
        add_once(head->fields, field.name, ds_text_same_name);
    return false;
}

static bool is_same(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

static void note_uses(ds_head *head, const ds_element *e)
{
    const ds_run *run = e->content.list.items;

    ds_element_any_field(e, note_field, head);
    if (ds_font_is_file(e->look.font))
        add_once(head->files, e->look.font, is_same);
    if (e->tag == DS_TAG_IMAGE && e->content.list.count == 1 && run->kind == DS_RUN_LITERAL &&
        !ds_text_starts(run->text, "data:"))
        add_once(head->files, run->text, is_same);
}

/* Takes the element over. */
static bool keep(ds_head *head, ds_element *e, ds_error *err)
{
    ds_element **place = e->tag == DS_TAG_ASK ? &head->questions : &head->samples;
    int count = 0;

    if (e->tag == DS_TAG_LABEL && !head->own_label) {
        head->label = head->own_label = e;
        return true;
    }
    for (; e->declares && *place; place = &(*place)->next)
        count++;
    if (e->declares && count < DS_MOST_DECLARATIONS) {
        *place = e;
        return true;
    }
    ds_elements_free(e);
    if (count == DS_MOST_DECLARATIONS)
        return ds_fail(err, "limit",
                       "a design may have %d questions, and as many lines of samples; use fewer",
                       DS_MOST_DECLARATIONS);
    return true;
}

static bool is_of_head(const char *line)
{
    return ds_line_opens_with(line, DS_TAG_LABEL) || ds_line_opens_with(line, DS_TAG_ASK) ||
           ds_line_opens_with(line, DS_TAG_SAMPLE);
}

bool ds_head_read(ds_head *head, FILE *markup, ds_error *err)
{
    static const ds_element bare_label = {.tag = DS_TAG_LABEL};
    ds_buffer line = {0};
    bool ok = true;

    head->label = &bare_label;
    for (int number = 1; ok && ds_file_line(markup, DS_MOST_LINE_BYTES, &line) &&
                         !ds_line_opens_with(ds_buffer_text(&line), DS_TAG_DATA);
         number++) {
        if (!head->fields && !is_of_head(ds_buffer_text(&line)))
            continue;

        ds_element *e =
            ds_markup_parse_line(ds_buffer_text(&line), NULL, number, &(ds_errors){NULL, err});
        ok = e != NULL;
        if (ok && head->fields)
            note_uses(head, e);
        ok = ok && keep(head, e, err);
    }
    ok = ok && ds_buffer_check(&line, err);
    ds_buffer_free(&line);
    rewind(markup);
    return ok;
}

bool ds_head_read_all(ds_head *head, FILE *markup, ds_error *err)
{
    head->fields = g_ptr_array_new_with_free_func(g_free);
    head->files = g_ptr_array_new_with_free_func(g_free);
    return ds_head_read(head, markup, err);
}

bool ds_head_read_text(ds_head *head, const char *markup, size_t size, ds_error *err)
{
    g_autofree char *valid = g_utf8_make_valid(size ? markup : "\n", size ? (gssize)size : 1);
    FILE *file = NULL;
    bool ok = ds_file_over(valid, strlen(valid), &file, err) && ds_head_read_all(head, file, err);

    ds_file_close(file);
    return ok;
}

char *ds_head_sample(const ds_head *head, const char *name)
{
    GString *value = NULL;

    for (const ds_element *e = head->samples; e; e = e->next) {
        if (!ds_text_same_name(e->declares, name))
            continue;
        value = value ? g_string_append_c(value, '\n') : g_string_new("");
        g_string_append(value, e->value ? e->value : "");
    }
    return value ? g_string_free(value, false) : NULL;
}

void ds_head_free(ds_head *head)
{
    ds_elements_free(head->own_label);
    ds_elements_free(head->questions);
    ds_elements_free(head->samples);
    g_clear_pointer(&head->fields, g_ptr_array_unref);
    g_clear_pointer(&head->files, g_ptr_array_unref);
    *head = (ds_head){0};
}
