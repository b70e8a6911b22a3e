/* letters.h - characters drawn to fill cells. Epson's fonts are not free, so DejaVu Sans Mono
 * stands in. */
#ifndef DS_ESCPOS_LETTERS_H
#define DS_ESCPOS_LETTERS_H

#include "escpos/receipt.h"
#include "type/type.h"

/* Keeps the cells that have been drawn. */
typedef struct ds_escpos_letters ds_escpos_letters;

/* Close it even if this fails. */
bool ds_escpos_letters_open(ds_escpos_letters **letters, ds_error *err);

/* Accepts NULL. */
void ds_escpos_letters_close(ds_escpos_letters *letters);

ds_type *ds_escpos_letters_type(const ds_escpos_letters *letters);

/* Draws a mark's character into its cell, which is its box times `scale` to the nearest dots. */
bool ds_escpos_letters_draw(ds_escpos_letters *letters, const ds_escpos_mark *mark, double scale,
                            ds_bitmap *dots, ds_box cell, const ds_report *report, ds_error *err);

#endif
