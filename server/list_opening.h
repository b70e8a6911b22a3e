/* list_opening.h - has a worker look into a list's file, and changes a list by its versions. */
#ifndef DS_SERVER_LIST_OPENING_H
#define DS_SERVER_LIST_OPENING_H

#include "server/order.h"

/* The outline of the order's file. It stays NULL if that is no list, and the answer then says so.
 */
bool list_outline_order(exchange *x, const order *o, json_t **outline, ds_error *err);

/* The same for a worksheet of a stored list, or with NULL for the one that it opens with. */
bool list_outline(const json_t *list, const char *sheet, json_t **outline, ds_error *err);

/* Gives a list that has none its outline, and sorts what it has into the worksheet that is for. */
void list_take_outline(json_t *list, json_t *outline);

/* Finds a list, and sees that it has its outline. */
bool list_open(const char *id, json_t **list, ds_error *err);

/* Changes an open list. It leaves *is_changed false if there is nothing to store. */
typedef bool list_editor(exchange *x, json_t *list, void *context, bool *is_changed, ds_error *err);

/* Stores what the editor makes of the request's list, which must have that version unless it is
 * NULL. If somebody else is quicker, the editor is called again. */
bool list_edit(exchange *x, const char *version, list_editor *edit, void *context, json_t **list,
               ds_error *err);

#endif
