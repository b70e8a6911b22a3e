/* match.h - find the pattern that a character's measured widths are nearest to. */
#ifndef DS_SYMBOL_MATCH_H
#define DS_SYMBOL_MATCH_H

#include <stdbool.h>

/* Follows a symbol of whole modules from character to character. */
typedef struct {
    const double *widths;
    int count;
    int at;
    double module; /* the mean so far */
    int modules;   /* that the mean rests on */
} ds_matcher;

enum { DS_PATTERN_SIZE = 12 };

/* Patterns are widths as digits, all of one length and one sum. Steps over the character and
 * returns its place in the table, or -1 if none is near.
 *
 * Edges are compared, not widths, since a coarse picture moves each edge by itself. Bars' leading
 * and trailing edges are each allowed a shift of their own, which is ink spread. */
int ds_match(ds_matcher *m, const char (*patterns)[DS_PATTERN_SIZE], int pattern_count);

#endif
