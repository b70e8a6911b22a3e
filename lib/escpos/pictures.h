/* pictures.h - the commands that print or store pictures, and characters of the job's own. */
#ifndef DS_ESCPOS_PICTURES_H
#define DS_ESCPOS_PICTURES_H

#include "escpos/state.h"

extern const ds_escpos_row ds_escpos_picture_commands[];

/* GS ( L and GS 8 L */
ds_escpos_handler ds_escpos_graphics;

/* What the job has defined in place of the character with these bytes, or NULL. */
ds_escpos_art *ds_escpos_own_character(const ds_escpos_state *s, const uint8_t *bytes, int size);

/* Forgets what ESC @ clears, which leaves the pictures that have keys or numbers. */
void ds_escpos_forget_downloads(ds_escpos_state *s);

#endif
