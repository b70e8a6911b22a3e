/* matrix.h - GS ( k: the symbols that are set up, stored and then printed. */
#ifndef DS_ESCPOS_MATRIX_H
#define DS_ESCPOS_MATRIX_H

#include "escpos/state.h"

ds_escpos_handler ds_escpos_obey_2d;

/* ESC Z and GS k 97, with which other makers print a QR Code at once. */
ds_escpos_handler ds_escpos_print_other_qr;

#endif
