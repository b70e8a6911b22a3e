#include "symbol/symbol.h"

#include <stddef.h>
#include <string.h>

#include "base/hash.h"

enum { ADDON_QUIET_MODULES = 5 };

void ds_symbol_start(ds_symbol *symbol, ds_symbology symbology)
{
    memset(symbol, 0, sizeof *symbol);
    symbol->symbology = symbology;
}

void ds_symbol_start_retail(ds_symbol *symbol, ds_symbology symbology)
{
    size_t from = offsetof(ds_symbol, data_size);

    symbol->symbology = symbology;
    symbol->data[0] = '\0';
    memset((char *)symbol + from, 0, offsetof(ds_symbol, grid) - from);
}

void ds_symbol_add_data(ds_symbol *symbol, int byte)
{
    if (symbol->data_size < DS_MOST_DATA - 1)
        symbol->data[symbol->data_size++] = (char)byte;
}

void ds_symbol_add_elements(ds_symbol *symbol, const char *widths)
{
    for (; *widths; widths++)
        symbol->elements[symbol->element_count++] = (uint8_t)(*widths - '0');
}

bool ds_symbol_same(const ds_symbol *a, const ds_symbol *b)
{
    return a->symbology == b->symbology && a->data_size == b->data_size &&
           a->element_count == b->element_count &&
           memcmp(a->data, b->data, (size_t)a->data_size) == 0 &&
           memcmp(a->elements, b->elements, (size_t)a->element_count) == 0;
}

uint64_t ds_symbol_data_hash(const ds_symbol *symbol)
{
    return ds_hash(symbol->data, (size_t)symbol->data_size);
}

uint64_t ds_symbol_modules_hash(const ds_symbol *symbol)
{
    uint8_t elements[DS_MOST_ELEMENTS];

    if (!ds_symbol_is_linear(symbol))
        return ds_hash(symbol->grid, (size_t)(symbol->columns * symbol->rows + 7) / 8);
    if (!ds_symbol_has_two_widths(symbol))
        return ds_hash(symbol->elements, (size_t)symbol->element_count);
    /* A reader tells only narrow from wide. */
    for (int i = 0; i < symbol->element_count; i++)
        elements[i] = symbol->elements[i] > 1 ? 2 : 1;
    return ds_hash(elements, (size_t)symbol->element_count);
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
