/* catalogue.h - the models, the options and the templates as JSON. */
#ifndef DS_JSON_CATALOGUE_H
#define DS_JSON_CATALOGUE_H

#include <jansson.h>

#include "input/files.h"
#include "printer/model_search.h"

/* Each of these is an object with one list. */
json_t *json_of_model(const ds_model *model);
json_t *json_of_models(void);
json_t *json_of_model_list(const ds_model_list *list);

/* Its value of media=, its size, and the names on its maker's boxes. */
json_t *json_of_roll(ds_media media);

/* The usual ones of the model. */
json_t *json_of_rolls(const ds_model *model);

json_t *json_of_options(const ds_model *model); /* with NULL, those of any model */
json_t *json_of_templates(const char *folder);

/* A template's "name", its "markup", whether it is "built_in", and what json/template_head.h tells.
 * NULL if these fail. */
json_t *json_of_markup(const char *name, bool built_in, const char *markup, size_t size,
                       ds_error *err);
json_t *json_of_template(const char *folder, const char *name, ds_error *err);

#endif
