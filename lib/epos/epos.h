/* epos.h - a request in Epson's ePOS-Print XML, as ESC/POS.
 *
 * Text goes as UTF-8, so the result is for lib/escpos to draw, and not for a printer. */
#ifndef DS_EPOS_EPOS_H
#define DS_EPOS_EPOS_H

#include "base/buffer.h"

enum { DS_EPOS_MOST_ID_BYTES = 100 };

typedef struct {
    ds_buffer commands;
    bool opens_drawer, prints;          /* with neither, it only asks for the status */
    char id[DS_EPOS_MOST_ID_BYTES + 1]; /* its printjobid, as one line; may be empty */
} ds_epos_request;

/* The SOAP envelope may be left out. Free the commands whatever happens. */
bool ds_epos_read(const char *xml, size_t size, ds_epos_request *request, ds_error *err);

#endif
