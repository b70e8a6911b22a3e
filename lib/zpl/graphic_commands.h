/* graphic_commands.h - the commands that carry, store and recall pictures. */
#ifndef DS_ZPL_GRAPHIC_COMMANDS_H
#define DS_ZPL_GRAPHIC_COMMANDS_H

#include "zpl/state.h"

extern const ds_zpl_action ds_zpl_graphic_actions[];

/* The name that a command's first parameter gives, without its device and extension. */
ds_zpl_word ds_zpl_stored_name(const ds_zpl_command *command);

/* Fails if a file's last command is a ~DG or ~DY whose data has not ended. A printer would wait for
 * the rest, and whatever labels followed are lost. */
bool ds_zpl_check_last_command(const ds_zpl_command *command, ds_error *err);

/* Counts more memory for stored things, and fails at the limits. */
bool ds_zpl_reserve_storage(ds_zpl_state *state, GHashTable *store, size_t bytes, ds_error *err);

/* Saves the format's fields under the name that ^IS gave, and adds their memory to `bytes`. */
bool ds_zpl_save_image(ds_zpl_state *state, size_t *bytes, ds_error *err);

#endif
