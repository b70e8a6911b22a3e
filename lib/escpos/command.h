/* command.h - where each command of ESC/POS ends, and what kind it is. It keeps no state, so a
 * stream can be framed as it arrives. */
#ifndef DS_ESCPOS_COMMAND_H
#define DS_ESCPOS_COMMAND_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    DS_ESCPOS_UNKNOWN, /* its length is not known either, so only its name has been taken */
    DS_ESCPOS_IDLE,    /* padding, or a control byte that printers pass over */
    DS_ESCPOS_TEXT,
    DS_ESCPOS_PRINTS, /* a picture, a symbol or a page */
    DS_ESCPOS_FEEDS,
    DS_ESCPOS_SETS, /* a mode or a position; or it stores something for later */
    DS_ESCPOS_CUT,  /* or a feed to the next label */
    DS_ESCPOS_DRAWER,
    DS_ESCPOS_BUZZER,
    DS_ESCPOS_QUESTION, /* the sender may wait for an answer */
} ds_escpos_class;

typedef struct {
    const uint8_t *bytes;
    uint64_t size;
    ds_escpos_class class;
    int code; /* the bytes that name it, as by DS_ESCPOS_CODE; the one control byte; 0 for text */
} ds_escpos_command;

#define DS_ESCPOS_CODE(prefix, letter) ((prefix) << 8 | (letter))

/* Whether a whole command, or a run of text or padding, stands at the start of the bytes. If not,
 * command->size is more than `size`, and is the least that it may turn out to be. */
bool ds_escpos_frame(const uint8_t *bytes, size_t size, ds_escpos_command *command);

/* The two bytes from this one on, the lower first. */
static inline int ds_escpos_word(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8;
}

/* As manuals write it: "GS ( k". */
typedef struct {
    char text[16];
} ds_escpos_name;

ds_escpos_name ds_escpos_name_of(const ds_escpos_command *command);

#endif
