/* items.h - the fields inside an [each]. */
#ifndef DS_FIELDS_ITEMS_H
#define DS_FIELDS_ITEMS_H

#include <stdbool.h>

#include "fields/list.h"
#include "fields/source.h"

/* Parts of it point to others, so it stays where it was opened. Free the list whatever happens. */
typedef struct {
    ds_list list;
    const ds_fields *outer;
    ds_fields fields; /* the current item's; and the outer ones, for names that no item has */
} ds_item_fields;

/* The JSON is NULL if there is no list of that name. */
bool ds_item_fields_open(ds_item_fields *items, const ds_fields *outer, const char *name,
                         const char *json, ds_error *err);

bool ds_order_items_open(ds_item_fields *items, const ds_fields *order, ds_error *err);

/* The list whose item these fields are, or NULL. */
const ds_list *ds_list_around(const ds_fields *fields);

#endif
