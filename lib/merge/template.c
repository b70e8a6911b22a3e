#include "merge/template.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "markup/line.h"

bool ds_template_fail_empty(const ds_markup *markup, ds_errors *errors)
{
    ds_error error;

    ds_error_set(&error, DS_FAULT_INPUT, "empty-job", NULL,
                 "the markup has nothing to print; add an element such as [text]");
    ds_place_in_file(&error.place, markup->name);
    return ds_errors_fail(errors, &error);
}

static bool keep(ds_template *template, const ds_section *section, int elements, ds_error *err)
{
    if (elements > DS_MOST_TEMPLATE_ELEMENTS)
        return ds_fail(err, "limit",
                       "markup that is printed over and over may have %d elements; use fewer",
                       DS_MOST_TEMPLATE_ELEMENTS);
    if (!DS_APPEND(&template->sections, *section))
        return ds_fail_memory(err);
    ds_section_add_uses(section, &template->uses);
    return true;
}

void ds_template_load(ds_template *template, bool may_be_blank, ds_errors *errors)
{
    ds_section section;
    ds_error error;
    int elements = 0;

    while (ds_markup_next(&template->markup, &section, errors)) {
        elements += section.element_count + 1;
        if (!keep(template, &section, elements, &error)) {
            ds_section_free(&section);
            ds_place_in_file(&error.place, template->markup.name);
            ds_errors_add(errors, &error);
        }
    }
    if (template->sections.count == 0 && may_be_blank && !keep(template, &section, 0, &error))
        ds_errors_add(errors, &error);
    if (template->sections.count == 0 && errors->count == 0)
        ds_template_fail_empty(&template->markup, errors);
}

/* Takes the element over. */
static bool append(ds_template *template, ds_element *element, ds_error *err)
{
    static const ds_element bare_label = {.tag = DS_TAG_LABEL};

    if (template->sections.count == 0 &&
        !DS_APPEND(&template->sections, (ds_section){&bare_label})) {
        ds_elements_free(element);
        return ds_fail_memory(err);
    }

    ds_section *section = template->sections.items;
    ds_element **tail = &section->first;
    while (*tail)
        tail = &(*tail)->next;
    *tail = element;
    ds_section_add_uses(&(ds_section){section->label, element}, &template->uses);
    if (++section->element_count > DS_MOST_ELEMENTS_A_LABEL)
        return ds_fail(err, "limit",
                       "the text is over the limit of %d lines for one label; shorten it",
                       DS_MOST_ELEMENTS_A_LABEL);
    return true;
}

bool ds_template_add_text(ds_template *template, const char *text, ds_error *err)
{
    ds_element *element = ds_element_create(DS_TAG_TEXT, text);

    if (!element)
        return ds_fail_memory(err);
    return append(template, element, err) &&
           ds_runs_literal(&element->content, ds_markup_trim(element->text), err);
}

bool ds_template_add_markup(ds_template *template, const char *line, ds_error *err)
{
    ds_errors errors = {NULL, err};
    ds_element *element = ds_markup_parse_line(line, NULL, 0, &errors);

    if (errors.count == 0)
        return append(template, element, err);
    ds_elements_free(element);
    return false;
}

bool ds_template_any(const ds_template *template, ds_visitor *visit, const void *context)
{
    for (int i = 0; i < template->sections.count; i++)
        if (ds_section_any(&template->sections.items[i], visit, context))
            return true;
    return false;
}

static bool is_named(ds_field_ref field, const void *name)
{
    return ds_text_same_name(field.name, name);
}

static bool has_name(const ds_element *element, const void *name)
{
    return ds_element_any_field(element, is_named, name);
}

bool ds_template_names(const ds_template *template, const char *name)
{
    return ds_template_any(template, has_name, name);
}

static bool is_named_symbol(const ds_element *e, const void *context)
{
    (void)context;
    return e->tag == DS_TAG_BARCODE && e->symbology != DS_AUTO &&
           !ds_symbology_takes_gtin(e->symbology) && ds_runs_use(&e->content, DS_FIELD_BARCODE);
}

bool ds_template_names_symbology(const ds_template *template)
{
    return ds_template_any(template, is_named_symbol, NULL);
}

static bool is_loop(const ds_element *e, const void *context)
{
    (void)context;
    return e->tag == DS_TAG_EACH;
}

bool ds_template_has_loop(const ds_template *template)
{
    return ds_template_any(template, is_loop, NULL);
}

void ds_template_free(ds_template *template)
{
    for (int i = 0; i < template->sections.count; i++)
        ds_section_free(&template->sections.items[i]);
    free(template->sections.items);
    ds_markup_free(&template->markup);
}
