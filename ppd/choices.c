#include "ppd/choices.h"

#include "base/value.h"
#include "job/option_table.h"
#include "printer/abilities.h"

static void write_listed(FILE *out, const char *keyword, const char *choices)
{
    while (*choices) {
        int length = (int)strcspn(choices, "|");

        fprintf(out, "*%s %.*s: \"\"\n", keyword, length, choices);
        choices += length + (choices[length] == '|');
    }
}

/* The sizes at which this head can print EAN/UPC. */
static void write_module_widths(FILE *out, const char *keyword, ds_pitch pitch)
{
    const ds_symbology_spec *ean = ds_symbology_get(DS_EAN13);

    for (int dots = ds_dots_ceil(ean->min_um, pitch); dots <= ds_dots_floor(ean->max_um, pitch);
         dots++)
        fprintf(out, "*%s %ddot/%d dots (%.3f mm): \"\"\n", keyword, dots, dots,
                ds_mm(dots, pitch));
}

static void write_option(FILE *out, const ds_option_spec *spec, const ds_model *model)
{
    ds_keyword name = ds_option_keyword(spec);
    const char *keyword = name.text;

    fprintf(out, "*OpenUI *%s/%s: PickOne\n", keyword, spec->dialog_label);
    fprintf(out, "*OrderDependency: 20 AnySetup *%s\n", keyword);
    fprintf(out, "*Default%s: " DS_UNCHOSEN "\n", keyword);
    fprintf(out, "*%s " DS_UNCHOSEN "/Default: \"\"\n", keyword);
    if (spec->dialog_choices)
        write_listed(out, keyword, spec->dialog_choices);
    else if (strcmp(spec->name, "raster-format") == 0)
        write_listed(out, keyword, model->language->formats);
    else if (strcmp(spec->name, "module-width") == 0)
        write_module_widths(out, keyword, model->pitch);
    fprintf(out, "*CloseUI: *%s\n", keyword);
    if (ds_value_is(spec->value_hint, "LENGTH|PERCENT|SPEED") ||
        strcmp(spec->name, "cut-every") == 0)
        fprintf(out, "*Custom%s True/Other: \"pop\"\n*ParamCustom%s Value/%s: 1 string 1 16\n",
                keyword, keyword, spec->dialog_label);
}

void choices_write(FILE *out, const ds_model *model)
{
    fputs("*OpenGroup: Label/Label\n", out);
    for (int i = 0; i < ds_option_spec_count; i++)
        if (ds_option_specs[i].dialog_label && ds_model_takes(model, ds_option_specs[i].name))
            write_option(out, &ds_option_specs[i], model);
    fputs("*CloseGroup: Label\n", out);
}
