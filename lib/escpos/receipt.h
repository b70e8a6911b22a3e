/* receipt.h - what a till has put on the paper between two cuts, in the till's own dots. */
#ifndef DS_ESCPOS_RECEIPT_H
#define DS_ESCPOS_RECEIPT_H

#include <stdbool.h>

#include "base/sheet.h"
#include "symbol/symbol.h"

/* It is shared, since a stored picture may be printed many times. */
typedef struct {
    ds_sheet sheet;    /* a picture in its own dots, or a symbol in those of the head */
    ds_symbol *symbol; /* NULL for a picture */
    int module_dots;
} ds_escpos_art;

ds_escpos_art *ds_escpos_art_new(void);
ds_escpos_art *ds_escpos_art_hold(ds_escpos_art *art);
/* Accepts NULL. */
void ds_escpos_art_release(void *art);

typedef struct {
    enum {
        DS_ESCPOS_BLANK, /* a space, which only gives its line a height */
        DS_ESCPOS_LETTER,
        DS_ESCPOS_PICTURE,
        DS_ESCPOS_SYMBOL,
        DS_ESCPOS_BLACK,
        DS_ESCPOS_NEGATIVE /* of what is there already */
    } kind;
    ds_box box;
    int turns;
    uint32_t character;
    bool bold;
    ds_escpos_art *art; /* which the mark holds */
    int64_t offset;     /* of the command that made it */
} ds_escpos_mark;

typedef DS_ARRAY(ds_escpos_mark) ds_escpos_marks;

/* Leaves the array empty. */
void ds_escpos_marks_free(ds_escpos_marks *marks);

/* The box around them all. */
ds_box ds_escpos_marks_box(const ds_escpos_marks *marks);

typedef struct {
    int number; /* from 1 */
    ds_escpos_marks marks;
    int length; /* that has been fed */
    bool is_cut;
    unsigned pulses_before, pulses_after;
} ds_escpos_receipt;

#endif
