#include "product/terms.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/value.h"
#include "table/cells.h"
#include "value/captions.h"
#include "value/name_size.h"
#include "value/quantity.h"

static bool is_a_measure(const char *text, const ds_locale *locale, bool needs_weight)
{
    ds_quantity q;

    return *text && strlen(text) < DS_PER_SIZE &&
           ds_quantity_read(text, locale, &q) == DS_QUANTITY &&
           (!needs_weight ||
            (q.unit->dimension == DS_WEIGHT && !(q.unit->traits & DS_UNIT_SMALL && !q.has_amount)));
}

/* Some countries sell by the pound or by 100 g, and there only the row or the job can tell. A size
 * of 1 kg or 100 g is such a unit, but any other may be that or the weight of a piece. */
static const char *unit_of_weighed_goods(const ds_terms *r)
{
    const ds_product_rules *rules = r->rules;
    const char *unit = ds_product_text(r->product, DS_FIELD_UNIT);
    const char *size = ds_product_text(r->product, DS_FIELD_SIZE);
    ds_quantity q;

    r->product->sold = DS_BY_KNOWN_WEIGHT;
    if (is_a_measure(size, rules->locale, true) &&
        ds_quantity_read(size, rules->locale, &q) == DS_QUANTITY) {
        if (q.size == q.unit->size || q.size == 100 * ds_unit_find("g")->size) {
            ds_product_set(r->product, DS_FIELD_SIZE, "");
            return size + (ds_text_starts(size, "1 ") ? 2 : 0);
        }
        r->product->sold = rules->unit_price_per ? DS_BY_KNOWN_WEIGHT : DS_BY_DOUBTFUL_WEIGHT;
    }
    if (!strpbrk(unit, "0123456789") && is_a_measure(unit, rules->locale, true))
        return unit;
    if (rules->unit_price_per && is_a_measure(rules->unit_price_per, rules->locale, true))
        return rules->unit_price_per;

    const char *usual = rules->locale->units == DS_UNITS_US       ? "lb"
                        : rules->locale->units == DS_UNITS_METRIC ? "kg"
                                                                  : NULL;
    if (r->product->sold == DS_BY_KNOWN_WEIGHT)
        r->product->sold = usual ? DS_BY_USUAL_WEIGHT : DS_BY_SOME_WEIGHT;
    return usual ? usual : DS_PER_WEIGHT;
}

/* The "100 g" of "per 100 g"; NULL if the text has no such word. */
static const char *after_per(const char *text)
{
    static const char *const words[] = {"per ", "pro ", "je ", "par ", "por ", "au ",  "le ",
                                        "les ", "la ",  "al ", "za ",  "за ",  "pr. ", "/"};

    for (int i = 0; i < DS_COUNT(words); i++)
        if (ds_text_starts(text, words[i]))
            return text + strlen(words[i]);
    return NULL;
}

/* With no amount in the size or the name, a bare "kg" is what the goods are sold by. */
static bool is_sold_loose(const ds_terms *r, const char *unit)
{
    const ds_locale *locale = r->rules->locale;
    const char *size = r->product->cells[DS_FIELD_SIZE].value;
    char room[DS_CELL_ROOM];
    ds_quantity q;

    return *unit && strlen(unit) < DS_PER_SIZE && !ds_is_digit(*unit) &&
           !(size && strpbrk(size, "0123456789")) &&
           ds_quantity_read(unit, locale, &q) == DS_QUANTITY && q.unit->dimension < DS_PIECES &&
           !(q.unit->traits & DS_UNIT_SMALL) &&
           !ds_name_size_find(ds_product_text(r->product, DS_FIELD_NAME), locale, room, sizeof room,
                              &q);
}

/* Tills write "lb:.00", "lb (.01)" or "weight.kilogram". */
static const char *unit_in_code(const char *code, char room[DS_PER_SIZE])
{
    const char *kind_ends = strchr(code, '.');

    if (kind_ends && ds_unit_find(kind_ends + 1))
        g_strlcpy(room, ds_value_choice_name(ds_unit_find(kind_ends + 1)->names, 0).text,
                  DS_PER_SIZE);
    else
        g_strlcpy(room, code, MIN(DS_PER_SIZE, strcspn(code, ":(") + 1));
    return ds_unit_find(g_strchomp(room)) && ds_unit_find(room)->dimension < DS_PIECES ? room
                                                                                       : code;
}

static void find_per(ds_terms *r)
{
    char room[DS_PER_SIZE];
    const char *per = unit_in_code(ds_product_text(r->product, DS_FIELD_PRICE_PER), room);
    const char *unit = ds_product_text(r->product, DS_FIELD_UNIT);
    const char *size = after_per(ds_product_text(r->product, DS_FIELD_SIZE));
    const char *worded = after_per(*per ? per : unit);

    if (size && is_a_measure(size, r->rules->locale, false))
        ds_product_set(r->product, DS_FIELD_SIZE, "");
    per = worded ? worded : !*per && size ? size : per;
    if (*per && strlen(per) <= 4 && !per[strspn(per, "0123456789")] && strtol(per, NULL, 10) > 1)
        ds_text_append(r->per, sizeof r->per, "%s %s", per,
                       ds_unit_find(unit) ? unit : ds_caption("piece", r->rules->locale->name));
    else if (is_a_measure(per, r->rules->locale, false))
        ds_text_append(r->per, sizeof r->per, "%s", per);
    else if (ds_cell_means_yes(ds_product_text(r->product, DS_FIELD_SOLD_BY_WEIGHT)) ||
             ds_text_equal(per, DS_PER_WEIGHT))
        ds_text_append(r->per, sizeof r->per, "%s", unit_of_weighed_goods(r));
    else if ((!*per || strcmp(per, "1") == 0) && is_sold_loose(r, unit))
        ds_text_append(r->per, sizeof r->per, "%s", unit);
    else if (!*per && !*unit)
        ds_text_append(r->per, sizeof r->per, "%s", r->columns->prices_per);
    if (r->per[0] && ds_text_equal(r->per, ds_product_text(r->product, DS_FIELD_SIZE)))
        ds_product_set(r->product, DS_FIELD_SIZE, "");

    /* A list in capitals says LB. */
    if (r->per[0] && (!strpbrk(r->per, "abcdefghijklmnopqrstuvwxyz") || strcmp(r->per, "Kg") == 0))
        for (char *c = r->per; *c; c++)
            *c = (char)ds_lower(*c);
}

bool ds_terms_find(ds_terms *terms, ds_error *err)
{
    const char *cell = ds_product_text(terms->product, DS_FIELD_CURRENCY);

    terms->product->sold = DS_BY_THE_PIECE;
    find_per(terms);
    if (*cell && !ds_currency_parse(cell, &terms->currency, err))
        return ds_fail(
            err, "wrong-currency",
            "the row's currency %s is not known; write its three-letter code, such as EUR",
            DS_QUOTED(cell));
    return true;
}

static bool check_currency(const ds_currency *stated, const ds_currency *other, const char *whose,
                           ds_error *err)
{
    if (!stated->sign[0] || !other->sign[0] || ds_currencies_match(stated, other))
        return true;
    return ds_fail_option(err, "wrong-currency", "currency",
                          "the table says %s, which is not %s currency, %s; correct it, or change "
                          "currency=",
                          stated->is_only_a_sign ? stated->sign : stated->code, whose,
                          other->is_only_a_sign ? other->sign : other->code);
}

static int decimals_of(const ds_currency *stated, const ds_currency *jobs)
{
    if (stated->sign[0])
        return stated->decimals;
    return jobs->sign[0] ? jobs->decimals : 2;
}

static bool write_cents(const char *cell, int decimals, char room[DS_CELL_ROOM], ds_error *err)
{
    size_t whole = strspn(cell, "0123456789");
    long long parts = DS_DECIMAL_ONE / ds_decimal_unit(decimals);
    long long cents = strtoll(cell, NULL, 10);

    if (whole == 0 || whole > 12 || (cell[whole] && strcmp(cell + whole, ".0") != 0))
        return ds_fail(err, "bad-price",
                       "the heading says cents, but %s is no whole number; correct one of them",
                       DS_QUOTED(cell));
    /* Four decimals cannot be taken for thousands. */
    snprintf(room, DS_CELL_ROOM, "%lld.%04lld", cents / parts, cents % parts * (10000 / parts));
    return true;
}

static bool read_count(const ds_terms *r, ds_field field, int *count, ds_error *err)
{
    const char *cell = field == DS_OWN_FIELD ? "" : ds_product_text(r->product, field);
    const char *end = cell + strspn(cell, "0123456789");

    *count = end > cell && end - cell <= 2 ? (int)strtol(cell, NULL, 10) : 1;
    if (end - cell > 2 ||
        (*end && (end == cell || !strchr(".,", *end) || end[1 + strspn(end + 1, "0")])))
        return ds_fail(err, "bad-price",
                       "%s is no number of pieces that the price buys; write one from 1 to 99",
                       DS_QUOTED(cell));
    return true;
}

bool ds_terms_complete(const ds_terms *r, ds_field field, ds_field count_field, ds_error *err)
{
    static const ds_price_style any_style = {.decimal_mark = '.'};
    ds_cell *cell = &r->product->cells[field];
    const ds_heading *heading = ds_columns_meaning(r->columns, cell->column);
    bool is_price = field == DS_FIELD_PRICE || field == DS_FIELD_SALE_PRICE ||
                    field == DS_FIELD_WAS_PRICE || field == DS_FIELD_MEMBER_PRICE ||
                    field == DS_FIELD_LOWEST_PRICE;
    const char *per = is_price && !heading->amount[0]            ? r->per
                      : is_price || field == DS_FIELD_UNIT_PRICE ? heading->amount
                                                                 : "";
    const ds_currency *currency = r->currency.sign[0] ? &r->currency : &heading->currency;
    const ds_currency *jobs = &r->rules->prices.currency;
    bool in_cents = ds_heading_says(heading, DS_SENSE(CENTS));
    char *room = r->product->rooms[field];
    char amount[DS_CELL_ROOM];
    int count = 1;
    ds_price typed;
    ds_error told_later;

    if (!read_count(r, count_field, &count, err))
        return false;
    if ((!in_cents && !*per && !currency->sign[0] && count <= 1) ||
        !ds_price_parse(cell->value, &any_style, &typed, &told_later))
        return true;
    if (strlen(cell->value) > DS_CELL_ROOM / 2)
        return ds_fail(err, "bad-price", "%s is too long for a price; write only the amount",
                       DS_QUOTED(cell->value));

    const ds_currency *own = &typed.money.currency;
    if (!check_currency(currency, jobs, "the job's", err) ||
        !check_currency(&r->currency, own, "the price's", err))
        return false;
    if (!in_cents || own->sign[0])
        snprintf(amount, sizeof amount, "%s", cell->value);
    else if (!write_cents(cell->value, decimals_of(currency, jobs), amount, err))
        return false;
    room[0] = '\0';
    /* With no decimals, "3 for 4" would be an offer. */
    if (count > 1 && typed.count == 1)
        ds_text_append(room, DS_CELL_ROOM, "%d for %s%s", count, amount,
                       amount[strspn(amount, "0123456789")] ? "" : ".0");
    else
        ds_text_append(room, DS_CELL_ROOM, "%s", amount);
    /* A heading's currency is not printed, unless the decimals hang on it. */
    if (!own->sign[0] && !jobs->sign[0] && !typed.per[0] && currency->sign[0] &&
        (currency == &r->currency || currency->decimals != 2))
        ds_text_append(room, DS_CELL_ROOM, " %s",
                       currency->is_only_a_sign ? currency->sign : currency->code);
    if (*per && !typed.per[0] && typed.count == 1)
        ds_text_append(room, DS_CELL_ROOM, "/%s", per);
    cell->value = room;
    return true;
}
