/* sheet.h - one label as the head will burn it. Nothing scales a sheet. */
#ifndef DS_BASE_SHEET_H
#define DS_BASE_SHEET_H

#include <stdbool.h>

#include "base/bitmap.h"
#include "base/buffer.h"
#include "base/length.h"

enum { DS_RETAIL_DATA_SIZE = 20 };

/* A symbol on a sheet. An EAN/UPC has data, so that it can be read back from the final dots. */
typedef struct {
    ds_box area; /* quiet zones and text included */
    ds_box bars; /* every line through this box, along the symbol, must give `data` */
    int turns;
    char data[DS_RETAIL_DATA_SIZE];
} ds_placed_symbol;

typedef struct {
    ds_bitmap dots;
    ds_pitch pitch;
    int copies;
    bool cut;       /* after it, whatever the job's settings say */
    bool drawer;    /* opens the cash drawer after it */
    bool continues; /* the next sheet is the rest of the same receipt */
    DS_ARRAY(ds_placed_symbol) symbols;
} ds_sheet;

/* What sheets are printed on. */
typedef struct {
    ds_pitch pitch;
    int width_dots;  /* what the head can reach of the paper */
    int paper_dots;  /* the paper's own width, which may be more */
    int length_dots; /* 0 on a roll, where the length follows the content */
    bool continuous; /* there are no label edges, so white at the end need not be fed */
} ds_stock;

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

/* Adds the dots and symbols of `part`, with its corner at (x, y). */
bool ds_sheet_stamp(ds_sheet *sheet, int x, int y, const ds_sheet *part, ds_error *err);

#endif
