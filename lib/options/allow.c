#include "options/allow.h"

#include <glib.h>

#include "base/text.h"
#include "base/value.h"

static const char allowable[] =
    "address-incomplete|address-list|all-blank|allergens-unknown|bad-price|barcode-data|by-weight|"
    "code-repeated|column-unused|date-passed|escpos-characters|"
    "escpos-command|escpos-missing|file-left-out|ink-cut-off|labels-alike|"
    "missing-glyph|no-price|no-price-column|no-serial|offer-dearer|offer-ended|"
    "picture-lost|sale-unused|text-cut|too-small|total-differs|word-not-found|zero-price|"
    "zpl-missing|zpl-symbology|zpl-unended";

static char **split(const char *list)
{
    g_autofree char *lower = g_ascii_strdown(list ? list : "", -1);

    return g_strsplit_set(lower, ",;\n ", -1);
}

bool ds_allow_parse(const char *value, void *member, ds_error *err)
{
    g_auto(GStrv) codes = split(value);
    int ignored = 0;

    for (char **code = codes; *code; code++)
        if (**code && !ds_value_choice(*code, allowable, &ignored, err))
            return false;
    *(const char **)member = *value ? value : NULL;
    return true;
}

bool ds_allow_settle(const char *allowed, ds_diagnostic *diagnostic)
{
    ds_diagnostic *d = diagnostic;

    if (d->allowance != DS_MAY_BE_ALLOWED)
        return false;

    g_auto(GStrv) codes = split(allowed);
    if (g_strv_contains((const char *const *)codes, d->code)) {
        d->allowance = DS_WAS_ALLOWED;
        d->level = DS_WARNING;
        return false;
    }

    g_autofree char *value = allowed ? g_strjoin(",", allowed, d->code, NULL) : g_strdup(d->code);
    d->allowance = DS_FIRM;
    ds_text_copy_line(d->allow, sizeof d->allow, value);
    return true;
}
