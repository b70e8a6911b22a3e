/* unit_price.h - the price of a kilogram or a litre: the list's own if it agrees, or else ours. */
#ifndef DS_FIELDS_UNIT_PRICE_H
#define DS_FIELDS_UNIT_PRICE_H

#include "fields/source.h"

/* {unit_price}, and the same in a shelf's words for the price and for the members' price. */
ds_derivation ds_unit_price_add;

#endif
