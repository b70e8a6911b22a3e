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
    DS_ARRAY(int) pages;
    ds_buffer drawing, pictures; /* of the page in hand */
} ds_pdf;

/* In points, from the page's bottom left corner. */
typedef struct {
    double x, y, width, height;
} ds_pdf_box;

/* These two add to the page in hand. */
bool ds_pdf_add_picture(ds_pdf *pdf, const ds_bitmap *dots, ds_pdf_box box, ds_error *err);
void ds_pdf_add_outline(ds_pdf *pdf, ds_pdf_box box, bool is_dashed);
bool ds_pdf_end_page(ds_pdf *pdf, double width, double height, ds_error *err);

/* A page with only this picture. */
bool ds_pdf_add_page(ds_pdf *pdf, const ds_bitmap *dots, ds_pitch pitch, ds_error *err);
void ds_pdf_end(ds_pdf *pdf);

#endif
