/* real_printer.h - the printer behind a door, in the terms in which other programs ask about it. */
#ifndef DS_SERVER_DOORS_REAL_PRINTER_H
#define DS_SERVER_DOORS_REAL_PRINTER_H

#include "port/answers.h"
#include "queue/queue.h"
#include "queue/status.h"
#include "server/doors/door.h"

typedef struct {
    char name[QUEUE_NAME_SIZE];
    bool speaks_zpl, speaks_escpos, has_no_proof;
    bool takes_text_as_receipt;
    int dpi, width_dots, length_dots;
    const ds_model *model;
    ds_media roll; /* that its jobs need; it has no width if any will do */
} real_printer;

/* If it fails, *printer is still filled, as for a Zebra with labels of 4 by 6 inches. */
bool real_printer_find(const door *d, const char *queue, real_printer *printer, ds_error *err);

/* As door_status gives it, with a fault if the roll would make the door's jobs fail. */
printer_status real_printer_status(const real_printer *printer);

/* The same, with no formats held. */
ds_printer_state real_printer_state(const real_printer *printer);

/* A job has shown that it does not tell what it has printed. */
void real_printer_note_silence(const real_printer *printer);

#endif
