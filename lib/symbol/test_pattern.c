#include "symbol/test_pattern.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "symbol/encode.h"

enum { LEAST_MODULE_UM = 370, LEAST_DPI = 150, MOST_DPI = 650 };

int ds_test_pattern_module_dots(ds_pitch pitch)
{
    return ds_dots_ceil(LEAST_MODULE_UM, ds_divide_nearest(pitch, 10) * 10);
}

/* Four digits: the reduction, plus 5 for a ladder; and the dpi. */
bool ds_test_pattern_encode(ds_test_pattern pattern, ds_symbol *symbol, ds_error *err)
{
    char data[32];

    snprintf(data, sizeof data, "%d%03d", pattern.reduction_dots + 5 * pattern.ladder,
             ds_divide_nearest(pattern.pitch, 10));
    return ds_symbol_encode(symbol, data, &(ds_encoding){DS_CODE128}, NULL, err);
}

bool ds_test_pattern_decode(const ds_symbol *symbol, ds_test_pattern *pattern)
{
    if (symbol->symbology != DS_CODE128 || symbol->data_size != 4 ||
        strspn(symbol->data, "0123456789") != 4)
        return false;

    int number = (int)strtol(symbol->data, NULL, 10);
    *pattern = (ds_test_pattern){number >= 5000, number / 1000 % 5, number % 1000 * 10};
    return number % 1000 >= LEAST_DPI && number % 1000 <= MOST_DPI;
}
