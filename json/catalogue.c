#include "json/catalogue.h"

#include <string.h>

#include "base/cleanup.h"
#include "base/value.h"
#include "markup/head.h"
#include "options/spec.h"
#include "ppd/sizes.h"
#include "printer/abilities.h"
#include "printer/models.h"
#include "printer/stock.h"
#include "queue/templates.h"
#include "json/json.h"
#include "json/template_head.h"

json_t *json_of_model(const ds_model *model)
{
    const ds_model_source *source = &ds_model_sources[model->source];

    ds_stock usual = {0};

    ds_stock_make(model, (ds_media){0}, NULL, 0, &usual, &(ds_error){0});
    return json_pack("{ss ss ss ss sf so si si ss sb sb sb ss ss}", "name", model->name, "maker",
                     model->maker, "title", model->title, "language", model->language->title, "dpi",
                     model->pitch / 10.0, "dots_per_mm", json_rounded(model->pitch / 254.0, 2),
                     "head_dots", model->head_dots, "widest_paper_mm", model->widest_paper_mm,
                     "media", model->media, "receipts", (model->traits & DS_RECEIPTS) != 0,
                     "cutter", (model->traits & DS_CUTTER) != 0, "tape", usual.is_tape, "basis",
                     ds_basis_name(source->basis), "source", source->title);
}

json_t *json_of_models(void)
{
    json_t *models = json_array();

    for (int i = 0; i < ds_model_count; i++)
        json_array_append_new(models, json_of_model(&ds_models[i]));
    return json_pack("{so}", "models", models);
}

json_t *json_of_model_list(const ds_model_list *list)
{
    json_t *models = json_array();

    for (int i = 0; i < list->count; i++)
        json_array_append_new(models, json_of_model(list->items[i]));
    return json_pack("{so}", "models", models);
}

json_t *json_of_roll(ds_media media)
{
    json_t *names = json_array();

    for (int i = 0; media.roll && *ds_value_choice_name(media.roll->names, i).text; i++)
        if (!strstr(media.roll->names, "mm"))
            json_array_append_new(names,
                                  json_string(ds_value_choice_name(media.roll->names, i).text));
    return json_pack("{ss sf sf so}", "media", ds_roll_name(media).text, "width_mm",
                     media.width_um / 1000.0, "length_mm", media.length_um / 1000.0, "names",
                     names);
}

json_t *json_of_rolls(const ds_model *model)
{
    ds_media media[SIZES_MOST];
    int count = sizes_list(model, media);
    json_t *rolls = json_array();

    for (int i = 0; i < count; i++)
        json_array_append_new(rolls, json_of_roll(media[i]));
    return rolls;
}

static json_t *presets_of(const ds_option_spec *spec, const ds_model *model)
{
    json_t *presets = json_array();
    g_auto(ds_buffer) list = {0};

    if (model)
        ds_option_list_offers(spec, model, &list);
    else
        ds_option_list_presets(spec, &ds_models[0], &list);
    for (int i = 0;; i++) {
        ds_choice_name preset = ds_value_choice_name(ds_buffer_text(&list), i);
        const char *slash = strchr(preset.text, '/');

        if (!*preset.text)
            break;
        json_array_append_new(presets,
                              json_pack("{ss% ss}", "value", preset.text, strcspn(preset.text, "/"),
                                        "title", slash ? slash + 1 : preset.text));
    }
    return presets;
}

static json_t *option_json(const ds_option_spec *spec, const ds_model *model)
{
    static const char *const scopes[] = {[DS_FOR_SYMBOLS] = "symbols",
                                         [DS_FOR_INPUT] = "input",
                                         [DS_FOR_LABELS] = "labels",
                                         [DS_FOR_TABLES] = "tables",
                                         [DS_FOR_DOCUMENTS] = "documents",
                                         [DS_FOR_PRINTER] = "printer",
                                         [DS_FOR_JOB] = "job"};
    static const char *const types[] = {
        [DS_OPTION_SWITCH] = "switch",     [DS_OPTION_INTEGER] = "integer",
        [DS_OPTION_CHOICE] = "choice",     [DS_OPTION_LENGTH] = "length",
        [DS_OPTION_DISTANCE] = "length",   [DS_OPTION_SIZE] = "length",
        [DS_OPTION_QUANTITY] = "quantity", [DS_OPTION_WORD] = "text",
        [DS_OPTION_TEXT] = "text"};
    json_t *object = json_pack("{ss ss ss ss ss ss? ss? so}", "name", spec->name, "applies_to",
                               scopes[spec->scope], "type", types[spec->type], "form",
                               ds_option_form(spec), "help", spec->help, "title", spec->title,
                               "default", spec->initial, "choices", presets_of(spec, model));

    if (spec->type == DS_OPTION_INTEGER)
        json_object_update_new(object,
                               json_pack("{si si}", "least", spec->least, "most", spec->most));
    return object;
}

json_t *json_of_options(const ds_model *model)
{
    json_t *options = json_array();

    for (int i = 0; i < ds_option_spec_count; i++)
        if (ds_option_specs[i].help && (!model || ds_model_takes(model, ds_option_specs[i].name)))
            json_array_append_new(options, option_json(&ds_option_specs[i], model));
    return json_pack("{so}", "options", options);
}

static int least_tape_mm(const char *markup)
{
    ds_head head = {0};
    bool ok = ds_head_read_text(&head, markup, strlen(markup), &(ds_error){0});
    int mm = ok ? head.label->least_tape.amount / 1000 : 0;

    ds_head_free(&head);
    return mm;
}

json_t *json_of_templates(const char *folder)
{
    g_autoptr(GPtrArray) installed = templates_installed(folder);
    json_t *all = json_array();

    for (int i = 0; i < ds_built_in_template_count; i++) {
        g_autofree char *description = templates_describe(&ds_built_in_templates[i]);

        json_array_append_new(all,
                              json_pack("{ss sb ss si}", "name", ds_built_in_templates[i].name,
                                        "built_in", true, "description", description, "min_tape_mm",
                                        least_tape_mm(ds_built_in_templates[i].markup)));
    }
    for (guint i = 0; i < installed->len; i++) {
        const char *name = installed->pdata[i];
        g_autofree char *path = g_strdup_printf("%s/%s.label", folder, name);
        ds_error told_when_it_is_used;
        json_auto_t *template = json_of_template(folder, name, &told_when_it_is_used);

        json_array_append_new(all,
                              json_pack("{so sb so sO*}", "name", json_bytes(name, strlen(name)),
                                        "built_in", false, "path", json_bytes(path, strlen(path)),
                                        "title", json_object_get(template, "title")));
    }
    return json_pack("{so}", "templates", all);
}

json_t *json_of_markup(const char *name, bool built_in, const char *markup, size_t size,
                       ds_error *err)
{
    json_t *template = json_of_template_head(markup, size, err);

    if (template)
        json_object_update_new(template,
                               json_pack("{so sb so}", "name", json_bytes(name, strlen(name)),
                                         "built_in", built_in, "markup", json_bytes(markup, size)));
    return template;
}

json_t *json_of_template(const char *folder, const char *name, ds_error *err)
{
    g_auto(ds_buffer) markup = {0};
    bool built_in = false;

    if (!ds_files_load_template(&(ds_files){folder}, &(ds_options){0}, name, &markup, &built_in,
                                err))
        return NULL;
    return json_of_markup(name, built_in, ds_buffer_text(&markup), markup.size, err);
}
