#include "fields/checks.h"

#include <string.h>

#include "base/text.h"
#include "fields/dates.h"
#include "fields/offers.h"
#include "table/cells.h"

typedef struct {
    const ds_report *report;
    ds_field field;
} field_report;

static void tell_in_field(void *context, const ds_diagnostic *diagnostic)
{
    const field_report *r = context;
    ds_diagnostic placed = *diagnostic;

    ds_place_in_field(&placed.place, ds_field_name(r->field));
    ds_tell(r->report, &placed);
}

static void check_money(const ds_fields *fields, ds_field field, const char *text,
                        const ds_report *report)
{
    bool may_be_negative = strpbrk(text, "-(\xE2") && ds_field_is(field, DS_WRITTEN);
    ds_price price;
    ds_error told_elsewhere;

    if (field == DS_FIELD_PRICE && ds_cell_is_zero(ds_field_get(fields, field).meaning))
        ds_refuse(report, "zero-price", NULL, NULL, "its price is zero; fill it in");
    else if (may_be_negative && ds_field_read_price(fields, field, &price, &told_elsewhere) &&
             price.money.amount < 0)
        ds_refuse(report, "bad-price", NULL, NULL, "the price %s is negative; correct it",
                  DS_QUOTED(text));
}

static void check(const ds_fields *fields, ds_field field, const ds_report *report)
{
    const ds_field_spec *spec = &ds_field_specs[field];
    const char *text = ds_field_given(fields, field);
    ds_error error;

    if (spec->traits & DS_EXPIRES && ds_date_has_passed(fields, field))
        ds_refuse(report, "date-passed", NULL, NULL, "the date %s has passed; check it",
                  text ? DS_QUOTED(text) : "that its shelf life gives");
    if (!text)
        return;
    if ((spec->traits & DS_BASIC || spec->harm > DS_POORER) && !ds_cell_check(text, &error))
        ds_tell(report, &error);
    else if (field == DS_FIELD_OFFER || field == DS_FIELD_MEMBER_PRICE)
        ds_offer_check(fields, field, report);
    else if (field == DS_FIELD_VALID_UNTIL && ds_date_has_passed(fields, field))
        ds_refuse(report, "offer-ended", NULL, NULL,
                  "the offer ended on %s; check its price and its date", DS_QUOTED(text));
    else if (spec->type == DS_MONEY)
        check_money(fields, field, text, report);
}

void ds_fields_check(const ds_fields *fields, const ds_report *report)
{
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (fields->uses->needs[field])
            check(fields, field, &(ds_report){tell_in_field, &(field_report){report, field}});
}
