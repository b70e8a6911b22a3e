#include "zpl/retail.h"

#include <zint.h>

#include "symbol/ean.h"
#include "zpl/linear.h"
#include "zpl/order.h"

/* Whatever the module. */
enum { GUARD_DOTS = 13 };

/* Pads on the left or cuts to `count` digits, and adds the check digit. */
static void complete(const ds_zpl_encoding *e, const char *given, int count,
                     char digits[DS_GTIN_SIZE])
{
    int length = (int)strlen(given);
    int zeros = ds_max(0, count - length);

    memset(digits, '0', (size_t)zeros);
    memcpy(digits + zeros, given, (size_t)(count - zeros));
    digits[count] = ds_gtin_check_digit(digits, count);
    digits[count + 1] = '\0';
    if (length > count && strcmp(digits, given) != 0)
        ds_refuse(
            e->report, "barcode-data", NULL, NULL,
            "%s is too long for %s or has a wrong check digit, and would print as %s; correct it",
            DS_QUOTED(given), e->barcode->name, digits);
}

/* ^B9 takes the ten digits of maker and product. The six of the symbol itself are as plain. */
static bool complete_upce(const ds_zpl_encoding *e, const char *given, char printed[DS_GTIN_SIZE],
                          ds_error *err)
{
    char gtin[DS_GTIN_SIZE];

    if (strlen(given) == 6)
        ds_upce_expand(given, gtin);
    else
        complete(e, given, 11, gtin);
    if (!ds_upce_suppress(gtin, printed))
        return ds_fail(err, "barcode-data", "%s has too few zeros to make a UPC-E; use ^BU",
                       DS_QUOTED(given));
    return true;
}

bool ds_zpl_make_retail(ds_zpl_encoding *e, ds_symbology symbology, ds_error *err)
{
    ds_buffer given = {0};
    char digits[DS_GTIN_SIZE] = "";
    bool ok = ds_zpl_keep_digits(e, &given, err);

    if (ok && symbology == DS_UPCE)
        ok = complete_upce(e, ds_buffer_text(&given), digits, err);
    else if (ok)
        complete(e, ds_buffer_text(&given),
                 symbology == DS_EAN13  ? 12
                 : symbology == DS_UPCA ? 11
                                        : 7,
                 digits);
    if (ok)
        ds_ean_encode(&e->symbol, symbology, digits, "");
    ds_buffer_free(&given);
    return ok;
}

bool ds_zpl_encode_retail(ds_zpl_encoding *e, ds_error *err)
{
    char letter = e->barcode->name[2];
    ds_symbology symbology = letter == 'E'   ? DS_EAN13
                             : letter == '8' ? DS_EAN8
                             : letter == 'U' ? DS_UPCA
                                             : DS_UPCE;
    bool hides_check = (symbology == DS_UPCA || symbology == DS_UPCE) && !ds_zpl_is_on(e, 4, 'Y');

    if (!ds_zpl_make_retail(e, symbology, err))
        return false;
    ds_buffer_add(&e->caption, e->symbol.data, (size_t)(e->symbol.data_size - hides_check));
    ds_zpl_read_bars(e, 1);
    e->guard_length = GUARD_DOTS;
    return true;
}

bool ds_zpl_encode_addon(ds_zpl_encoding *e, ds_error *err)
{
    ds_zpl_order order = {DS_ADDON, BARCODE_EANX};

    if (!ds_zpl_keep_digits(e, &e->caption, err))
        return false;

    size_t count = e->caption.size <= 2 ? 2 : 5;
    if (e->caption.size > count)
        ds_zpl_refuse_change(e, "is cut to five digits");
    for (size_t i = e->caption.size; i < count; i++)
        ds_buffer_add_byte(&order.data, '0');
    ds_buffer_format(&order.data, "%.5s", ds_buffer_text(&e->caption));
    ds_buffer_truncate(&e->caption, 0);
    if (!ds_zpl_order_make(e, &order, err))
        return false;
    ds_buffer_add_text(&e->caption, e->symbol.data);
    ds_zpl_read_bars(e, 1);
    e->caption_above = ds_zpl_is_on(e, 3, 'Y');
    return true;
}
