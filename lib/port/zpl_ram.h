/* zpl_ram.h - each job stores its files anew, so they go to RAM, lest they wear out a real
 * printer's flash. */
#ifndef DS_PORT_ZPL_RAM_H
#define DS_PORT_ZPL_RAM_H

#include "port/effects.h"

typedef bool ds_zpl_choice(void *context, const ds_zpl_file *file, ds_effect effect);

/* Changes the drive of the chosen files. Gives false if a printer might find a command in what
 * is data here. */
bool ds_zpl_move_to_ram(uint8_t *zpl, size_t size, ds_zpl_choice *is_chosen, void *context);

#endif
