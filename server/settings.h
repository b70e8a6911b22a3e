/* settings.h - the options of the shop, and of each printer. An empty name stands for the shop. */
#ifndef DS_SERVER_SETTINGS_H
#define DS_SERVER_SETTINGS_H

#include "server/exchange.h"

bool settings_read(const char *printer, json_t **options, ds_error *err);

/* Database 1 held the settings and the choices that the shop's store has now. */
bool settings_move_from_database(ds_error *err);

#endif
