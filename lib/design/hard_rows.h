/* hard_rows.h - made-up rows that strain a design in the ways that real lists do. */
#ifndef DS_DESIGN_HARD_ROWS_H
#define DS_DESIGN_HARD_ROWS_H

enum { DS_HARD_ROWS = 6 };

/* Each has names and values in turn, to go over a design's sample. The first is that by itself. */
extern const char *const *const ds_hard_rows[DS_HARD_ROWS];

#endif
