/* identify.h - the model of a printer, from what it says of itself. */
#ifndef DS_PRINTER_IDENTIFY_H
#define DS_PRINTER_IDENTIFY_H

#include "printer/model_search.h"

typedef struct {
    ds_model_list models; /* that it may be, the likeliest first; none for an office printer */
    bool is_sure;         /* there is one, and the printer has given its very name */
} ds_identity;

/* Takes its IEEE 1284 device ID, and the make and model that CUPS has. Either may be empty. */
ds_identity ds_identify(const char *device_id, const char *make_and_model);

#endif
