/* pdf.h - labels as the pages of a PDF, each at its true size. */
#ifndef DS_IMAGE_PDF_H
#define DS_IMAGE_PDF_H

#include <stdbool.h>
#include <stdio.h>

#include "base/bitmap.h"
#include "base/buffer.h"
#include "base/length.h"

/* Starts as {file}. The caller checks the file for errors. */
typedef struct {
    FILE *file;
    DS_ARRAY(off_t) objects;
} ds_pdf;

bool ds_pdf_add_page(ds_pdf *pdf, const ds_bitmap *dots, ds_pitch pitch, ds_error *err);
void ds_pdf_end(ds_pdf *pdf);

#endif
