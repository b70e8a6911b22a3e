/* origin.h - gives a problem with an element its place: the line, and the field that fills it. */
#ifndef DS_LAYOUT_ORIGIN_H
#define DS_LAYOUT_ORIGIN_H

#include <stdbool.h>

#include "layout/item.h"

/* Gives whether any of the element's fields may differ from one label to the next. */
bool ds_label_place(const ds_label *label, const ds_element *element, ds_diagnostic *diagnostic);

/* The same for an error that has been filled. It is false. */
static inline bool ds_label_fail_at(const ds_label *label, const ds_element *element, ds_error *err)
{
    ds_label_place(label, element, err);
    return false;
}

/* For a fault that drawing can go on from. It fails as the last does, unless there is an inspector:
 * then it is reported, and this is true. */
bool ds_label_bear(ds_label *label, const ds_element *element, ds_error *err);

#endif
