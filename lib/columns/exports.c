#include "columns/exports.h"

#include <fnmatch.h>
#include <glib.h>
#include <string.h>

#include "base/data.h"

typedef struct {
    ds_columns *columns;
    char system[DS_FOLDED_SIZE];
    bool is_it; /* as far as its signature has been read */
    ds_field field;
    int weight;
} recognition;

static void take(void *context, const ds_data_entry *entry)
{
    recognition *r = context;
    bool is_found = false;

    if (strcmp(entry->section, r->system) != 0) {
        g_strlcpy(r->system, entry->section, sizeof r->system);
        r->is_it = true;
        r->field = DS_OWN_FIELD;
    }
    if (!r->is_it)
        return;

    bool is_signature = strcmp(entry->key, "signature") == 0;
    ds_field field = ds_field_find(entry->key);
    ds_folded pattern = ds_fold(entry->text);

    /* Of a field's headings, the earlier one leads. */
    r->weight = field == r->field ? r->weight - DS_CLEAR_LEAD : DS_BY_EXPORT;
    r->field = field;
    for (ds_column *c = r->columns->all; c < r->columns->all + r->columns->width; c++) {
        if (fnmatch(pattern.text, c->meaning.text, 0) != 0)
            continue;
        is_found = true;
        if (!is_signature)
            c->claims = (ds_heading_claims){{0}};
        if (field != DS_OWN_FIELD)
            ds_claim_field(&c->claims, field, r->weight, false);
        c->is_known |= !is_signature;
    }
    r->is_it = is_found || !is_signature;
    r->columns->is_export |= !is_signature;
}

void ds_exports_recognise(ds_columns *columns)
{
    ds_data_read("exports", take, &(recognition){columns});
}
