#include "columns/claims.h"

#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"

#define S DS_SENSE
#define OF_GOODS (S(PRODUCT) | S(VARIANT) | S(EACH))
#define REDUCTION (S(SALE) | S(DISCOUNT))
#define ANY (~(ds_senses)0)
#define DOUBTFUL (-DS_SURE)

/* A heading that has all of the first senses, and no others than the second, claims the field. The
 * last weight is for one that also has an unknown word. */
static const struct {
    ds_field field;
    ds_senses has, may_have;
    int weight, weight_with_unknown;
} rules[] = {
    {DS_FIELD_NAME, S(NAME), S(PRODUCT) | S(DESCRIPTION), DS_SURE},
    {DS_FIELD_NAME, S(PRODUCT), 0, DS_LIKELY},
    {DS_FIELD_NAME, S(DESCRIPTION), S(PRODUCT), DS_POSSIBLE},
    {DS_FIELD_VARIANT, S(VARIANT), S(PRODUCT) | S(NAME) | S(DESCRIPTION), DS_SURE},
    {DS_FIELD_OPTION, S(VARIANT) | S(VALUE), 0, DS_SURE},
    {DS_FIELD_SKU, S(SKU), OF_GOODS | S(CODE) | S(NUMBER), DS_SURE},
    {DS_FIELD_SKU, S(PRODUCT) | S(NUMBER), 0, DS_SURE},
    {DS_FIELD_SKU, S(PRODUCT) | S(CODE), S(NUMBER), DS_LIKELY},
    {DS_FIELD_SKU, S(CODE), 0, DS_BY_CELLS},
    {DS_FIELD_BARCODE, S(BARCODE),
     ~(S(ELSEWHERE) | S(ABOUT) | S(KIND) | S(PRICE) | S(COST) | S(OLD)), DS_SURE, DS_POSSIBLE},
    {DS_FIELD_BARCODE, S(CODE), 0, DS_POSSIBLE},
    {DS_FIELD_SIZE, S(CONTENTS), OF_GOODS | S(NET) | S(QUANTITY) | S(MEASURE), DS_SURE},
    {DS_FIELD_SIZE, S(MEASURE) | S(NET), OF_GOODS, DS_SURE},
    {DS_FIELD_SIZE, S(QUANTITY) | S(NET), OF_GOODS, DS_SURE},
    {DS_FIELD_SIZE, S(MEASURE), OF_GOODS, DS_LIKELY},
    {DS_FIELD_SIZE, S(QUANTITY), 0, DS_POSSIBLE},
    {DS_FIELD_DEPOSIT, S(DEPOSIT), OF_GOODS | S(VALUE) | S(PRICE_ALONE), DS_SURE},
    {DS_FIELD_DEPOSIT_KIND, S(DEPOSIT) | S(KIND), 0, DS_SURE},
    {DS_FIELD_PRICE_COUNT, S(PRICE) | S(QUANTITY), S(REGULAR) | S(RETAIL) | S(SELLING), DS_SURE},
    {DS_FIELD_SALE_COUNT, S(SALE) | S(QUANTITY), S(PRICE), DS_SURE},
    {DS_FIELD_SALE_PRICE, S(SALE), 0, DS_POSSIBLE},
    {DS_FIELD_SALE_PRICE, S(SALE) | S(NET), 0, DOUBTFUL},
    {DS_FIELD_SALE_PRICE, S(DISCOUNT) | S(WITH), S(VALUE), DS_POSSIBLE},
    {DS_FIELD_DISCOUNT, S(DISCOUNT), S(PRODUCT) | S(VALUE) | S(PRICE_ALONE) | S(SALE), DS_SURE,
     DOUBTFUL},
    {DS_FIELD_DISCOUNT_PERCENT, S(DISCOUNT) | S(PERCENT), OF_GOODS | S(VALUE) | S(SALE) | S(PRICE),
     DS_SURE, DOUBTFUL},
    {DS_FIELD_DISCOUNT_PERCENT, S(SALE) | S(PERCENT), OF_GOODS, DS_SURE},
    {DS_FIELD_DISCOUNT_MODE, S(DISCOUNT) | S(KIND), 0, DS_SURE},
    {DS_FIELD_SALE_START, S(SALE) | S(START), ANY, DS_SURE, DS_SURE},
    {DS_FIELD_SALE_START, S(DISCOUNT) | S(START), ANY, DS_SURE, DS_SURE},
    {DS_FIELD_SALE_END, S(SALE) | S(END), ANY, DS_SURE, DS_SURE},
    {DS_FIELD_SALE_END, S(DISCOUNT) | S(END), ANY, DS_SURE, DS_SURE},
    {DS_FIELD_VALID_UNTIL, S(SALE) | S(END), ANY, DS_SURE, DS_SURE},
};

static bool is_before_discount(const ds_heading *h)
{
    return ds_heading_says(h, REDUCTION) && !ds_heading_says(h, S(TAX)) &&
           ds_heading_says(h, S(BEFORE) | S(WITHOUT));
}

static bool names_a_price(const ds_heading *h)
{
    enum { FIRST_YEAR = 2000 };
    static const ds_senses other_things = S(ELSEWHERE) | S(ABOUT) | S(KIND) | S(PERCENT) |
                                          S(MEASURE) | S(QUANTITY) | S(CONTENTS) | S(NAME) |
                                          S(DESCRIPTION) | S(CODE);

    if (ds_heading_says(h, other_things) ||
        (ds_heading_says(h, S(START) | S(END)) && h->number < FIRST_YEAR) ||
        (ds_heading_says(h, S(DEPOSIT)) && !ds_heading_says(h, S(WITHOUT))))
        return false;
    if (ds_heading_says(h, S(PRICE)))
        return true;
    /* "Valor do desconto" is the discount itself. */
    if (h->has_unknown_word || ds_heading_says(h, S(BARCODE)) ||
        (ds_heading_says(h, S(DISCOUNT)) && !ds_heading_says(h, S(WITH) | S(WITHOUT) | S(BEFORE))))
        return false;
    return ds_heading_says(h, S(PRICE_ALONE)) ||
           (h->currency.sign[0] &&
            (h->amount[0] || (h->senses & ~(S(NOTHING) | S(EACH) | S(SELLING) | S(SALE))) == 0)) ||
           (ds_heading_says(h, S(SELLING)) &&
            (ds_heading_includes_tax(h) || ds_heading_excludes_tax(h)));
}

ds_price_kind ds_price_kind_of(const ds_heading *h)
{
    if (!names_a_price(h))
        return DS_NO_PRICE;
    if (ds_heading_says(h, S(COST)) || ds_heading_excludes_tax(h))
        return DS_TRADE_PRICE;
    if (ds_heading_says(h, S(OLD)) ||
        (ds_heading_says(h, S(BEFORE)) && !ds_heading_says(h, REDUCTION)))
        return DS_FORMER_PRICE;
    if (ds_heading_says(h, S(BASE)))
        return DS_UNIT_PRICE;
    return ds_heading_says(h, REDUCTION) && !is_before_discount(h) ? DS_SALE_PRICE : DS_SHELF_PRICE;
}

int ds_price_weight(const ds_heading *h)
{
    static const struct {
        ds_senses senses;
        int weight;
    } weights[] = {{S(RECOMMENDED), DS_RECOMMENDED_PRICE},
                   {S(NEW) | S(CURRENT), DS_CURRENT_PRICE},
                   {S(REGULAR), DS_REGULAR_PRICE},
                   {S(LIST), DS_LIST_PRICE},
                   {S(SELLING) | REDUCTION, DS_SELLING_PRICE},
                   {S(RETAIL), DS_RETAIL_PRICE},
                   {S(EACH), DS_PRICE_EACH}};

    if (is_before_discount(h))
        return DS_REGULAR_PRICE;
    for (int i = 0; i < DS_COUNT(weights); i++)
        if (ds_heading_says(h, weights[i].senses))
            return weights[i].weight;
    return DS_PLAIN_PRICE;
}

static void claim_prices(const ds_heading *h, ds_heading_claims *claims)
{
    ds_price_kind kind = ds_price_kind_of(h);
    int weight = ds_price_weight(h);
    /* A number beside the tax is its rate, and a bare "Price VAT" may be the tax itself. */
    bool is_doubtful =
        h->has_unknown_word ||
        (ds_heading_says(h, S(TAX)) ? !ds_heading_includes_tax(h) && !ds_heading_excludes_tax(h)
                                    : h->number > 1);

    if (kind == DS_SHELF_PRICE || kind == DS_SALE_PRICE)
        ds_claim_field(claims, DS_FIELD_PRICE, weight, is_doubtful);
    if (kind == DS_SALE_PRICE || (kind == DS_TRADE_PRICE && ds_heading_says(h, REDUCTION) &&
                                  !ds_heading_says(h, S(COST)) && !is_before_discount(h)))
        ds_claim_field(claims, DS_FIELD_SALE_PRICE, DS_SURE, is_doubtful || kind == DS_TRADE_PRICE);
    if (is_doubtful)
        return;
    if (kind == DS_FORMER_PRICE || (kind == DS_SHELF_PRICE && weight == DS_REGULAR_PRICE))
        ds_claim_field(claims, DS_FIELD_WAS_PRICE, kind == DS_FORMER_PRICE ? DS_SURE : DS_POSSIBLE,
                       false);
    /* Nobody compares by the gram or the millilitre, so that is a word of another meaning. */
    if (kind == DS_UNIT_PRICE ||
        (kind == DS_SHELF_PRICE && h->amount[0] && !ds_value_is(h->amount, "ml|g")))
        ds_claim_field(claims, DS_FIELD_UNIT_PRICE, kind == DS_UNIT_PRICE ? DS_SURE : DS_LIKELY,
                       false);
}

static void claim_by_senses(const ds_heading *h, ds_heading_claims *claims)
{
    for (int i = 0; i < DS_COUNT(rules); i++) {
        ds_field field = rules[i].field;
        int weight = h->has_unknown_word ? rules[i].weight_with_unknown : rules[i].weight;

        if ((h->senses & rules[i].has) != rules[i].has ||
            h->senses & ~(rules[i].has | rules[i].may_have | S(NOTHING)))
            continue;
        /* "Variant grams" is a figure. */
        if (h->amount[0] && ds_field_specs[field].type == DS_WORDS)
            continue;
        /* "Name 2" has what the first leaves unsaid. */
        if (field == DS_FIELD_NAME && h->number == 2 && !h->has_unknown_word)
            ds_claim_field(claims, DS_FIELD_ATTRIBUTE, DS_SURE, false);
        /* "Description 2" goes on from the first, and "Discount €" is an amount. */
        if (h->number > 1 && ds_field_specs[field].harm == DS_POORER)
            weight -= weight > DS_CLEAR_LEAD ? DS_CLEAR_LEAD : 0;
        if (field == DS_FIELD_DISCOUNT && h->currency.sign[0])
            field = DS_FIELD_DISCOUNT_AMOUNT;
        ds_claim_field(claims, field, weight < 0 ? -weight : weight, weight < 0);
    }
    claim_prices(h, claims);
}

/* A field's name heads it, but the kinds of price go by their senses alone. */
static void claim_by_name(const char *text, const ds_heading *h, ds_heading_claims *claims)
{
    ds_field field = ds_field_find(h->text);
    const ds_field_spec *spec = &ds_field_specs[field];
    bool is_very_name = ds_text_same_name(text, spec->name);

    if (field == DS_OWN_FIELD || field == DS_FIELD_PRICE || field == DS_FIELD_UNIT_PRICE ||
        field == DS_FIELD_SALE_PRICE || (field == DS_FIELD_DISCOUNT && !is_very_name))
        return;
    if (is_very_name)
        claims->weights[DS_FIELD_PRICE] = claims->weights[DS_FIELD_UNIT_PRICE] = 0;
    ds_claim_field(
        claims, field,
        DS_SURE + (is_very_name && spec->harm == DS_POORER ? DS_CLEAR_LEAD : is_very_name), false);
}

ds_party ds_party_of(const char *text, const ds_heading *h)
{
    if (ds_after_listed("shipping", h->text) || strcasestr(text, "(ship"))
        return DS_FOR_SHIPPING;
    return ds_after_listed("billing", h->text) || strcasestr(text, "(bill") ? DS_FOR_BILLING
                                                                            : DS_FOR_ANYONE;
}

/* "Shipping city" claims what "City" does, and ahead of it. */
static void claim_address(const char *text, const ds_heading *h, ds_heading_claims *claims)
{
    ds_party party = ds_party_of(text, h);
    const char *part = ds_after_listed(party == DS_FOR_SHIPPING ? "shipping" : "billing", h->text);
    ds_heading_claims of_part = {{0}};

    if (party == DS_FOR_ANYONE)
        return;
    part = part ? part : h->text;
    ds_phrase_claims(part, &of_part);
    ds_pattern_claims(part, &of_part);

    ds_field named = strcmp(part, "name") == 0 ? DS_FIELD_RECIPIENT : ds_field_find(part);
    if (named != DS_OWN_FIELD)
        ds_claim_field(&of_part, named, DS_SURE, false);
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++) {
        if (!ds_field_is(field, DS_OF_ADDRESS) || !of_part.weights[field])
            continue;
        claims->weights[field] = (uint8_t)(of_part.weights[field] +
                                           (party == DS_FOR_SHIPPING ? DS_SURE : -DS_CLEAR_LEAD));
        claims->is_doubtful[field] = of_part.is_doubtful[field];
    }
}

static ds_heading_claims plain_claims(const char *text, const ds_heading *h)
{
    ds_heading_claims claims = {{0}};

    claim_by_senses(h, &claims);
    claim_by_name(text, h, &claims);
    ds_phrase_claims(h->text, &claims);
    claim_address(text, h, &claims);
    if (ds_heading_says(h, S(PERCENT)))
        claims.weights[DS_FIELD_PRICE] = 0;
    /* As in "Weight (shipping)" and "EAN (case)". */
    if (h->senses_in_brackets & (S(ELSEWHERE) | S(COST) | S(GROSS) | S(OLD)))
        claims.weights[DS_FIELD_SIZE] = claims.weights[DS_FIELD_BARCODE] = 0;
    if (claims.weights[DS_FIELD_ENERGY] && strcasestr(text, "kcal") && !strcasestr(text, "kj")) {
        claims.weights[DS_FIELD_CALORIES] = claims.weights[DS_FIELD_ENERGY];
        claims.weights[DS_FIELD_ENERGY] = 0;
    }
    return claims;
}

ds_heading_claims ds_claims_of(const char *text, const ds_heading *heading)
{
    ds_heading_claims claims = plain_claims(text, heading);

    ds_pattern_claims(heading->text, &claims);
    return claims;
}

ds_heading_claims ds_claims_of_cell(const char *text)
{
    enum { LONGEST_HEADING = 80 };
    ds_heading_claims claims = {{0}};

    if (!*text || strlen(text) > LONGEST_HEADING || ds_is_digit(*text))
        return claims;

    ds_heading heading = ds_heading_read(text);
    claims = plain_claims(text, &heading);
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (claims.is_doubtful[field] || claims.weights[field] < DS_POSSIBLE)
            claims.weights[field] = 0;
    return claims;
}

/* A bit for each basic field that the text could head, but only for the one that it claims most. */
static unsigned basic_field_of(const char *text)
{
    ds_heading_claims claims = ds_claims_of_cell(text);
    ds_field best = DS_OWN_FIELD;

    for (ds_field field = 0; field <= DS_FIELD_UNIT_PRICE; field++)
        if (ds_field_is(field, DS_BASIC) &&
            claims.weights[field] > (best == DS_OWN_FIELD ? 0 : claims.weights[best]))
            best = field;
    return best == DS_OWN_FIELD ? 0 : 1U << best;
}

const ds_known_headings ds_known_fields = {basic_field_of, 1U << DS_FIELD_BARCODE};

ds_field ds_field_of_key(const char *key)
{
    ds_heading heading = ds_heading_read(key);
    ds_heading_claims claims = ds_claims_of(key, &heading);
    ds_field best = DS_OWN_FIELD;

    for (ds_field field = 0; field < DS_FIELD_COUNT && !ds_heading_says(&heading, S(CENTS));
         field++)
        if (!claims.is_doubtful[field] && field != DS_FIELD_RUN_LENGTH &&
            claims.weights[field] > (best == DS_OWN_FIELD ? 0 : claims.weights[best]))
            best = field;
    return best;
}
