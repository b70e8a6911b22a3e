#include <stdio.h>

#include "cli/commands.h"
#include "printer/models.h"
#include "json/catalogue.h"

bool command_models(arguments *args, ds_error *err)
{
    (void)err;
    if (args->json) {
        json_object_update_new(args->result, json_of_models());
        return true;
    }
    printf("%-31s %-8s %6s %7s %9s  %-8s %s\n", "MODEL", "LANGUAGE", "DPI", "DOTS/MM", "HEAD DOTS",
           "MEDIA", "PRINTER");
    for (const ds_model *model = ds_models; model < ds_models + ds_model_count; model++)
        printf("%-31s %-8s %6.1f %7.2f %9d  %-8s %s %s%s\n", model->name, model->language->title,
               model->pitch / 10.0, model->pitch / 254.0, model->head_dots, model->media,
               model->maker, model->title,
               ds_model_sources[model->source].basis == DS_BASIS_ASSUMED ? " (width assumed)" : "");
    return true;
}
