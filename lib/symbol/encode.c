#include "symbol/encode.h"

#include "base/text.h"

bool ds_symbol_encode(ds_symbol *symbol, const char *data, const ds_encoding *encoding,
                      const ds_report *report, ds_error *err)
{
    ds_number number;

    if (!*data)
        return ds_fail(err, "the barcode has no data; give its number");
    if (encoding->symbology > DS_ISMN)
        return ds_fail(err, "%s is repaired in pages, but cannot be made from data",
                       ds_symbology_get(encoding->symbology)->title);
    if (encoding->symbology != DS_AUTO)
        return ds_retail_encode(symbol, encoding->symbology, data, report, err);
    if (!ds_number_split(data, "EAN/UPC", false, &number, err))
        return false;
    if (number.count != 8 && (number.count < 12 || number.count > 14))
        return ds_fail(err,
                       "%s has %d digits, but a GTIN has 8, 12, 13 or 14; correct the number, or "
                       "name the symbology to have a check digit added",
                       DS_QUOTED(data), number.count);
    return ds_retail_encode_gtin(symbol, &number, encoding->eight_digits, err);
}
