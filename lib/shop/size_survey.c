#include "shop/size_survey.h"

#include <string.h>

#include "base/value.h"
#include "shop/candidates.h"
#include "shop/row_size.h"
#include "value/name_size.h"

typedef enum { NO_SIZE, UNIT_COLUMN, MAY_BE_STOCK, MAY_BE_FREIGHT, SURE } standing;

typedef struct {
    int column;
    standing standing;
    int filled, readable, like_name, unlike_name;
    int small_amounts, large_amounts, counts, empty_shelves;
    int garments[DS_POSSIBLE_GARMENT + 1]; /* at DS_NO_GARMENT, the cells that are sure measures */
    ds_quantity now;                       /* in the current row; with no unit if it has none */
    int unlike[DS_MOST_CANDIDATES];        /* rows where another column says otherwise */
} candidate;

typedef struct {
    candidate items[DS_MOST_CANDIDATES];
    int count;
    int names, names_with_size;
} survey;

static standing standing_of(const ds_columns *columns, int column)
{
    const ds_heading *h = ds_columns_meaning(columns, column);
    int rank = ds_heading_rank(h, DS_FIELD_SIZE);
    bool is_weight = ds_value_is(h->text, "weight|gewicht|poids|peso|вес") ||
                     (rank == 1 && ds_heading_says(h, DS_SAYS_MEASURE) && h->amount[0] &&
                      !strchr(h->amount, 'l'));

    if (rank > 1)
        return SURE;
    if (column == columns->side[DS_SIZE_UNIT_COLUMN])
        return rank > 0 ? UNIT_COLUMN : NO_SIZE;
    /* Web shops give the weight for shipping, as a bare number or beside its height. */
    if (is_weight && (h->amount[0] || ds_columns_find(columns, "height|hohe|hauteur|altura|altezza|"
                                                               "hoogte") != DS_NO_COLUMN))
        return NO_SIZE;
    if (rank > 0)
        return MAY_BE_FREIGHT;
    return ds_value_is(h->text, "quantity|qty|amount|menge|quantite|cantidad|quantita|quantidade|"
                                "hoeveelheid|mangd|maengde|mengde|ilosc|mnozstvi|количество")
               ? MAY_BE_STOCK
               : NO_SIZE;
}

static void gather(const ds_columns *columns, const ds_product_rules *rules, survey *s)
{
    if (rules->size_is_chosen && columns->of[DS_FIELD_SIZE] != DS_NO_COLUMN)
        s->items[s->count++] = (candidate){columns->of[DS_FIELD_SIZE], SURE};
    for (int i = 0; i < columns->count && !rules->size_is_chosen && s->count < DS_MOST_CANDIDATES;
         i++)
        if (columns->filled[i] > 0 && standing_of(columns, i) != NO_SIZE)
            s->items[s->count++] = (candidate){i, standing_of(columns, i)};
}

static void count_amount(candidate *c, const ds_quantity *in_name)
{
    /* Few shops sell more than a sack at once. */
    enum { SACK = 25 };
    const ds_quantity *q = &c->now;

    c->counts += q->unit->dimension == DS_PIECES;
    c->small_amounts += q->unit->traits & DS_UNIT_SMALL ? 1 : 0;
    c->large_amounts += q->unit->dimension <= DS_LENGTH && !(q->unit->traits & DS_UNIT_SMALL) &&
                        q->size / SACK > q->unit->size;
    if (in_name->unit && q->has_amount)
        ++*(ds_quantities_agree(q, in_name) ? &c->like_name : &c->unlike_name);
}

static void look_at_cell(candidate *c, const char *text, const ds_locale *locale,
                         const ds_quantity *in_name)
{
    c->now.unit = NULL;
    if (!*text)
        return;

    bool is_readable = ds_quantity_read(text, locale, &c->now) == DS_QUANTITY;
    ds_garment_size garment = ds_garment_size_of(text);
    c->filled++;
    c->readable += is_readable;
    c->garments[garment] += is_readable || garment != DS_NO_GARMENT;
    c->empty_shelves += *text == '-' || (*text == '0' && text[1] == ' ');
    if (is_readable)
        count_amount(c, in_name);
    else
        c->now.unit = NULL;
}

static void look_at_row(survey *s, const ds_columns *columns, const ds_rows *rows,
                        const ds_locale *locale, bool needs_name)
{
    const char *name = ds_rows_cell(rows, columns->of[DS_FIELD_NAME]);
    char room[DS_PRODUCT_TEXT_SIZE];
    ds_quantity in_name = {0};

    if (!needs_name || !ds_name_size_find(name, locale, room, sizeof room, &in_name))
        in_name.unit = NULL;
    s->names += *name != '\0';
    s->names_with_size += in_name.unit != NULL;
    for (int i = 0; i < s->count; i++) {
        candidate *c = &s->items[i];

        look_at_cell(c, ds_size_cell(columns, rows, c->column, true, room), locale, &in_name);
        for (int j = 0; j < i && c->now.unit; j++) {
            const ds_quantity *other = &s->items[j].now;

            c->unlike[j] += other->unit && other->unit->dimension == c->now.unit->dimension &&
                            !ds_quantities_agree(other, &c->now);
        }
    }
}

static bool looks_like_stock(const candidate *c)
{
    return c->empty_shelves > 0 || (c->small_amounts == 0 && c->like_name == 0 &&
                                    (c->large_amounts > 0 || c->counts == c->readable));
}

static bool holds_sizes(const candidate *c)
{
    if (c->standing == SURE)
        return true;
    return 2 * c->readable > c->filled && c->unlike_name <= c->like_name &&
           (c->standing != MAY_BE_STOCK || !looks_like_stock(c));
}

/* The lowest bit, for the plain name "size", decides only between columns that agree. */
static int merit_of(const candidate *c, const ds_columns *columns, const ds_rows *rows)
{
    if (!holds_sizes(c))
        return 0;
    return 16 * !rows->is_column_hidden[c->column] + 2 * (int)c->standing +
           (ds_heading_rank(ds_columns_meaning(columns, c->column), DS_FIELD_SIZE) == 3);
}

static void judge_garments(const candidate *c, const ds_columns *columns, ds_product_rules *rules)
{
    int measures = c->garments[DS_NO_GARMENT];
    int garments = c->garments[DS_GARMENT];
    bool has_colours = ds_columns_find(columns, "colour|color|farbe|couleur|colore|cor|kleur|farg|"
                                                "farve|kolor|barva|цвет") != DS_NO_COLUMN;

    if (garments > measures || (measures == 0 && (has_colours || c->garments[DS_LIKELY_GARMENT])))
        rules->garments = DS_MOSTLY_GARMENTS;
    else
        rules->garments = garments > 0 ? DS_SOME_GARMENTS : DS_NO_GARMENTS;
}

static bool conclude(const survey *s, ds_columns *columns, const ds_rows *rows,
                     ds_product_rules *rules, ds_error *err)
{
    int merits[DS_MOST_CANDIDATES] = {0};
    int best = 0;

    for (int i = 0; i < s->count; i++) {
        merits[i] = merit_of(&s->items[i], columns, rows);
        best = merits[i] > merits[best] ? i : best;
    }
    if (merits[best] == 0) {
        columns->of[DS_FIELD_SIZE] = DS_NO_COLUMN;
        /* One bucket of 10 l among the tools is no list of groceries. */
        rules->names_have_sizes =
            !rules->size_is_chosen && s->names_with_size > 0 && 3 * s->names_with_size >= s->names;
        return true;
    }

    const candidate *chosen = &s->items[best];
    columns->of[DS_FIELD_SIZE] = chosen->column;
    judge_garments(chosen, columns, rules);
    for (int i = 0; i < s->count && rules->reads_sizes; i++)
        if (merits[i] / 2 == merits[best] / 2 &&
            (i > best ? s->items[i].unlike[best] : chosen->unlike[i]) > 0)
            return ds_columns_fail_between(columns, DS_FIELD_SIZE, chosen->column,
                                           s->items[i].column, err);
    return true;
}

bool ds_sizes_survey(ds_columns *columns, ds_rows *rows, ds_product_rules *rules, ds_error *err)
{
    survey s = {0};
    bool needs_name = true;

    gather(columns, rules, &s);
    for (int i = 0; i < s.count; i++)
        needs_name &= s.items[i].standing != SURE;
    if (!ds_rows_rewind(rows, err))
        return false;
    while (ds_rows_next(rows))
        if (rows->number > columns->heading_row)
            look_at_row(&s, columns, rows, rules->locale, needs_name);
    return conclude(&s, columns, rows, rules, err);
}
