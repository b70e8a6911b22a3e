/* printer.h - the printers that CUPS finds, and a printer's status and calibration, as JSON. */
#ifndef DS_JSON_PRINTER_H
#define DS_JSON_PRINTER_H

#include <jansson.h>

#include "queue/status.h"
#include "scan/growth.h"

/* Searches, and stores the "devices", with the likely label printers first. */
bool json_of_devices(json_t **result, ds_error *err);

/* The "queue", its "state" and its "faults". The queue's name is empty if it was not found. */
json_t *json_of_status(const char *queue, const printer_status *status);

/* The "options" that make up for the growth. */
json_t *json_of_calibration(const ds_growth *growth);

#endif
