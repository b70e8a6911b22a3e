/* labelary.h - ZPL as Labelary's routes give it: a PNG, a PDF, or its fields in JSON. */
#ifndef DS_WORKER_LABELARY_H
#define DS_WORKER_LABELARY_H

#include <stdio.h>

#include "json/wire.h"

/* Writes the file to `out`, and gives the answer's fault. The result has "count", and "warnings"
 * as [offset, length, command, message]; or "diagnostics". A label that the ZPL does not have is
 * no fault, and "count" tells of it. labelary_wish.h describes the ask. */
int labelary_answer(const json_t *ask, GBytes *zpl, json_t *result, FILE *out);

/* Lets go of the fonts, which are kept from one answer to the next. */
void labelary_close(void);

#endif
