#include "fields/groups.h"

#include <stddef.h>

#include "base/arith.h"

/* Each runs up to the next. */
static const struct {
    ds_field first;
    const char *title;
} groups[] = {
    {DS_FIELD_NAME, "Product"},
    {DS_FIELD_CURRENCY, NULL},
    {DS_FIELD_AISLE, "Shelves and offers"},
    {DS_FIELD_INGREDIENTS, "Food"},
    {DS_FIELD_NUTRITION_PER, "Nutrition"},
    {DS_FIELD_COLOUR, "Goods and warehouses"},
    {DS_FIELD_SENDER, "Addresses"},
    {DS_FIELD_ITEMS, "Orders"},
};

static const ds_field steering[] = {
    DS_FIELD_UNIT,         DS_FIELD_SYMBOLOGY, DS_FIELD_COPIES,       DS_FIELD_ALLERGEN_TICK,
    DS_FIELD_ORDER_STATUS, DS_FIELD_ITEMS,     DS_FIELD_OTHER_CHARGE, DS_FIELD_TAX_BY_RATE,
};

const char *ds_field_group(ds_field field)
{
    const char *title = NULL;

    for (int i = 0; i < DS_COUNT(steering); i++)
        if (steering[i] == field)
            return NULL;
    for (int i = 0; i < DS_COUNT(groups) && groups[i].first <= field; i++)
        title = groups[i].title;
    return title;
}
