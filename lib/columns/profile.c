#include "columns/profile.h"

#include <glib.h>
#include <string.h>

#include "base/hash.h"
#include "base/text.h"
#include "base/value.h"
#include "columns/codes.h"
#include "columns/vocabulary.h"
#include "table/cells.h"
#include "value/date_cell.h"
#include "value/price.h"
#include "value/units.h"

enum { LONGEST_NAME = 160, LONGEST_VALUE = 32 };

ds_row_type ds_row_type_of(const char *cell)
{
    static const char *const lists[] = {NULL, "product_row", "parent_row", "variant_row",
                                        "picture_row"};
    char first[LONGEST_VALUE];

    /* As in "simple, virtual". */
    g_strlcpy(first, cell, MIN(sizeof first, strcspn(cell, ",") + 1));
    for (ds_row_type type = DS_PRODUCT_ROW; type <= DS_PICTURE_ROW; type++)
        if (ds_text_is_listed(lists[type], first))
            return type;
    return DS_UNKNOWN_ROW;
}

bool ds_cell_is_ticked(const char *cell)
{
    return ds_cell_means_yes(cell) || ds_value_is(cell, "✓|✔|√|✗|✘|×|●|•|*|+") ||
           ds_text_is_listed("yes", cell);
}

/* A code, an address on the web or a file's name is none. */
static bool is_wording(const char *text)
{
    int letters = 0;
    int digits = 0;

    for (const char *at = text; *at && at - text < LONGEST_NAME;) {
        uint32_t c = ds_utf8_next(&at);

        letters += c < 0x80 ? ds_is_letter((int)c) : g_unichar_isalpha(c);
        digits += ds_is_digit((int)c);
    }
    if (strchr(text, ' '))
        return letters > 1 && 2 * letters > digits && !strstr(text, "://");
    return letters > 2 * digits && !(digits > 0 && strchr(text, '-')) && !strpbrk(text, "/@_\\") &&
           !(strchr(text, '.') && strlen(text) > 6);
}

/* Gives whether it is a number, a code or a date. */
static bool add_value(ds_profile *p, const ds_rows *rows, int column)
{
    static const ds_price_style any = {.decimal_mark = '.'};
    const char *text = ds_rows_cell(rows, column);
    const char *value = ds_rows_value(rows, column);
    size_t digits = strspn(value, "0123456789");
    char room[DS_CODE_SIZE];
    const char *code = NULL;
    ds_price price;
    ds_error no_value;

    if (ds_cell_code(ds_code_cell(rows, column), room, &code, &no_value) &&
        !code[strspn(code, "0123456789")] && ds_code_kind_of(code) == DS_CODE_GTIN)
        p->gtins++;
    p->long_numbers += digits >= 8 && !value[digits];
    p->reductions += *text == '-' && ds_text_ends(text, "%");
    if (ds_is_digit(text[*text == '-']) && ds_text_ends(text, "%"))
        return ++p->percents;
    if (digits > 0 && digits <= 4 && strlen(value) >= 6 &&
        ds_date_read(value, &ds_plain_locale).count > 0)
        return ++p->dates;
    if (!ds_price_parse(value, &any, &price, &no_value))
        return false;
    p->multi_buys += price.count > 1;
    p->with_cents += price.money.amount % DS_DECIMAL_ONE != 0;
    p->with_sign +=
        price.money.currency.sign[0] &&
        !(ds_is_letter(*value) && ds_is_digit(value[strlen(price.money.currency.sign)]) &&
          !strpbrk(value, ".,"));
    p->small_numbers +=
        price.money.amount % DS_DECIMAL_ONE == 0 && price.money.amount < 100 * DS_DECIMAL_ONE;
    return ++p->money;
}

void ds_profile_add(ds_profile *p, const ds_rows *rows, int column)
{
    const char *text = ds_rows_cell(rows, column);
    size_t size = strlen(text);

    if (p->seen == DS_PROFILED_CELLS || ds_cell_means_nothing(text) ||
        (ds_is_digit(*text) && !text[strspn(text, "0.,% ")]))
        return;

    uint32_t hash = (uint32_t)ds_hash(text, size);
    int same = 0;
    while (same < p->distinct && p->hashes[same] != hash)
        same++;
    if (same == p->distinct)
        p->hashes[p->distinct++] = hash;
    p->seen++;
    p->bytes += (int)MIN(size, LONGEST_NAME);

    bool is_short = size < LONGEST_VALUE;
    bool is_tick = is_short && (ds_cell_is_ticked(text) || ds_cell_means_no(text) ||
                                ds_text_is_listed("traces", text));
    p->ticks += is_tick;
    p->units += is_short && size > 1 && ds_unit_find(text);
    p->row_kinds += is_short && ds_row_type_of(text) != DS_UNKNOWN_ROW;
    if ((is_short && strpbrk(text, "0123456789") && add_value(p, rows, column)) || is_tick ||
        !is_wording(text))
        return;
    p->words++;
    p->phrases += strchr(text, ' ') != NULL;
    p->prose += size > LONGEST_NAME || strstr(text, "</") || strstr(text, "<br");
}

bool ds_profile_suits(const ds_profile *cells, ds_field_type type)
{
    switch (type) {
    case DS_MONEY:
    case DS_AMOUNT:
        return ds_profile_mostly(cells, cells->money);
    case DS_PERCENT:
        return ds_profile_mostly(cells, cells->money + cells->percents);
    case DS_NUMBER_OF:
        return ds_profile_mostly(cells, cells->small_numbers);
    case DS_ROW_KIND:
        return ds_profile_mostly(cells, cells->row_kinds);
    case DS_DATE:
        return !ds_profile_mostly(cells, cells->ticks);
    default:
        return true;
    }
}
