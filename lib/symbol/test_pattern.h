/* test_pattern.h - the symbols of the calibration label. Each says how it was drawn, so that a
 * scan of them needs no other knowledge. */
#ifndef DS_SYMBOL_TEST_PATTERN_H
#define DS_SYMBOL_TEST_PATTERN_H

#include <stdbool.h>

#include "base/length.h"
#include "symbol/symbol.h"

enum { DS_MOST_TEST_REDUCTION = 4 };

typedef struct {
    bool ladder;
    int reduction_dots;
    ds_pitch pitch; /* comes back to the nearest dpi */
} ds_test_pattern;

int ds_test_pattern_module_dots(ds_pitch pitch);
bool ds_test_pattern_encode(ds_test_pattern pattern, ds_symbol *symbol, ds_error *err);
bool ds_test_pattern_decode(const ds_symbol *symbol, ds_test_pattern *pattern);

#endif
