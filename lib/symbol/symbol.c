#include "symbol/symbol.h"

#include <string.h>

enum { ADDON_QUIET_MODULES = 5 };

void ds_symbol_start(ds_symbol *symbol, ds_symbology symbology)
{
    memset(symbol, 0, sizeof *symbol);
    symbol->symbology = symbology;
}

int ds_symbol_modules_before(const ds_symbol *symbol, int end)
{
    int modules = 0;

    for (int i = 0; i < end; i++)
        modules += symbol->elements[i];
    return modules;
}

int ds_symbol_quiet_right(const ds_symbol *symbol)
{
    return symbol->addon_element ? ADDON_QUIET_MODULES : ds_symbol_spec(symbol)->quiet_right;
}
