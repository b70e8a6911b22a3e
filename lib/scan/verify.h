/* verify.h - read a sheet's EAN/UPC symbols back from its final dots. */
#ifndef DS_SCAN_VERIFY_H
#define DS_SCAN_VERIFY_H

#include <stdbool.h>

#include "base/sheet.h"

/* Fails unless every line through every symbol decodes to the data that it was drawn for. */
bool ds_verify_sheet(const ds_sheet *sheet, ds_error *err);

#endif
