#include "cli/options.h"

#include <stdio.h>

#include "cli/commands.h"
#include "options/spec.h"
#include "printer/models.h"
#include "json/catalogue.h"

static const char *const headings[] = {[DS_FOR_SYMBOLS] = "Barcodes",
                                       [DS_FOR_INPUT] = "The file",
                                       [DS_FOR_LABELS] = "Labels from markup, tables or options",
                                       [DS_FOR_TABLES] = "Tables",
                                       [DS_FOR_DOCUMENTS] = "Documents and pictures",
                                       [DS_FOR_PRINTER] = "The printer",
                                       [DS_FOR_JOB] = "Any job"};

void options_show_help(void)
{
    puts("Options, the same as for lp. Lengths take mm, in, mil, pt or dot.");
    for (int i = 0; i < ds_option_spec_count; i++) {
        const ds_option_spec *spec = &ds_option_specs[i];

        if (i == 0 || spec->scope != spec[-1].scope)
            printf("\n %s:\n", headings[spec->scope]);
        if (!spec->help)
            continue;

        int used = printf("  -o %s=%s", spec->name, ds_option_form(spec));
        printf("%*s%s", ds_max(2, 38 - used), "", spec->help);
        if (spec->initial)
            printf(" (%s)", spec->initial);
        putchar('\n');
    }
}

bool command_options(arguments *args, ds_error *err)
{
    const ds_model *model = NULL;

    if (args->model && !ds_model_find(args->model, &model, err))
        return false;
    if (args->json)
        json_object_update_new(args->result, json_of_options(model));
    else
        options_show_help();
    return true;
}
