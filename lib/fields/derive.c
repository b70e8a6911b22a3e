#include "fields/derive.h"

#include "fields/address.h"
#include "fields/cables.h"
#include "fields/dates.h"
#include "fields/food.h"
#include "fields/goods.h"
#include "fields/lengths.h"
#include "fields/offers.h"
#include "fields/order.h"
#include "fields/taxes.h"
#include "fields/unit_price.h"
#include "fields/weighed.h"

static ds_derivation *const derivations[DS_FIELD_COUNT + 1] = {
#define FIELD(id, function, ...) function,
#include "fields/table.h"
#undef FIELD
};

bool ds_field_is_derived(ds_field field)
{
    return derivations[field] && field != DS_FIELD_INGREDIENTS &&
           derivations[field] != ds_length_add;
}

static bool add_given(const ds_fields *fields, const ds_field_value *value, const ds_filling *to)
{
    bool is_read = to->purpose == DS_FOR_READING || to->purpose == DS_FOR_RICH_TEXT;
    ds_price price;
    ds_error only_words;

    if (is_read && ds_field_is(to->field, DS_WRITTEN) &&
        ds_price_parse(value->meaning, &fields->prices, &price, &only_words))
        return ds_fill_price(fields, to, &price);
    return ds_fill_text(to, to->purpose == DS_FOR_SUMS        ? value->meaning
                            : to->purpose == DS_FOR_RICH_TEXT ? value->marked
                                                              : value->text);
}

bool ds_field_add(const ds_fields *fields, const char *name, const ds_filling *to, bool *is_known)
{
    ds_field_value value = fields->get(fields->context, (ds_field_ref){to->field, name});

    *is_known = value.text || ds_field_is_derived(to->field);
    if (value.text && *value.text && !ds_field_is(to->field, DS_REWORKED))
        return add_given(fields, &value, to);
    return !derivations[to->field] || derivations[to->field](fields, to);
}

bool ds_field_varies(const ds_fields *fields, ds_field_ref field)
{
    for (const ds_field *source = ds_field_sources(field.id); *source != DS_OWN_FIELD; source++)
        if (ds_field_varies(fields, ds_field_ref_to(*source)))
            return true;
    return fields->get(fields->context, field).varies;
}
