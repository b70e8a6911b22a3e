/* list.h - the items of a list inside a row, such as the lines of an order. */
#ifndef DS_FIELDS_LIST_H
#define DS_FIELDS_LIST_H

#include <stdbool.h>

#include "fields/source.h"

enum { DS_MOST_LIST_ITEMS = 10000, DS_MOST_LIST_KEYS = 256 };

/* Each size_t here is a place in the list's texts. */
typedef struct {
    size_t name;
    ds_field field; /* that it stands for */
} ds_list_key;

typedef struct {
    int item, key;
    size_t text, value;
} ds_list_cell;

/* Starts with its first member. Free it whatever happens. */
typedef struct {
    ds_field (*field_of_key)(const char *key);
    int count;
    int item, first, end; /* the current item, and its cells */
    DS_ARRAY(ds_list_cell) cells;
    ds_buffer texts;
    DS_ARRAY(ds_list_key) keys;
} ds_list;

/* From a cell's JSON. An empty cell is an empty list. */
bool ds_list_read(ds_list *list, const char *json, ds_error *err);
void ds_list_free(ds_list *list);

/* Moves to the first item or the next. False after the last. */
bool ds_list_next(ds_list *list);

/* Of the current item: empty if only other items have the field, and with no text if none has. */
ds_field_value ds_list_get(const ds_list *list, ds_field_ref field);

/* A key of the current item that has a value and may change what the item costs; or NULL. */
const char *ds_list_other_charge(const ds_list *list);

#endif
