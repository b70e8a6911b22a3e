/* pdf417.h - recognise a row of a PDF417 (ISO/IEC 15438) on a scan line, and read the symbol. */
#ifndef DS_SCAN_PDF417_H
#define DS_SCAN_PDF417_H

#include <stdbool.h>

#include "scan/found.h"

/* Looks like a start pattern, codewords and a stop? Then gives the number of their elements;
 * else 0. The widths are as for ds_ean_decode. */
int ds_pdf417_row_elements(const double *widths, int count);

/* Reads the whole symbol, given its view, the line, and the edges of such a row in *found.
 * Uses `line` for scans of its own. */
bool ds_pdf417_read(ds_found *found, int elements, ds_line *line);

#endif
