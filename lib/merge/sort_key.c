#include "merge/sort_key.h"

#include <glib.h>
#include <inttypes.h>

#include "base/text.h"
#include "value/date_cell.h"

enum { LONGEST_KEY_TEXT = 200 };

static void add_words(const char *text, ds_buffer *key)
{
    char start[LONGEST_KEY_TEXT];

    ds_text_copy_line(start, sizeof start, text);

    char *folded = g_utf8_casefold(start, -1);
    char *parted = g_utf8_normalize(folded, -1, G_NORMALIZE_NFKD);
    for (const char *at = parted ? parted : ""; *at;) {
        const char *next = g_utf8_next_char(at);

        if (ds_is_digit(*at)) {
            const char *digits = at + strspn(at, "0");

            next = at + strspn(at, "0123456789");
            ds_buffer_format(key, "%03d%.*s", (int)(next - digits), (int)(next - digits), digits);
        } else if (!g_unichar_ismark(g_utf8_get_char(at))) {
            ds_buffer_add(key, at, (size_t)(next - at));
        }
        at = next;
    }
    g_free(parted);
    g_free(folded);
}

void ds_sort_key_add(const char *text, const ds_price_style *style, const ds_locale *locale,
                     ds_buffer *key)
{
    ds_date_readings date = ds_is_digit(*text) && strlen(text) > 5 && strpbrk(text, "-/.")
                                ? ds_date_read(text, locale)
                                : (ds_date_readings){{0}};
    ds_price price;
    ds_error no_number;

    /* R2 is more often a shelf than two rand. */
    if (date.count > 0) {
        ds_buffer_format(key, "%c%d", DS_KEY_DATE, date.days[0]);
    } else if (*text && !ds_is_letter(*text) && ds_price_parse(text, style, &price, &no_number)) {
        ds_buffer_format(key, "%c%020" PRId64, DS_KEY_NUMBER,
                         price.money.amount / price.count + INT64_MAX / 2);
    } else {
        ds_buffer_add_byte(key, *text ? DS_KEY_TEXT : DS_KEY_EMPTY);
        add_words(text, key);
    }
    ds_buffer_add_byte(key, 0);
}

void ds_sort_key_of_cell(const ds_maker *maker, int column, ds_buffer *key)
{
    const ds_products *p = maker->values.products;
    const char *text = ds_rows_value(&p->rows, column);

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if (field != DS_FIELD_WAS_PRICE && ds_product_as_printed(p, field, column))
            text = ds_product_as_printed(p, field, column);
    ds_sort_key_add(text, &maker->fields.prices, &maker->locale, key);
}

bool ds_column_named(const ds_columns *columns, const char *name, int *column, ds_error *err)
{
    ds_field field = ds_field_find(name);
    int matched = field == DS_OWN_FIELD ? DS_NO_COLUMN : columns->of[field];

    if ((matched == DS_NO_COLUMN || !ds_field_is(field, DS_BASIC)) &&
        ds_columns_locate(columns, name, column, err))
        return true;
    *column = matched;
    return matched != DS_NO_COLUMN;
}
