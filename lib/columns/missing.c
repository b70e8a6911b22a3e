#include "columns/missing.h"

#include "base/arith.h"
#include "columns/bare_words.h"
#include "columns/claims.h"
#include "columns/weigh_goods.h"

enum { MOST_SUGGESTED = DS_MOST_SUGGESTIONS - 1 };

static bool is_missing(const ds_columns *columns, const ds_column_hints *hints, ds_field field)
{
    return !(field == DS_FIELD_PRICE ? ds_columns_have(columns, field)
                                     : columns->of[field] != DS_NO_COLUMN) &&
           !columns->is_chosen[field] && ds_field_is_required(hints->uses, field) &&
           !ds_options_get_named(hints->options, "field-", ds_field_name(field));
}

static bool has_only_words(const ds_columns *columns)
{
    for (int i = 0; i < columns->width; i++)
        if (columns->all[i].cells.money > 0 || columns->all[i].cells.gtins > 0)
            return false;
    return !ds_columns_have(columns, DS_FIELD_BARCODE);
}

static bool fail_without_names(const ds_columns *columns, ds_error *err)
{
    char list[500] = "";

    ds_columns_list(columns, list, sizeof list);
    ds_error_set(err, DS_FAULT_INPUT, "missing-column", NULL,
                 "%s; say which column is which, by heading or letter, with options such as "
                 "column-name=B, column-price=C and column-barcode=A (or =none). The columns %s %s",
                 columns->heading_row ? "no heading stands for the products' names"
                                      : "the table has no row of headings that dotsnap knows",
                 columns->heading_row ? "are" : "start with", list);
    if (has_only_words(columns))
        ds_error_extend_hint(err, NULL, ". To print just the words, give template=line");
    ds_columns_name_option(err, "name");
    return false;
}

/* The best reason to take a column for the price, where none is plainly that. */
typedef enum { NO_PRICE, ANY_NUMBERS, COST, DOUBTFUL_PRICE } likeness;

static likeness likeness_of(const ds_column *column)
{
    ds_price_kind kind = ds_price_kind_of(&column->meaning);

    if (column->cells.seen == 0 || column->cells.money == 0 ||
        ds_profile_mostly(&column->cells, column->cells.gtins))
        return NO_PRICE;
    if (kind == DS_TRADE_PRICE || kind == DS_UNIT_PRICE)
        return COST;
    if (kind != DS_NO_PRICE || column->claims.weights[DS_FIELD_PRICE])
        return DOUBTFUL_PRICE;
    return ds_column_is_unknown(column) && ds_profile_mostly(&column->cells, column->cells.money)
               ? ANY_NUMBERS
               : NO_PRICE;
}

static bool ask_for_price(const ds_columns *columns, const ds_report *report, ds_error *err)
{
    likeness best = ANY_NUMBERS;
    int found[MOST_SUGGESTED];
    int count = 0;
    char titles[400] = "";

    for (int i = 0; i < columns->width; i++)
        best = (likeness)ds_max((int)best, (int)likeness_of(&columns->all[i]));
    for (int i = 0; i < columns->width && count < MOST_SUGGESTED; i++) {
        if (likeness_of(&columns->all[i]) != best)
            continue;
        ds_text_append(titles, sizeof titles, "%s%s", count ? " or " : "",
                       ds_columns_title(columns, i).text);
        found[count++] = i;
    }
    if (best == COST)
        ds_error_set(
            err, DS_FAULT_INPUT, "missing-column", NULL,
            "%s is a cost, a price before tax or a unit price, and no column has the shelf "
            "price; add one, or else print that column or no price",
            titles);
    else if (best == DOUBTFUL_PRICE)
        ds_error_set(err, DS_FAULT_INPUT, "missing-column", NULL,
                     "no heading plainly stands for the price, though %s may; say which column has "
                     "it, or that none has",
                     titles);
    else if (has_only_words(columns))
        ds_error_set(err, DS_FAULT_INPUT, "no-price-column", NULL,
                     "the list has only words, so the labels would have no price; print just the "
                     "words with template=line, or say that no column has a price");
    else
        ds_error_set(
            err, DS_FAULT_INPUT, "no-price-column", NULL,
            "%s, so the labels would have no price; say which column has it, or that none has",
            columns->heading_row ? "no filled column is headed as a price"
                                 : "the table has no row of headings that dotsnap knows");
    ds_columns_name_option(err, "price");
    for (int i = 0; i < count; i++)
        ds_error_suggest(err, ds_column_letters(found[i]).text);
    ds_error_suggest(err, "none");
    if (best == ANY_NUMBERS)
        ds_refuse_for(report, err);
    return best == ANY_NUMBERS;
}

static bool check_title(const ds_columns *columns, const ds_column_hints *hints, ds_error *err)
{
    int price = columns->of[DS_FIELD_PRICE];

    if (!columns->net_title_row || price == DS_NO_COLUMN || columns->is_chosen[DS_FIELD_PRICE] ||
        !hints->uses->needs[DS_FIELD_PRICE] ||
        ds_heading_includes_tax(ds_columns_meaning(columns, price)))
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "missing-column", NULL,
                 "row %d says that the prices are before tax; add a column with tax, or else print "
                 "%s as it is, or no price",
                 columns->net_title_row, ds_columns_title(columns, price).text);
    return ds_columns_offer(err, "price", price);
}

static bool check_deposit(const ds_columns *columns, const ds_field_uses *uses, ds_error *err)
{
    int price = columns->of[DS_FIELD_PRICE];
    const ds_heading *heading = ds_columns_meaning(columns, price);

    if (!uses->needs[DS_FIELD_DEPOSIT] || !ds_columns_have(columns, DS_FIELD_DEPOSIT) ||
        !ds_heading_says(heading, DS_SENSE(DEPOSIT)) || !ds_heading_says(heading, DS_SENSE(WITH)))
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "missing-column", NULL,
                 "%s has the deposit in it, which the label would add again; give a column of "
                 "prices without it, or leave the deposit off",
                 ds_columns_title(columns, price).text);
    ds_columns_name_option(err, "deposit");
    ds_error_suggest(err, "none");
    return false;
}

static void check_allergens(const ds_columns *columns, const ds_field_uses *uses,
                            const ds_report *report)
{
    for (ds_field field = 0; field < DS_FIELD_COUNT && uses->names[DS_FIELD_INGREDIENTS]; field++)
        if (ds_field_is(field, DS_WITH_INGREDIENTS) && !uses->needs[field] &&
            ds_columns_have(columns, field))
            ds_refuse(report, "column-unused", NULL, NULL,
                      "the label has the ingredients, and leaves off the allergens in %s; add {%s} "
                      "to the template",
                      ds_columns_title(columns, columns->of[field]).text,
                      field == DS_FIELD_MAY_CONTAIN ? "may_contain" : "other_allergens");
}

/* Words that are chosen from a list of dishes must not lose their allergens. */
static void check_allergens_of_words(const ds_columns *columns, const ds_field_uses *uses,
                                     const ds_report *report)
{
    if (!ds_wants_bare_words(uses) || uses->names[DS_FIELD_INGREDIENTS])
        return;
    for (int i = 0; i < columns->width; i++) {
        if (columns->filled[i] == 0 || ds_columns_fill(columns, DS_FIELD_TEXT, i))
            continue;
        for (ds_field field = 0; field < DS_FIELD_COUNT; field++) {
            if (!ds_field_is(field, DS_WITH_INGREDIENTS) || uses->needs[field] ||
                !ds_columns_fill(columns, field, i))
                continue;
            ds_refuse(report, "column-unused", NULL, NULL,
                      "the label leaves off the allergens in %s; keep only the columns that should "
                      "print, or choose a template that shows them",
                      ds_columns_title(columns, i).text);
            return;
        }
    }
}

/* A shop's export may have such a column for other ends, but a list that is typed has not. */
static void check_qr(const ds_columns *columns, const ds_column_hints *hints,
                     const ds_report *report)
{
    int column = columns->of[DS_FIELD_QR];
    ds_diagnostic told;

    if (!ds_columns_have(columns, DS_FIELD_QR) ||
        hints->is_named(hints->context, ds_columns_heading(columns, column)))
        return;
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (hints->uses->needs[field] && ds_columns_fill(columns, field, column))
            return;
    ds_error_set(&told, DS_FAULT_INPUT, "column-unused", "template",
                 "%s has QR codes, and this template prints none; give column-qr=none to leave "
                 "them off, or print the words beside their codes",
                 ds_columns_title(columns, column).text);
    ds_error_suggest(&told, "line");
    if (hints->is_hand_labeller) {
        ds_refuse_for(report, &told);
        return;
    }
    told.level = DS_WARNING;
    ds_tell(report, &told);
}

static void check_dates(const ds_columns *columns, const ds_column_hints *hints,
                        const ds_report *report)
{
    for (int i = 0; i < columns->width && hints->uses->needs[DS_FIELD_PRICE]; i++) {
        ds_field field = columns->all[i].date;

        if (field == DS_OWN_FIELD || columns->all[i].cells.seen == 0 || hints->uses->needs[field] ||
            columns->is_chosen[field] || ds_columns_fill(columns, DS_FIELD_TEXT, i) ||
            hints->is_named(hints->context, ds_columns_heading(columns, i)) ||
            (hints->uses->needs[DS_FIELD_VALID_UNTIL] &&
             ds_columns_fill(columns, DS_FIELD_VALID_UNTIL, i)))
            continue;
        ds_refuse(report, "column-unused", "template", "line",
                  "%s has dates, and this template prints none; give column-%s=none to leave "
                  "them off, or print each column as a line",
                  ds_columns_title(columns, i).text, ds_field_name(field));
        return;
    }
}

/* A tape gets product labels unasked, and they have no room for a deposit. */
static void check_deposit_on_tape(const ds_columns *columns, const ds_column_hints *hints,
                                  const ds_report *report)
{
    int column = columns->of[DS_FIELD_DEPOSIT];

    if (hints->is_for_tape && hints->uses->needs[DS_FIELD_PRICE] &&
        !hints->uses->names[DS_FIELD_DEPOSIT] && column != DS_NO_COLUMN &&
        columns->all[column].cells.seen > 0)
        ds_refuse(report, "column-unused", "column-deposit", "none",
                  "the label has the price, and leaves off the deposit in %s; choose a template "
                  "that shows it, or leave it off",
                  ds_columns_title(columns, column).text);
}

bool ds_columns_check_missing(const ds_columns *columns, const ds_column_hints *hints,
                              const ds_report *report, ds_error *err)
{
    bool lacks_price = is_missing(columns, hints, DS_FIELD_PRICE);

    check_allergens(columns, hints->uses, report);
    check_allergens_of_words(columns, hints->uses, report);
    if (lacks_price && !hints->uses->needs[DS_FIELD_ADDRESS] &&
        ds_columns_have(columns, DS_FIELD_ADDRESS) && ds_columns_have(columns, DS_FIELD_CITY)) {
        ds_refuse(report, "address-list", "template", "address",
                  "the table has addresses and no prices, and this template prints no address; "
                  "choose the template address");
        return true;
    }
    if (is_missing(columns, hints, DS_FIELD_NAME) &&
        (columns->of[DS_FIELD_BARCODE] == DS_NO_COLUMN || columns->count > 2))
        return fail_without_names(columns, err);
    if (lacks_price && has_only_words(columns) && ds_columns_have(columns, DS_FIELD_QR) &&
        !hints->uses->needs[DS_FIELD_QR]) {
        ds_refuse(report, "no-price-column", "template", "line",
                  "the list has QR codes and no prices, and this template prints no QR code; "
                  "print the words beside their codes");
        return true;
    }
    check_qr(columns, hints, report);
    check_dates(columns, hints, report);
    check_deposit_on_tape(columns, hints, report);
    if (lacks_price)
        return ask_for_price(columns, report, err);
    return check_title(columns, hints, err) && check_deposit(columns, hints->uses, err);
}
