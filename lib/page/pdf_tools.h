/* pdf_tools.h - what Ghostscript can take from a PDF without drawing it. */
#ifndef DS_PAGE_PDF_TOOLS_H
#define DS_PAGE_PDF_TOOLS_H

#include <stdbool.h>
#include <stdio.h>

#include "base/error.h"

/* Stores a scratch file in *text. Each page opens with the line "Page N", and only the lines of its
 * own text end in a carriage return. Close it whatever happens, as that of the next function. */
bool ds_pdf_text(FILE *pdf, int first_page, int last_page, const char *scratch_folder, FILE **text,
                 ds_error *err);

/* Stores a PDF of only these pages, which are in rising order, in *part. */
bool ds_pdf_part(FILE *pdf, const int *pages, int count, const char *scratch_folder, FILE **part,
                 ds_error *err);

#endif
