/* document.h - the pages of a PDF or PostScript file. */
#ifndef DS_PAGE_DOCUMENT_H
#define DS_PAGE_DOCUMENT_H

#include <stdbool.h>

#include "page/page.h"

bool ds_document_opens(const uint8_t *bytes, size_t size);

/* Leaves the file's position alone. */
bool ds_document_is_pdf(FILE *file);

bool ds_document_read(const ds_page_source *source, ds_error *err);

#endif
