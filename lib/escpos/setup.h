/* setup.h - what a job's commands are obeyed for: its file, and the paper that it meets. */
#ifndef DS_ESCPOS_SETUP_H
#define DS_ESCPOS_SETUP_H

#include <stdbool.h>
#include <stdio.h>

#include "base/cancel.h"
#include "base/length.h"
#include "symbol/settings.h"
#include "type/type.h"

/* In the till's dots: its usual papers of 58, 80 and 112 mm, and the limit. */
enum {
    DS_ESCPOS_NARROW = 384,
    DS_ESCPOS_USUAL = 576,
    DS_ESCPOS_WIDE = 832,
    DS_ESCPOS_WIDEST = 2048
};

typedef struct {
    int width;    /* that the till prints on, in its dots */
    double scale; /* the head's dots in one of those */
    int margin;   /* of paper on either side of that, in the head's dots */
    ds_pitch pitch;
} ds_escpos_paper;

typedef struct {
    FILE *file;
    const char *encoding; /* of text whose code page is unstated or unknown; may be NULL */
    const ds_symbol_settings *symbol_settings;
    ds_type *type;
    ds_cancel cancel;
    ds_escpos_paper paper;
} ds_escpos_setup;

/* dotsnap's own functions of GS ( Q. Each has 1 to begin or 0 to end, and a rule then its place, in
 * two bytes, and its style. */
enum { DS_ESCPOS_UPRIGHT = 'v', DS_ESCPOS_TURN = 'r' };

#endif
