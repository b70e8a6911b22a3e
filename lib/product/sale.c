#include "product/sale.h"

#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "table/cells.h"
#include "value/date_cell.h"

/* A sale counts on its first day and its last. */
static bool allows(const char *text, bool is_end, const ds_product_rules *rules, bool *is_allowed,
                   ds_error *err)
{
    int today = ds_day_number(&rules->today);
    int allowing = 0;

    *is_allowed = true;
    if (ds_cell_means_nothing(text) || ds_cell_is_zero(text))
        return true;

    ds_date_readings d = ds_date_read(text, rules->locale);
    for (int i = 0; i < d.count; i++)
        allowing += is_end ? today <= d.days[i] : today >= d.days[i];
    *is_allowed = allowing > 0;
    if (d.count == 0)
        return ds_fail(err, "sale-date",
                       "the sale's date %s cannot be read; write it as 2026-12-25",
                       DS_QUOTED(text));
    if (allowing > 0 && allowing < d.count)
        return ds_fail_option(err, "sale-date", "locale",
                              "the sale's date %s could have its day or its month first; say which "
                              "with locale= (en_GB or en_US), or write it as 2026-12-25",
                              DS_QUOTED(text));
    return true;
}

/* Gives the end of "2026-03-01/2026-03-07" or "01.03.-07.03.2026", and copies out the start. */
static const char *split_period(const char *period, char *start, size_t room)
{
    static const char *const joints[] = {" - ", " – ", " bis ", " to ", " t/m ", "–"};
    const char *joint = NULL;
    size_t size = 1;

    for (int i = 0; i < DS_COUNT(joints) && !joint; i++) {
        joint = strstr(period, joints[i]);
        size = joint ? strlen(joints[i]) : 1;
    }
    if (!joint)
        joint = strchr(period, strchr(period, '-') == strrchr(period, '-') ? '-' : '/');
    snprintf(start, room, "%.*s", (int)(joint ? (size_t)(joint - period) : strlen(period)), period);
    if (!joint)
        return "(no end)";

    /* A start with no year has the end's, or in a sale over New Year the one before. */
    ds_date_readings last = ds_date_read(joint + size, &ds_plain_locale);
    if (ds_text_ends(start, ".") && strlen(start) <= 6 && strchr(start, '.')[1] &&
        last.count == 1) {
        long month = strtol(strchr(start, '.') + 1, NULL, 10);

        ds_text_append(start, room, "%d",
                       last.days[0] / 10000 - (month > last.days[0] / 100 % 100));
    }
    return joint + size;
}

static const char *value_of(const ds_product *product, ds_field field)
{
    return ds_product_has(product, field) ? product->cells[field].value : "";
}

enum { LONGEST_DATE = 64 };

const char *ds_sale_last_day(const ds_product *product)
{
    const char *period = value_of(product, DS_FIELD_SALE_PERIOD);

    return *period ? split_period(period, (char[LONGEST_DATE]){0}, LONGEST_DATE)
                   : value_of(product, DS_FIELD_SALE_END);
}

static const char *first_day_of(const ds_product *product, char room[LONGEST_DATE])
{
    if (!ds_product_has(product, DS_FIELD_SALE_PERIOD))
        return value_of(product, DS_FIELD_SALE_START);
    split_period(value_of(product, DS_FIELD_SALE_PERIOD), room, LONGEST_DATE);
    return room;
}

bool ds_sale_is_on(const ds_product *product, const ds_product_rules *rules, bool *is_on,
                   ds_error *err)
{
    char first_day[LONGEST_DATE];
    bool has_begun = true;
    bool lasts = true;

    *is_on = false;
    if (ds_cell_means_no(ds_product_text(product, DS_FIELD_ON_SALE)))
        return true;
    if (!allows(first_day_of(product, first_day), false, rules, &has_begun, err) ||
        !allows(ds_sale_last_day(product), true, rules, &lasts, err))
        return false;
    *is_on = has_begun && lasts;
    return true;
}

bool ds_sale_is_ahead(const ds_product *product, const ds_product_rules *rules)
{
    char first_day[LONGEST_DATE];
    bool has_begun = true;
    ds_error ignored;

    return allows(first_day_of(product, first_day), false, rules, &has_begun, &ignored) &&
           !has_begun;
}

bool ds_sale_has_begun(const ds_product *product, const ds_product_rules *rules, bool *has_begun,
                       ds_error *err)
{
    return allows(value_of(product, DS_FIELD_SALE_START), false, rules, has_begun, err);
}
