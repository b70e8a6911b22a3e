/* niimbot_read.h - a Niimbot job back to sheets. */
#ifndef DS_PRINTER_NIIMBOT_READ_H
#define DS_PRINTER_NIIMBOT_READ_H

#include "printer/language.h"

bool ds_niimbot_read_job(const uint8_t *bytes, size_t size, ds_pitch pitch, const ds_sink *sink,
                         ds_error *err);

#endif
