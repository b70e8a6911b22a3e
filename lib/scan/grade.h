/* grade.h - measure a symbol that was found. This predicts a print; it is no verifier's grade. */
#ifndef DS_SCAN_GRADE_H
#define DS_SCAN_GRADE_H

#include <stdbool.h>

#include "base/length.h"
#include "scan/found.h"

enum { DS_GRADE_LINES = 10 };

/* A dot is a pixel of the picture as it was given, that is `grain` pixels of the view. */
typedef struct {
    double module_dots;
    bool on_grid;        /* every element is whole dots, at one module width and reduction */
    int reduction_dots;  /* if on the grid; negative for bars drawn too wide */
    int correction_dots; /* likewise: the 1/13-module correction of EAN/UPC */

    double quiet_left_modules, quiet_right_modules;
    double quiet_left_needed, quiet_right_needed;
    bool quiet_ok;

    int height_dots;
    double standard_height_mm; /* 0 if no standard sets one */

    /* The rest is for linear symbols only. */
    int lines_read;               /* of DS_GRADE_LINES, spread over the height */
    double decodability;          /* their mean, once ink spread has filled the reduction */
    double decodability_as_drawn; /* their mean as the dots stand */
} ds_grade;

bool ds_grade_symbol(const ds_found *found, ds_pitch pitch, ds_grade *grade, ds_error *err);

#endif
