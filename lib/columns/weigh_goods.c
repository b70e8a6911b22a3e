#include "columns/weigh_goods.h"

#include <string.h>

#include "allergens/allergens.h"
#include "base/arith.h"
#include "base/value.h"
#include "columns/cells.h"
#include "columns/required.h"
#include "table/cells.h"
#include "value/name_size.h"

static bool claims_only(const ds_column *column, ds_field one, ds_field other)
{
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (column->claims.weights[field] && field != one && field != other &&
            field != DS_FIELD_TEXT)
            return false;
    return !column->is_known || column->claims.weights[one];
}

bool ds_column_is_unknown(const ds_column *column)
{
    return !column->is_known && claims_only(column, DS_FIELD_NAME, DS_FIELD_NAME) &&
           !column->claims.weights[DS_FIELD_NAME] && column->meaning.senses <= DS_SENSE(NOTHING);
}

/* Names are words, of which few repeat. */
static bool has_names(const ds_profile *cells)
{
    return ds_profile_mostly(cells, cells->words) &&
           (cells->seen < 8 || 4 * cells->distinct > cells->seen);
}

/* A list of cheeses may have only their kinds, and one of cars their makes. */
static bool may_be_names(const ds_column *column)
{
    return claims_only(column, DS_FIELD_ATTRIBUTE, DS_FIELD_VARIANT) ||
           claims_only(column, DS_FIELD_BRAND, DS_FIELD_BRAND);
}

/* Of columns with no heading, the longer text that follows the names describes them. */
static void drop_descriptions(ds_contest *c)
{
    const ds_claim *first = ds_contest_leader(c);

    DS_EACH_CLAIM (claim, c) {
        const ds_profile *cells = &ds_claim_column(c, claim)->cells;
        const ds_profile *names = &ds_claim_column(c, first)->cells;

        claim->is_out =
            claim->column > first->column && !*ds_columns_heading(c->columns, claim->column) &&
            (int64_t)cells->bytes * names->seen > 2 * (int64_t)names->bytes * cells->seen;
    }
}

static void enter_names_by_cells(ds_contest *c)
{
    static const ds_senses no_names = DS_SENSE(ABOUT) | DS_SENSE(KIND) | DS_SENSE(COST) |
                                      DS_SENSE(ELSEWHERE) | DS_SENSE(TAX) | DS_SENSE(PRICE);

    for (int i = 0; i < c->columns->width; i++) {
        const ds_column *column = &c->columns->all[i];
        const ds_profile *cells = &column->cells;

        if (!may_be_names(column) || column->claims.weights[DS_FIELD_NAME] ||
            ds_heading_says(&column->meaning, no_names) || !has_names(cells) ||
            ds_profile_mostly(cells, cells->prose) ||
            3 * cells->seen < ds_min(c->rows->total - 1, DS_PROFILED_CELLS))
            continue;
        ds_contest_enter(c, i)->weight =
            DS_BY_CELLS +
            DS_CLEAR_LEAD *
                (ds_heading_says(&column->meaning, DS_SENSE(NAME) | DS_SENSE(PRODUCT)) +
                 (10 * cells->distinct >= 8 * cells->seen) + (column->meaning.number == 1));
    }
    if (ds_contest_leader(c))
        drop_descriptions(c);
}

void ds_weigh_name(ds_contest *c)
{
    const ds_locale *locale = c->hints->locale;
    bool has_one = false;
    bool has_words = false;

    for (int i = 0; i < c->columns->width; i++)
        has_words |= has_names(&c->columns->all[i].cells);
    DS_EACH_CLAIM (claim, c) {
        const ds_column *column = ds_claim_column(c, claim);

        /* French counts in "nombres". */
        claim->is_out = has_words && !column->is_known &&
                        2 * (column->cells.seen - column->cells.small_numbers) <
                            ds_min(c->columns->filled[claim->column], DS_PROFILED_CELLS);
        if (column->is_known || has_names(&column->cells))
            has_one = true;
        else
            claim->weight -= 2 * DS_CLEAR_LEAD + DS_BY_CELLS;
        if (ds_profile_mostly(&column->cells, column->cells.prose))
            claim->weight -= DS_CLEAR_LEAD;
        /* Of the names in several languages, the job's locale chooses. */
        claim->is_fallback = column->meaning.language[0];
        if (claim->is_fallback && locale->icu.locale[0] &&
            ds_text_starts(locale->name, column->meaning.language))
            claim->weight += DS_CLEAR_LEAD;
    }
    if (!has_one && ds_field_is_required(c->hints->uses, DS_FIELD_NAME))
        enter_names_by_cells(c);
}

/* One number in ten has a right check digit by chance, and a date has eight digits too. */
static bool has_gtins(const ds_column *column)
{
    return 10 * column->cells.gtins >= 7 * column->cells.seen &&
           column->cells.gtins >
               !column->claims.weights[DS_FIELD_SKU] * (column->meaning.senses > DS_SENSE(NOTHING));
}

static bool has_long_numbers(const ds_column *column)
{
    return ds_heading_says(&column->meaning, DS_SENSE(BARCODE)) &&
           ds_profile_mostly(&column->cells, column->cells.long_numbers);
}

void ds_weigh_barcode(ds_contest *c)
{
    static const ds_senses of_others =
        DS_SENSE(ELSEWHERE) | DS_SENSE(COST) | DS_SENSE(OLD) | DS_SENSE(PRICE);
    bool is_headed = false;

    for (int i = 0; i < c->columns->width; i++)
        is_headed |= c->columns->all[i].claims.weights[DS_FIELD_BARCODE] >= DS_SURE;
    for (int i = 0; i < c->columns->width; i++) {
        const ds_column *column = &c->columns->all[i];
        int weight = column->claims.weights[DS_FIELD_BARCODE];

        if (weight >= DS_SURE || c->rows->is_column_hidden[i])
            continue;
        if (has_gtins(column) && claims_only(column, DS_FIELD_SKU, DS_FIELD_BARCODE) &&
            !ds_heading_says(&column->meaning, of_others)) {
            bool is_sku = column->claims.weights[DS_FIELD_SKU];

            *ds_contest_enter(c, i) =
                (ds_claim){i, weight || is_sku ? DS_LIKELY : DS_POSSIBLE, .is_fallback = is_sku};
        } else if (weight &&
                   (is_headed || (column->meaning.has_unknown_word && !has_long_numbers(column)))) {
            /* Beside a column for barcodes, even an empty one, "Code" is the shop's own number. */
            ds_contest_enter(c, i)->is_out = true;
        }
    }
}

void ds_weigh_sku(ds_contest *c)
{
    DS_EACH_CLAIM (claim, c)
        claim->is_out = claim->weight < DS_POSSIBLE &&
                        ds_columns_fill(c->columns, DS_FIELD_BARCODE, claim->column);
}

typedef struct {
    int filled, readable, bare_units, like_name, unlike_name;
    int small_amounts, large_amounts, counts, empty_shelves;
} sizes;

static void count_size(sizes *s, const char *text, const char *name, const ds_locale *locale)
{
    /* Few shops sell more than a sack at once. */
    enum { SACK = 25 };
    char room[DS_CELL_ROOM];
    ds_quantity q;
    ds_quantity in_name;

    s->filled++;
    s->empty_shelves += *text == '-' || (*text == '0' && text[1] == ' ');
    if (ds_quantity_read(text, locale, &q) != DS_QUANTITY)
        return;
    s->readable++;
    s->bare_units += !q.has_amount;
    s->counts += q.unit->dimension == DS_PIECES;
    s->small_amounts += q.unit->traits & DS_UNIT_SMALL ? 1 : 0;
    s->large_amounts += q.unit->dimension <= DS_LENGTH && !(q.unit->traits & DS_UNIT_SMALL) &&
                        q.size / SACK > q.unit->size;
    if (q.has_amount && ds_name_size_find(name, locale, room, sizeof room, &in_name))
        ++*(ds_quantities_agree(&q, &in_name) ? &s->like_name : &s->unlike_name);
}

static bool holds_sizes(const ds_contest *c, int column)
{
    enum { ENOUGH = 5000 };
    char room[DS_CELL_ROOM];
    sizes s = {0};

    DS_EACH_ROW (c->columns, c->rows) {
        const char *text = ds_size_cell(c->columns, c->rows, column, true, room);

        if (*text)
            count_size(&s, text, ds_rows_cell(c->rows, c->columns->of[DS_FIELD_NAME]),
                       c->hints->locale);
        if (s.filled == ENOUGH)
            break;
    }

    /* "Weight unit" only says what another column is counted in. */
    if (2 * s.bare_units > s.readable &&
        ds_heading_says(ds_columns_meaning(c->columns, column), DS_SENSE(MEASURE)) &&
        ds_heading_says(ds_columns_meaning(c->columns, column), DS_SENSE(EACH)))
        return false;

    bool is_stock = s.empty_shelves > 0 || (s.small_amounts == 0 && s.like_name == 0 &&
                                            (s.large_amounts > 0 || s.counts == s.readable));
    return 2 * s.readable > s.filled && s.unlike_name <= s.like_name &&
           !(is_stock &&
             ds_heading_says(ds_columns_meaning(c->columns, column), DS_SENSE(QUANTITY)));
}

/* Web shops give the weight for shipping, as a bare number or beside its height. */
static bool is_freight(const ds_contest *c, const ds_column *column)
{
    bool has_height = false;

    for (int i = 0; i < c->columns->count; i++)
        has_height |= ds_text_is_listed("height", ds_columns_meaning(c->columns, i)->text);
    return column->meaning.amount[0] ? !strchr(column->meaning.amount, 'l')
                                     : has_height && column->claims.weights[DS_FIELD_WEIGHT];
}

void ds_weigh_size(ds_contest *c)
{
    DS_EACH_CLAIM (claim, c) {
        if (claim->weight < DS_SURE)
            claim->is_out =
                is_freight(c, ds_claim_column(c, claim)) || !holds_sizes(c, claim->column);
        if (claim->column == c->columns->of[DS_FIELD_UNIT] && claim->weight < DS_SURE)
            claim->weight = DS_BY_CELLS;
    }
}

/* "Category" and "Class" are those of produce only if they grade goods that have an origin. */
void ds_weigh_class(ds_contest *c)
{
    DS_EACH_CLAIM (claim, c) {
        if (claim->weight >= DS_SURE)
            continue;
        DS_EACH_ROW (c->columns, c->rows) {
            const char *cell = ds_rows_cell(c->rows, claim->column);
            const char *grade = strrchr(cell, ' ') ? strrchr(cell, ' ') + 1 : cell;

            claim->is_out = !ds_cell_means_nothing(cell) &&
                            (!ds_value_is(grade, "1|2|I|II|III|A|B|extra") ||
                             !*ds_rows_cell(c->rows, c->columns->of[DS_FIELD_ORIGIN]));
            if (claim->is_out)
                break;
        }
    }
}

/* Where a label could have a last day and has none, any dates that are not understood may be it. */
void ds_weigh_last_day(ds_contest *c)
{
    bool has_one = false;

    for (int i = 0; i < c->columns->width; i++)
        for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
            has_one |=
                (c->columns->all[i].claims.weights[field] || c->columns->is_chosen[field]) &&
                (field == c->field ||
                 (ds_field_is(c->field, DS_EXPIRES) &&
                  (ds_field_is(field, DS_EXPIRES) || ds_field_specs[field].type == DS_DURATION)));
    for (int i = 0; i < c->columns->width && c->matters && !has_one; i++) {
        const ds_column *column = &c->columns->all[i];

        if (ds_profile_mostly(&column->cells, column->cells.dates) &&
            claims_only(column, c->field, c->field) &&
            !ds_heading_says(&column->meaning, DS_SENSE(START)))
            *ds_contest_enter(c, i) = (ds_claim){i, DS_BY_CELLS, .is_doubtful = true};
    }
}

/* Whatever its heading, a column of "kg" and "piece" says what the goods are sold by. */
void ds_weigh_unit(ds_contest *c)
{
    for (int i = 0; i < c->columns->width && !ds_contest_leader(c); i++) {
        const ds_column *column = &c->columns->all[i];

        if (ds_column_is_unknown(column) && ds_profile_mostly(&column->cells, column->cells.units))
            ds_contest_enter(c, i)->weight = DS_BY_CELLS;
    }
}

void ds_weigh_offer(ds_contest *c)
{
    for (int i = 0; i < c->columns->width && !ds_contest_leader(c); i++) {
        const ds_column *column = &c->columns->all[i];

        if (ds_profile_mostly(&column->cells, column->cells.multi_buys) &&
            i != c->columns->of[DS_FIELD_PRICE] &&
            claims_only(column, DS_FIELD_SALE_PRICE, c->field))
            ds_contest_enter(c, i)->weight = DS_BY_CELLS;
    }
}

/* Kitchens keep a column for each allergen. */
void ds_weigh_allergen_ticks(ds_contest *c)
{
    for (int i = 0; i < c->columns->width && c->matters; i++) {
        const ds_profile *cells = &c->columns->all[i].cells;

        if (cells->seen > 0 && !ds_profile_mostly(cells, cells->money - cells->ticks) &&
            ds_allergens_is_name(ds_columns_heading(c->columns, i)))
            ds_contest_enter(c, i)->weight = DS_SURE;
    }
}
