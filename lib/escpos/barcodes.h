/* barcodes.h - GS k: the linear symbols. */
#ifndef DS_ESCPOS_BARCODES_H
#define DS_ESCPOS_BARCODES_H

#include "escpos/symbols.h"

ds_escpos_handler ds_escpos_print_barcode;

/* Encodes the kind that has this letter in GS k, from A to O. A zero byte follows the data. */
bool ds_escpos_encode_barcode(ds_escpos_symbol *e, int letter, const char *data, int size,
                              ds_error *err);

/* Adds GS1 data with GS for FNC1, and the words under it unless `caption` is NULL. If it
 * `has_checks`, a * stands for the check digit of the value before it. */
void ds_escpos_read_gs1(const char *given, int size, bool has_checks, ds_buffer *data,
                        ds_buffer *caption);

#endif
