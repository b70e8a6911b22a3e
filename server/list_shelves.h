/* list_shelves.h - the shelves' memories of stored lists, and the end of a list. */
#ifndef DS_SERVER_LIST_SHELVES_H
#define DS_SERVER_LIST_SHELVES_H

#include "base/error.h"
#include "json/wire.h"

/* Gives each worksheet of the list's outline the name of a shelf, unless it has one. */
void list_name_shelves(json_t *list);

/* A text that changes with the shelf's memory; null while that has nothing. Accepts NULL. */
json_t *list_shelf_stamp(const char *name);

/* Its files and memories go too: at once, or else with the last job that can still use them. */
bool list_delete(const json_t *list, ds_error *err);

/* Removes the memories that were kept only for jobs which are gone by now. */
bool list_sweep_shelves(ds_error *err);

#endif
