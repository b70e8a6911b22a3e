/* sheet.h - one label as the head will burn it. Nothing scales a sheet.
 *
 * The word means only this. A workbook has worksheets, and a document has pages. */
#ifndef DS_BASE_SHEET_H
#define DS_BASE_SHEET_H

#include <stdbool.h>

#include "base/bitmap.h"
#include "base/buffer.h"
#include "base/length.h"
#include "base/media.h"

/* A symbol on a sheet, with all that it takes to read it back from the finished dots. It holds no
 * pointers, so that sheets can wait in a file. */
typedef struct {
    ds_box area; /* quiet zones and text included */
    ds_box bars; /* of a linear symbol, with white at both ends; or the modules of any other */
    int turns;
    bool inverse; /* white on black */

    int symbology; /* a ds_symbology */
    char data[80]; /* its start, which is the whole of an EAN/UPC */
    uint64_t data_hash, modules_hash;
    int module_dots, reduction_dots;
    int columns, rows; /* 0 for a linear symbol */
    int least_lines;   /* of a linear symbol: how many lines of dots along it must read */
} ds_placed_symbol;

enum { DS_PULSE_PIN2 = 1, DS_PULSE_PIN5 = 2 };

/* How a sheet lies on a tape, for previews; zeros on any other stock. */
typedef struct {
    int turns;       /* that it has had to run along the feed */
    int width_dots;  /* of the tape itself */
    int unused_rows; /* at its two ends together, beyond the sheet */
} ds_tape;

typedef struct {
    ds_bitmap dots;
    ds_pitch pitch;
    ds_media media; /* what it was laid out for; zeros mean the job's */
    int copies;
    int across; /* labels side by side on it, if more than one */
    ds_tape tape;
    bool cut;       /* after it, whatever the job's settings say */
    bool drawer;    /* opens the cash drawer after it */
    bool continues; /* the next sheet is the rest of the same receipt */
    bool is_notice; /* it speaks of the job, and prints once however many copies the job has */
    unsigned pulses_before, pulses_after; /* that a till sent to the drawers, as DS_PULSE_ bits */
    DS_ARRAY(ds_placed_symbol) symbols;
} ds_sheet;

/* How many labels leave the printer with each copy. */
static inline int ds_sheet_labels(const ds_sheet *sheet)
{
    return sheet->continues ? 0 : sheet->across > 1 ? sheet->across : 1;
}

/* What sheets are printed on. */
typedef struct {
    ds_pitch pitch;
    int width_dots;  /* what the head can reach of the paper */
    int paper_dots;  /* the paper's own width, which may be more */
    int length_dots; /* 0 on a roll, where the length follows the content */
    bool continuous; /* there are no label edges, so white at the end need not be fed */
    ds_media media;

    /* Where the printer cannot reach a label's ends: its own length, and what is lost at the top.
     */
    int paper_rows, top_rows;
    int most_rows; /* of a sheet, if the printer takes fewer than there may be */
    int turns;     /* the way that such labels are read, unless the job says */
    bool is_round; /* likewise */
    bool is_tape;  /* what is on it runs along the feed, and is as large as its width allows */
} ds_stock;

ds_tape ds_stock_tape(const ds_stock *stock);

/* CUPS's own limit. */
enum { DS_MOST_COPIES = 9999 };

/* The longest sheet; ZPL cannot say more. */
enum { DS_SHEET_MOST_ROWS = 32000 };

/* Takes the sheets of a job in turn. It may change a sheet, which stays the caller's. */
typedef struct {
    bool (*take)(void *context, ds_sheet *sheet, ds_error *err);
    void *context;
} ds_sink;

/* A white sheet, to be printed once. */
bool ds_sheet_create(ds_sheet *sheet, int width, int height, ds_pitch pitch, ds_error *err);
void ds_sheet_free(ds_sheet *sheet);

/* Makes quarter turns clockwise, symbols included. */
bool ds_sheet_turn(ds_sheet *sheet, int turns, ds_error *err);

/* For a preview: a tape's label then lies as it is read. */
bool ds_sheet_turn_to_read(ds_sheet *sheet, ds_error *err);

/* Adds the dots and symbols of `part`, with its corner at (x, y). */
bool ds_sheet_stamp(ds_sheet *sheet, int x, int y, const ds_sheet *part, ds_error *err);

#endif
