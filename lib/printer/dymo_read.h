/* dymo_read.h - reads a LabelWriter's or a LabelManager's job back into sheets. */
#ifndef DS_PRINTER_DYMO_READ_H
#define DS_PRINTER_DYMO_READ_H

#include "printer/language.h"

enum { DS_DYMO_ROW = 0x16, DS_DYMO_RUNS = 0x17, DS_DYMO_DASHES = 0x99 };

bool ds_dymo_read_job(const uint8_t *bytes, size_t size, ds_pitch pitch, const ds_sink *sink,
                      ds_error *err);
bool ds_dymo550_read_job(const uint8_t *bytes, size_t size, ds_pitch pitch, const ds_sink *sink,
                         ds_error *err);
bool ds_labelmanager_read_job(const uint8_t *bytes, size_t size, ds_pitch pitch,
                              const ds_sink *sink, ds_error *err);

#endif
