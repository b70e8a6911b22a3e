#include "markup/element.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

ds_element *ds_element_create(ds_tag tag, const char *text)
{
    size_t size = strlen(text) + 1;
    ds_element *element = calloc(1, sizeof *element + size);

    if (element) {
        element->tag = tag;
        element->text = memcpy(element + 1, text, size);
    }
    return element;
}

void ds_elements_free(ds_element *first)
{
    while (first) {
        ds_element *next = first->next;

        ds_elements_free(first->first);
        ds_elements_free(first->otherwise);
        ds_runs_free(&first->content);
        ds_runs_free(&first->bold_words);
        ds_runs_free(&first->field_width);
        for (int i = 0; i < first->symbol_setting_count; i++)
            ds_runs_free(&first->symbol_settings[i].runs);
        free(first);
        first = next;
    }
}

static bool any_field(const ds_runs *runs, bool (*visit)(ds_field_ref field, const void *context),
                      const void *context)
{
    for (int i = 0; i < runs->list.count; i++)
        if (runs->list.items[i].kind != DS_RUN_LITERAL &&
            visit((ds_field_ref){runs->list.items[i].field, runs->list.items[i].text}, context))
            return true;
    return false;
}

bool ds_element_any_field(const ds_element *element,
                          bool (*visit)(ds_field_ref field, const void *context),
                          const void *context)
{
    if (element->condition.subject)
        return visit((ds_field_ref){element->condition.field, element->condition.subject}, context);
    if (any_field(&element->content, visit, context) ||
        any_field(&element->bold_words, visit, context) ||
        any_field(&element->field_width, visit, context))
        return true;
    for (int i = 0; i < element->symbol_setting_count; i++)
        if (any_field(&element->symbol_settings[i].runs, visit, context))
            return true;
    return false;
}

static bool is_field(ds_field_ref field, const void *wanted)
{
    return field.id == *(const ds_field *)wanted;
}

bool ds_element_uses(const ds_element *element, ds_field field)
{
    return ds_element_any_field(element, is_field, &field);
}

bool ds_element_is_whole(const ds_element *element)
{
    return element->whole || ds_runs_use(&element->content, DS_FIELD_INGREDIENTS);
}

bool ds_font_is_file(const char *font)
{
    return font && (ds_text_ends(font, ".ttf") || ds_text_ends(font, ".otf"));
}

void ds_element_place(const ds_element *element, ds_diagnostic *diagnostic)
{
    if (element->line == 0)
        return;
    diagnostic->place.line = element->line;
    diagnostic->place.column = element->column;
    ds_place_in_file(&diagnostic->place, element->file);
}
