/* answers.h - what a Zebra or an Epson would say, if it were in the real printer's state. */
#ifndef DS_PORT_ANSWERS_H
#define DS_PORT_ANSWERS_H

#include "base/buffer.h"
#include "port/question.h"

typedef struct {
    const char *name; /* of the queue */
    unsigned faults;  /* as in a ds_status */
    int dpi;          /* that ZPL is taken to be written for */
    int width_dots, length_dots;
    int formats_held;    /* sent, and not yet known to be printed */
    bool never_confirms; /* so a label counts as printed once the printer has been sent it */
} ds_printer_state;

/* Adds nothing if a printer would not answer. */
void ds_answer(const ds_question *question, const ds_printer_state *state, ds_buffer *out);

#endif
