#include "columns/required.h"

#include "base/arith.h"

bool ds_field_is_required(const ds_field_uses *uses, ds_field field)
{
    static const ds_field stand_ins[][2] = {
        {DS_FIELD_NAME, DS_FIELD_RECIPIENT},   {DS_FIELD_NAME, DS_FIELD_LOCATION},
        {DS_FIELD_NAME, DS_FIELD_SSCC},        {DS_FIELD_BARCODE, DS_FIELD_SSCC},
        {DS_FIELD_BARCODE, DS_FIELD_FNSKU},    {DS_FIELD_BARCODE, DS_FIELD_PACK_PRICE},
        {DS_FIELD_PRICE, DS_FIELD_PACK_PRICE}, {DS_FIELD_BARCODE, DS_FIELD_TEXT},
        {DS_FIELD_BARCODE, DS_FIELD_ITEMS}};

    for (int i = 0; i < DS_COUNT(stand_ins); i++)
        if (field == stand_ins[i][0] && uses->names[stand_ins[i][1]])
            return false;
    return uses->needs[field] && !(field == DS_FIELD_BARCODE && uses->encodes[DS_FIELD_SKU]);
}
