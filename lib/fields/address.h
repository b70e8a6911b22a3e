/* address.h - the lines of an address whose order depends on the country. */
#ifndef DS_FIELDS_ADDRESS_H
#define DS_FIELDS_ADDRESS_H

#include "fields/source.h"

/* An address without a street is an error, and one without its town or postcode is refused. */
ds_derivation ds_street_line_add, ds_town_line_add;

#endif
