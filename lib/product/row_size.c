#include "product/row_size.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "value/name_size.h"

ds_garment_size ds_garment_size_of(const char *size)
{
    static const char letters[] = "xxs|xs|s|m|xl|xxl|xxxl|s/m|m/l|l/xl|os|small|medium|large|"
                                  "x-large|one size|onesize|einheitsgröße|taille unique|tu";
    size_t digits = strspn(size, "0123456789");
    const char *rest = size + digits + strspn(size + digits, " ");
    long number = strtol(size, NULL, 10);

    if (digits == 0)
        return ds_value_is(size, letters) || strcmp(size, "L") == 0 ||
                       ((*size == 'W' || ds_text_starts(size, "UK") || ds_text_starts(size, "EU") ||
                         ds_text_starts(size, "US")) &&
                        strpbrk(size, "0123456789"))
                   ? DS_GARMENT
                   : DS_NO_GARMENT;
    if (digits > 2)
        return DS_NO_GARMENT;
    if (strcmp(rest, "L") == 0 || strcmp(rest, "G") == 0)
        return number >= 26 && number <= 48 ? DS_LIKELY_GARMENT : DS_POSSIBLE_GARMENT;
    if (ds_value_is(rest, "m|x|ct"))
        return DS_POSSIBLE_GARMENT;
    return !*rest || ds_value_is(rest, "xl|xs|a|b|c|d|dd|e|f|h|r|s|t|y|w|k|yrs|years|months|mo")
               ? DS_GARMENT
               : DS_NO_GARMENT;
}

static bool is_worn(const char *size, const ds_product_rules *rules)
{
    if (rules->garments == DS_NO_GARMENTS)
        return false;

    ds_garment_size kind = ds_garment_size_of(size);
    if (rules->garments == DS_MOSTLY_GARMENTS)
        return kind != DS_NO_GARMENT || !ds_is_quantity(size);
    return kind == DS_LIKELY_GARMENT || (kind == DS_GARMENT && !ds_is_digit(*size));
}

static void read_size(const ds_columns *columns, const ds_rows *rows, ds_field field, ds_product *p)
{
    ds_cell *cell = &p->cells[field];

    if (!cell->text)
        return;
    ds_product_set(p, field,
                   ds_size_cell(columns, rows, cell->column, false,
                                field == DS_FIELD_SIZE ? p->size : p->rooms[field]));
    if (field == DS_FIELD_SIZE && ds_rows_has_value(rows, cell->column))
        cell->value = ds_size_cell(columns, rows, cell->column, true, p->rooms[field]);
}

/* Beside a count of packs, one plain amount may be of each or of all. */
static bool may_be_of_one_in_many(const ds_columns *columns, const ds_rows *rows, const char *name,
                                  const char *size, const ds_locale *locale)
{
    const char *pack = ds_rows_cell(rows, columns->of[DS_FIELD_PACK_COUNT]);
    const char *after_number = size + strspn(size, "0123456789., ");
    ds_quantity q;

    if (strtol(pack, NULL, 10) < 2 && !ds_name_is_of_multipack(name))
        return false;
    /* "3/4 lb" may then be three of four pounds. */
    return (!strpbrk(after_number, "0123456789") ||
            (*after_number == '/' && strchr("23", *size) && after_number == size + 1 &&
             strchr("34", size[2]) && !ds_is_digit(size[3]))) &&
           ds_quantity_read(size, locale, &q) == DS_QUANTITY && q.unit->dimension <= DS_VOLUME;
}

static bool is_size_of_object(const ds_columns *columns, const char *name)
{
    return ds_value_is(ds_columns_meaning(columns, columns->of[DS_FIELD_SIZE])->text,
                       "weight|gewicht|poids|peso|volume") &&
           ds_name_ends_in_object(name);
}

void ds_row_size_read(const ds_columns *columns, const ds_rows *rows, const ds_product_rules *rules,
                      ds_product *product)
{
    const char **size = &product->cells[DS_FIELD_SIZE].value;
    char *room = product->rooms[DS_FIELD_SIZE];
    ds_quantity q;

    read_size(columns, rows, DS_FIELD_SIZE, product);
    read_size(columns, rows, DS_FIELD_DRAINED_WEIGHT, product);

    const char *name = ds_product_text(product, DS_FIELD_NAME);
    if (*size && (is_worn(*size, rules) || is_size_of_object(columns, name) ||
                  may_be_of_one_in_many(columns, rows, name, *size, rules->locale))) {
        *size = "";
        return;
    }

    /* A bare "kg" is what the goods are sold by, unless their name says how much there is. */
    bool is_bare_unit = *size && !ds_is_digit(**size) &&
                        ds_quantity_read(*size, rules->locale, &q) == DS_QUANTITY && !q.has_amount;
    if (is_bare_unit && q.unit->traits & DS_UNIT_SMALL)
        product->cells[DS_FIELD_SIZE].text = *size = "";
    if ((*size ? is_bare_unit : rules->names_have_sizes) &&
        ds_name_size_find(name, rules->locale, room, DS_CELL_ROOM, &q)) {
        product->cells[DS_FIELD_SIZE].text = is_bare_unit ? "" : NULL;
        *size = room;
    }
}
