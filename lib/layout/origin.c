#include "layout/origin.h"

typedef struct {
    const ds_fields *fields;
    ds_place *place;
} search;

static bool place_in_any(ds_field_ref field, const void *context)
{
    if (ds_date_field_rest(field.name))
        return false;
    ds_place_in_field(((const search *)context)->place, field.name);
    return true;
}

static bool place_in_varying(ds_field_ref field, const void *context)
{
    return ds_field_varies(((const search *)context)->fields, field) ? place_in_any(field, context)
                                                                     : false;
}

bool ds_label_place(const ds_label *label, const ds_element *element, ds_diagnostic *diagnostic)
{
    search s = {label->fields, &diagnostic->place};

    ds_element_place(element, diagnostic);
    if (ds_element_any_field(element, place_in_varying, &s))
        return true;
    ds_element_any_field(element, place_in_any, &s);
    return false;
}

bool ds_label_bear(ds_label *label, const ds_element *element, ds_error *err)
{
    if (!label->layout->inspector || err->fault != DS_FAULT_INPUT)
        return ds_label_fail_at(label, element, err);
    label->has_borne_faults = true;
    label->speaker = element;
    ds_tell(label->report, err);
    return true;
}
