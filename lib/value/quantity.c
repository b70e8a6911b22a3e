#include "value/quantity.h"

#include <stdlib.h>
#include <string.h>

#include "base/value.h"
#include "value/size_terms.h"

enum { MOST_IN_A_PACK = 10000, ROUNDING_PERCENT = 3 };

bool ds_quantities_agree(const ds_quantity *a, const ds_quantity *b)
{
    return a->unit->dimension == b->unit->dimension &&
           llabs(a->size - b->size) <= a->size / 100 * ROUNDING_PERCENT;
}

static ds_quantity quantity_of(const ds_size_term *term, const ds_locale *locale)
{
    const ds_unit *unit = term->unit ? term->unit : ds_unit_find("pcs");
    bool is_imperial = unit->imperial_size && ds_value_is(locale->name, "en_GB|en_IE");

    /* The fluid ounces on packs outside Britain are American. */
    return (ds_quantity){unit,
                         ds_multiply_divide(term->amount ? term->amount : DS_DECIMAL_ONE,
                                            is_imperial ? unit->imperial_size : unit->size,
                                            DS_DECIMAL_ONE),
                         term->amount > 0,
                         unit->imperial_size && !(unit->traits & DS_UNIT_SMALL) && !is_imperial &&
                             locale->units != DS_UNITS_US};
}

static bool is_count(const ds_quantity *q)
{
    return q->unit->dimension == DS_PIECES && q->size % DS_DECIMAL_ONE == 0 &&
           q->size <= MOST_IN_A_PACK * DS_DECIMAL_ONE;
}

/* "6 pack 330 ml" gives the size of each, but "4 pack 500 g" may give the total. */
static bool gives_size_of_each(const ds_quantity *count, const ds_quantity *next)
{
    return count->unit->traits & DS_UNIT_PACK &&
           (next->unit->dimension == DS_VOLUME || next->unit == ds_unit_find("oz")) &&
           next->size <= 2 * ds_unit_find("l")->size;
}

static void multiply(ds_quantity *total, ds_quantity count, ds_quantity each)
{
    *total = each;
    total->size = each.size > 0 ? ds_multiply_divide(each.size, count.size, DS_DECIMAL_ONE) : 0;
}

static bool combine(ds_quantity *total, const ds_size_term *term, ds_quantity next)
{
    bool same_kind = total->unit->dimension == next.unit->dimension;

    if (!next.has_amount || !total->has_amount || next.size <= 0 || total->size <= 0)
        return false;
    if (is_count(total) && (term->joint == 'x' || (term->joint == '/' && !same_kind) ||
                            (!term->joint && gives_size_of_each(total, &next))))
        multiply(total, *total, next);
    else if (is_count(&next) && term->joint == 'x')
        multiply(total, next, *total);
    else if (same_kind && !term->joint && !ds_unit_counts(next.unit) &&
             next.size < total->unit->size && total->size % total->unit->size == 0 &&
             !((total->unit->traits ^ next.unit->traits) & DS_UNIT_CUSTOMARY))
        total->size += next.size;
    else
        return term->joint != 'x' && ds_quantities_agree(total, &next);
    return true;
}

static bool add_up(const ds_size_term *terms, int count, const ds_locale *locale,
                   ds_quantity *total)
{
    bool has_unit = terms[0].unit;

    *total = quantity_of(&terms[0], locale);
    for (int i = 1; i < count; i++) {
        has_unit |= terms[i].unit != NULL;
        if (!combine(total, &terms[i], quantity_of(&terms[i], locale)))
            return false;
    }
    return has_unit && total->size > 0;
}

/* Brackets say the same in other words: 16 oz (454 g), or 500 g (4 x 125 g). */
static bool brackets_agree(const ds_size_term *terms, int count, const ds_locale *locale,
                           const ds_quantity *total)
{
    ds_quantity again;

    if (count == 1 && !terms[0].unit)
        return terms[0].amount == DS_DECIMAL_ONE;
    return add_up(terms, count, locale, &again) &&
           (ds_quantities_agree(total, &again) ||
            (total->unit == ds_unit_find("oz") && again.unit->dimension == DS_VOLUME));
}

static bool are_dimensions(const ds_size_terms *terms)
{
    bool has_length = false;

    for (int i = 0; i < terms->count; i++) {
        const ds_unit *unit = terms->items[i].unit;

        if (unit && unit->dimension != DS_LENGTH)
            return false;
        if (unit && unit->traits & DS_UNIT_OF_OBJECTS)
            return true;
        has_length |= unit != NULL;
    }
    return has_length && terms->count > 1 && terms->items[1].joint == 'x';
}

ds_size_reading ds_quantity_read(const char *text, const ds_locale *locale, ds_quantity *quantity)
{
    bool is_a_country = locale->icu.locale[0];
    ds_size_terms terms;
    int outside = 1;

    if (!ds_size_terms_read(text, (char)(is_a_country ? locale->decimal_mark : 0), &terms))
        return DS_UNREADABLE_SIZE;
    /* Italian puts the unit first, as in "gr. 500". */
    if (terms.count > 1 && terms.items[0].amount == 0 && !terms.items[1].unit &&
        !terms.items[1].joint) {
        terms.items[1].unit = terms.items[0].unit;
        memmove(terms.items, terms.items + 1, (size_t)--terms.count * sizeof *terms.items);
    }
    if (are_dimensions(&terms))
        return DS_DIMENSIONS;
    while (outside < terms.count && terms.items[outside].joint != '(')
        outside++;
    if (!add_up(terms.items, outside, locale, quantity) ||
        (outside < terms.count &&
         !brackets_agree(terms.items + outside, terms.count - outside, locale, quantity)))
        return DS_UNREADABLE_SIZE;
    return DS_QUANTITY;
}

bool ds_is_quantity(const char *text)
{
    ds_quantity quantity;

    return ds_quantity_read(text, &ds_plain_locale, &quantity) == DS_QUANTITY;
}
