#include "columns/remarks.h"

#include <string.h>

#include "base/text.h"
#include "columns/cells.h"
#include "columns/claims.h"

/* A note is read as if it headed a column. NULL if it changes nothing. */
static const char *advice_for(const char *note, const ds_field_uses *uses)
{
    ds_heading meaning = ds_heading_read(note);

    if (uses->needs[DS_FIELD_PRICE] && ds_heading_says(&meaning, DS_SENSE(TAX)) &&
        ds_heading_excludes_tax(&meaning))
        return "give the price with tax";
    if (uses->needs[DS_FIELD_PRICE] && meaning.amount[0] && meaning.senses &&
        (meaning.senses & ~(DS_SENSE(NOTHING) | DS_SENSE(PRICE))) == 0)
        return "move it to a column headed \"Sold by\"";
    if (!uses->names[DS_FIELD_INGREDIENTS])
        return NULL;

    ds_heading_claims claims = ds_claims_of(note, &meaning);
    if (claims.weights[DS_FIELD_MAY_CONTAIN] || claims.weights[DS_FIELD_ALLERGENS] ||
        ds_after_listed("warning", meaning.text))
        return "move what it names to a column headed \"Allergens\" or \"May contain\"";
    return NULL;
}

static bool is_shown(const ds_columns *columns, const ds_field_uses *uses, int column)
{
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (uses->needs[field] && ds_columns_fill(columns, field, column))
            return true;
    return false;
}

void ds_remarks_check(const ds_columns *columns, ds_rows *rows, const ds_field_uses *uses,
                      const ds_report *report)
{
    for (int i = 0; i < columns->width; i++) {
        if (!columns->all[i].claims.weights[DS_FIELD_NOTE] || is_shown(columns, uses, i))
            continue;
        DS_EACH_ROW (columns, rows) {
            const char *note = ds_rows_cell(rows, i);
            const char *advice = *note ? advice_for(note, uses) : NULL;

            if (!advice)
                continue;
            ds_refuse(report, "column-unused", NULL, NULL,
                      "%s says %s in row %d, and does not print; %s",
                      ds_columns_title(columns, i).text, DS_QUOTED(note), rows->number, advice);
            break;
        }
    }
}
