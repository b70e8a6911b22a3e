#include "json/template_head.h"

#include "markup/head.h"
#include "markup/line.h"

static json_t *texts_json(const GPtrArray *texts)
{
    json_t *all = json_array();

    for (guint i = 0; i < texts->len; i++)
        json_array_append_new(all, json_string(texts->pdata[i]));
    return all;
}

static json_t *questions_json(const ds_head *head)
{
    json_t *all = json_array();

    for (const ds_element *e = head->questions; e; e = e->next) {
        json_t *settings = json_pack("{ss* ss* ss* sb}", "title", e->title, "default", e->value,
                                     "choices", e->choices, "required", e->required);

        if (e->lines > 0)
            json_object_set_new(settings, "lines", json_sprintf("%d", e->lines));
        json_array_append_new(all, json_pack("{ss so}", "name", e->declares, "settings", settings));
    }
    return all;
}

static json_t *samples_json(const ds_head *head)
{
    json_t *all = json_object();

    for (const ds_element *e = head->samples; e; e = e->next) {
        g_autofree char *value = ds_head_sample(head, e->declares);

        json_object_set_new(all, e->declares, json_string(value));
    }
    return all;
}

static bool repeats(const char *markup, size_t size)
{
    g_autofree char *text = g_utf8_make_valid(markup, (gssize)size);
    g_auto(GStrv) lines = g_strsplit(text, "\n", 0);

    for (char **line = lines; *line; line++)
        if (ds_line_opens_with(*line, DS_TAG_EACH))
            return true;
    return false;
}

json_t *json_of_template_head(const char *markup, size_t size, ds_error *err)
{
    ds_head head = {0};
    json_t *result = NULL;

    if (ds_head_read_text(&head, markup, size, err)) {
        const char *title = head.label->title;

        result = json_pack("{ss* ss* ss* so so so so sb}", "title", title && *title ? title : NULL,
                           "counter", head.label->numbering.counter, "serial_start",
                           head.label->numbering.start, "questions", questions_json(&head),
                           "samples", samples_json(&head), "fields", texts_json(head.fields),
                           "files", texts_json(head.files), "repeats", repeats(markup, size));
    }
    ds_head_free(&head);
    return result;
}
