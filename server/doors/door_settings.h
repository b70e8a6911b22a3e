/* door_settings.h - the checks of what a door is set up with, whether by the API, a flag or a
 * backup. */
#ifndef DS_SERVER_DOORS_DOOR_SETTINGS_H
#define DS_SERVER_DOORS_DOOR_SETTINGS_H

#include "server/doors/door.h"

/* Completes them too. `former` is as a kind's `check` takes it. */
bool door_settings_check(json_t *settings, const json_t *former, ds_error *err);

/* That CUPS has the printer, and that it can take the options. A stored door is spared this, since
 * CUPS may start later than the server. */
bool door_settings_check_printer(const json_t *settings, ds_error *err);

#endif
