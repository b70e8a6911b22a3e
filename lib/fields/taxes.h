/* taxes.h - an order's tax, rate by rate. */
#ifndef DS_FIELDS_TAXES_H
#define DS_FIELDS_TAXES_H

#include <stdbool.h>

#include "fields/source.h"

/* Whether the law of the locale's country has shops show prices with their tax. */
bool ds_prices_include_tax(const ds_locale *locale);

/* What the items' rates would add to the order, if its prices are without tax. */
bool ds_taxes_on_top(const ds_fields *fields, ds_decimal *tax, ds_error *err);

/* {tax_by_rate} is a list for [each], whose items have a rate, net, levy and gross. What has no
 * rate comes last, with only a gross, so that the list adds up to the order. */
ds_derivation ds_tax_by_rate_add;

/* "7 %" */
ds_derivation ds_tax_rate_add;

#endif
