/* goods.h - the fields that describe goods: their details, their origin and their numbers. */
#ifndef DS_FIELDS_GOODS_H
#define DS_FIELDS_GOODS_H

#include "fields/source.h"

ds_derivation ds_details_add, ds_origin_add, ds_deposit_word_add, ds_deposit_kind_add,
    ds_condition_add;
ds_derivation ds_gtin_add, ds_keyed_code_add, ds_sscc_add;

#endif
