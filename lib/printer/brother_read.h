/* brother_read.h - reads a Brother QL job back into sheets. */
#ifndef DS_PRINTER_BROTHER_READ_H
#define DS_PRINTER_BROTHER_READ_H

#include "printer/language.h"

bool ds_brother_opens_job(const uint8_t *bytes, size_t size);
bool ds_ptouch_opens_job(const uint8_t *bytes, size_t size);

bool ds_brother_read_job(const uint8_t *bytes, size_t size, ds_pitch pitch, const ds_sink *sink,
                         ds_error *err);

#endif
