/* option_table.h - every option, declared once for the parser, --help and the PPDs. */
#ifndef DS_JOB_OPTION_TABLE_H
#define DS_JOB_OPTION_TABLE_H

#include <stdbool.h>

#include "job/settings.h"

/* The attribute of our PPDs that names the model. */
#define DS_PPD_MODEL "dotsnapModel"

/* The choice in a print dialog that leaves an option unset. */
#define DS_UNCHOSEN "Auto"

typedef struct {
    const char *name;       /* one that ends in NAME stands for a family, and has no setter */
    const char *value_hint; /* "TEXT" if the value may hold spaces */
    const char *help;
    bool (*set)(ds_settings *settings, const char *name, const char *value, ds_error *err);

    /* For options that print dialogs show. The choices are "value|value/Label|..."; if there are
     * none, they depend on the model. */
    const char *dialog_label;
    const char *dialog_choices;
} ds_option_spec;

extern const ds_option_spec ds_option_specs[];
extern const int ds_option_spec_count;

typedef struct {
    char text[40];
} ds_keyword;

/* The option's name in a PPD: its own in CamelCase, or PageSize for media. */
ds_keyword ds_option_keyword(const ds_option_spec *spec);

/* By name or by keyword; NULL if the option is not ours. */
const ds_option_spec *ds_option_find(const char *name);

#endif
