/* line.h - the line that is being filled, and its way onto the paper or into a page. */
#ifndef DS_ESCPOS_LINE_H
#define DS_ESCPOS_LINE_H

#include "escpos/state.h"

/* Fixes the margins and the alignment, unless that has been done. */
ds_escpos_line *ds_escpos_line_begin(ds_escpos_state *s);

/* Adds a mark whose box is measured from the pen on the baseline, and holds its art. */
bool ds_escpos_line_add(ds_escpos_state *s, ds_escpos_mark mark, ds_error *err);

/* Reverses or underlines a box, such as a cell with its spacing. */
bool ds_escpos_line_decorate(ds_escpos_state *s, ds_box box, int underline, ds_error *err);

void ds_escpos_line_move_to(ds_escpos_state *s, int x);

/* Prints the line, and feeds so many dots or else its height. */
bool ds_escpos_line_end(ds_escpos_state *s, int feed, ds_error *err);

/* Ends the line as a line feed would, if anything is on it. */
bool ds_escpos_line_flush(ds_escpos_state *s, ds_error *err);

/* In a page: prints what is on the line, and leaves the pen where it is. */
bool ds_escpos_line_settle(ds_escpos_state *s, ds_error *err);

void ds_escpos_line_drop(ds_escpos_state *s);

/* The area of the page that is being written, on the paper. */
ds_box ds_escpos_page_area(const ds_escpos_state *s);

/* Puts a mark that is placed as the text runs into the page. */
bool ds_escpos_page_add(ds_escpos_state *s, ds_escpos_mark mark, ds_error *err);

/* Prints the page, and keeps it. */
bool ds_escpos_page_print(ds_escpos_state *s, ds_error *err);

/* Fails if the receipt has passed its limits. */
bool ds_escpos_check_work(const ds_escpos_state *s, ds_error *err);

/* Notes that the till takes its paper to be at least so wide. */
void ds_escpos_need_width(ds_escpos_state *s, int width);

/* How wide the till takes its paper to be, by all that has been noted. */
int ds_escpos_width_shown(const ds_escpos_state *s);

/* Notes that a printer of narrower paper would lose or misplace something. */
void ds_escpos_prove_width(ds_escpos_state *s, int width);

/* For a mark that is placed on the paper already. */
bool ds_escpos_receipt_add(ds_escpos_state *s, ds_escpos_mark mark, ds_error *err);

#endif
