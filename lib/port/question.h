/* question.h - what a program asks of the printer that it takes a port for. */
#ifndef DS_PORT_QUESTION_H
#define DS_PORT_QUESTION_H

#include <stdint.h>

typedef enum {
    DS_NO_QUESTION,

    /* ZPL */
    DS_ASKS_HOST_STATUS, /* whose counts say what has been printed */
    DS_ASKS_ERRORS,
    DS_ASKS_IDENTITY,
    DS_ASKS_MEMORY,
    DS_ASKS_CONFIGURATION,
    DS_ASKS_VARIABLE,
    DS_ASKS_TO_CANCEL,

    /* ESC/POS */
    DS_ASKS_STATUS_NOW,
    DS_ASKS_FOR_NEWS, /* a status now, and another at each change */
    DS_ASKS_PRINTER_ID,
    DS_ASKS_SENSOR,   /* this and the next are answered when all before them has been printed */
    DS_ASKS_FOR_ECHO, /* of four bytes */

    DS_ASKS_VARIABLES, /* of a Zebra, in JSON */
} ds_question_kind;

typedef struct {
    ds_question_kind kind;
    int number;      /* ESC/POS's parameter */
    char text[1024]; /* the variable's name, the JSON object, or the bytes to echo */
} ds_question;

#endif
