/* line.h - one scan line: where ink starts and ends along it. */
#ifndef DS_SCAN_LINE_H
#define DS_SCAN_LINE_H

#include <stdbool.h>
#include <stdint.h>

#include "scan/view.h"

enum { DS_LINE_THICKEST = 64 };

/* Reusable memory, and the latest result. Element i runs from edges[i] to edges[i + 1]; even
 * ones are bars. widths[-1] and widths[count - 1] are the white at the two ends. */
typedef struct {
    double *edges;
    double *widths;
    int count; /* of edges and of widths; even */

    int longest;
    uint8_t *sums;
    uint8_t *profile;
    int *peaks;
    double *memory;
} ds_line;

/* For lines of the view in either direction. */
bool ds_line_create(ds_line *line, const ds_view *view, ds_error *err);
void ds_line_free(ds_line *line);

/* Averages the rows of `band` (in u and v; a multiple of the grain thick, at most
 * DS_LINE_THICKEST) and places each edge at half the contrast around it. */
void ds_line_scan(ds_line *line, const ds_view *view, ds_box band);

/* The same for one whole row of dots, whose edges need no estimate. */
void ds_line_scan_row(ds_line *line, const ds_bitmap *ink, int y);

/* Makes the line run the other way; its edges then fall. */
void ds_line_reverse(ds_line *line);

#endif
