/* label_pages.h - labels of one size in a grid on the pages of a PDF. */
#ifndef DS_WORKER_LABEL_PAGES_H
#define DS_WORKER_LABEL_PAGES_H

#include "image/pdf.h"

typedef enum { ALIGN_START, ALIGN_END, ALIGN_CENTRE, ALIGN_JUSTIFY } page_alignment;
typedef enum { BORDER_NONE, BORDER_DASHED, BORDER_SOLID } label_border;

/* Across a page, or down it. Lengths are in points. */
typedef struct {
    double page; /* 0 for just what the labels take */
    double label;
    int count;
    page_alignment alignment;
} page_axis;

typedef struct {
    ds_pdf pdf;
    page_axis across, down;
    label_border border;
    int placed; /* on the page in hand */
} label_pages;

/* A grid that is larger than its page is made smaller, with every dot kept. */
bool label_pages_add(label_pages *pages, const ds_bitmap *dots, ds_error *err);

/* Call it whatever happens. */
bool label_pages_end(label_pages *pages, ds_error *err);

#endif
