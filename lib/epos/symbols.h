/* symbols.h - the elements barcode and symbol. */
#ifndef DS_EPOS_SYMBOLS_H
#define DS_EPOS_SYMBOLS_H

#include "epos/element.h"

void ds_epos_write_barcode(ds_epos_element *e);
void ds_epos_write_symbol(ds_epos_element *e);

#endif
