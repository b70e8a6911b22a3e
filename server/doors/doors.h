/* doors.h - the doors that this server has, from its flags and from its store. */
#ifndef DS_SERVER_DOORS_DOORS_H
#define DS_SERVER_DOORS_DOORS_H

#include "base/error.h"
#include "json/wire.h"

/* Fails only if a flag's door cannot open. Stop the doors whatever happens. */
bool doors_start(json_t *flagged, ds_error *err);
void doors_stop(void);

/* Opens and closes doors until they are those of the store, and tries again those that failed. */
void doors_follow_store(void);

/* As the API shows them. */
json_t *doors_list(void);

/* With an id of 0 it makes a door. In the patch, null removes a setting. If it fails, nothing has
 * changed. */
bool doors_change(int id, json_t *patch, json_t **shown, ds_error *err);
bool doors_remove(int id, ds_error *err);

#endif
