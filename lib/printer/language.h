/* language.h - what a printer language must do. Bars are always sent as raster. */
#ifndef DS_PRINTER_LANGUAGE_H
#define DS_PRINTER_LANGUAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/sheet.h"

typedef struct ds_model ds_model;

/* The printer in the course of one job. */
typedef struct {
    const ds_model *model;
    int64_t labels_sent;
} ds_printer;

typedef struct {
    const char *title;

    /* Whether write_sheet gives the printer the number of copies. If not, it is called for each. */
    bool counts_copies;

    /* Changes dots that the printer would take for a command. May be NULL. */
    void (*disarm)(ds_bitmap *dots);

    /* Each of these adds whole commands, so a job may stop after any sheet. The first sheet's
     * include the set-up. end_job may be NULL, and is not called if nothing was sent. */
    void (*write_sheet)(const ds_printer *printer, const ds_sheet *sheet, ds_buffer *out);
    void (*end_job)(const ds_printer *printer, ds_buffer *out);

    /* Whether a file that starts with these bytes is a job in this language. */
    bool (*opens_job)(const uint8_t *bytes, size_t size);

    /* Turns a raster job back into sheets, whose pitch is 0 unless the job states it. */
    bool (*read_job)(const uint8_t *bytes, size_t size, const ds_sink *sink, ds_error *err);
} ds_language;

extern const ds_language ds_zpl;
extern const ds_language ds_escpos;

/* The language of a job that starts with these bytes, or NULL. */
const ds_language *ds_language_detect(const uint8_t *bytes, size_t size);

#endif
