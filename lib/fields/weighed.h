/* weighed.h - goods whose price is their weight times a price by weight. */
#ifndef DS_FIELDS_WEIGHED_H
#define DS_FIELDS_WEIGHED_H

#include "fields/source.h"

ds_derivation ds_net_weight_add, ds_nutrition_per_add, ds_price_by_weight_add, ds_pack_price_add;

/* The weight or the pack's price, whichever in-store= puts into the barcode. */
ds_derivation ds_in_store_amount_add;

#endif
