/* offers.h - savings and offers. */
#ifndef DS_FIELDS_OFFERS_H
#define DS_FIELDS_OFFERS_H

#include "fields/source.h"

/* {saving}, {saving_percent} and {former_price}, which are empty unless the price fell. */
ds_derivation ds_saving_add;

ds_derivation ds_offer_text_add;

/* Refuses a multi-buy or a members' price that is no cheaper than the price. */
void ds_offer_check(const ds_fields *fields, ds_field field, const ds_report *report);

#endif
