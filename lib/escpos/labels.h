/* labels.h - a receipt's strip as labels: one, unless it is longer than they are. */
#ifndef DS_ESCPOS_LABELS_H
#define DS_ESCPOS_LABELS_H

#include "escpos/strip.h"

/* Adds them to the plan, and hands them to the sink. `cuts` is whether the till's cuts count. */
bool ds_escpos_labels_print(const ds_escpos_strip *strip, const ds_escpos_receipt *receipt,
                            bool cuts, ds_error *err);

#endif
