/* matrix.h - find QR, Data Matrix and Aztec symbols by the shapes of their finder patterns. */
#ifndef DS_SCAN_MATRIX_H
#define DS_SCAN_MATRIX_H

#include <stdbool.h>

#include "scan/found.h"
#include "scan/outline.h"

/* Adds to the list. */
bool ds_find_matrices(const ds_view *view, const ds_outline *outline, ds_found_list *list,
                      ds_error *err);

/* What follows is shared by the finders of the three kinds. */

/* How far from square a module may have been stretched. */
#define DS_MOST_STRETCH 1.7

typedef struct {
    const ds_view *view;
    ds_line line;
    ds_found_list *list;
    ds_error *err;
    bool failed;
} ds_matrix_search;

/* Counts the modules that are not as `expected` says: 1 dark, 0 light, -1 either.
 * Stops counting once past `most`. */
int ds_matrix_misses(const ds_matrix_search *search, const ds_lattice *lattice,
                     int (*expected)(const ds_lattice *lattice, int column, int row), int most);

/* Samples and decodes; if that works, adds the symbol to the list. */
bool ds_matrix_accept(ds_matrix_search *search, const ds_lattice *lattice, int turns,
                      ds_symbology symbology);

/* How many rings from the middle of a square lattice a module is. */
int ds_matrix_ring(const ds_lattice *lattice, int column, int row);

/* Each takes the box of a blob, in the view's pixels. */
bool ds_qr_is_finder(const ds_matrix_search *search, ds_box blob);
void ds_qr_search(ds_matrix_search *search, const ds_box *finders, int count);
void ds_aztec_try(ds_matrix_search *search, ds_box blob);
void ds_datamatrix_try(ds_matrix_search *search, ds_box blob);

#endif
