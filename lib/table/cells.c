#include "table/cells.h"

#include <string.h>

#include "base/text.h"
#include "base/value.h"

bool ds_cell_means_nothing(const char *text)
{
    return !*text || (strlen(text) <= 4 &&
                      ds_value_is(text, "null|n/a|n.a.|na|nan|nil|none|-|--|---|–|—|\\N"));
}

bool ds_cell_check(const char *text, ds_error *err)
{
    if (strcmp(text, DS_NO_RESULT) == 0)
        return ds_fail(err, "cell-error",
                       "a formula has no stored result; open the workbook in a spreadsheet "
                       "program and save it again");
    if ((*text == '#' &&
         (ds_text_ends(text, "!") || ds_text_ends(text, "?") ||
          ds_value_is(text, "#N/A|#NV|#N/D|#N/B") || ds_text_starts(text, "###"))) ||
        ds_text_starts(text, "Err:5"))
        return ds_fail(err, "cell-error",
                       "a cell shows the spreadsheet's error %s; correct its formula",
                       DS_QUOTED(text));
    return true;
}

bool ds_cell_is_zero(const char *text)
{
    return strchr(text, '0') && !strpbrk(text, "123456789");
}

bool ds_cell_means_yes(const char *text)
{
    return ds_value_is(text, "y|yes|true|1|x|j|ja|wahr|oui|vrai|si|sí|sì|sim|tak|да|evet|ya|có");
}

bool ds_cell_means_no(const char *text)
{
    return *text &&
           ds_value_is(text,
                       "n|no|false|0|nein|falsch|non|faux|não|nee|nej|nie|нет|hayır|tidak|không");
}
