/* name_size.h - the size in a product's name: the "250 g" of "Green tea 250 g". */
#ifndef DS_VALUE_NAME_SIZE_H
#define DS_VALUE_NAME_SIZE_H

#include <stdbool.h>
#include <stddef.h>

#include "value/quantity.h"

/* Only a weight or a volume that ends the name counts, and only if nothing else in the name could
 * change it: another amount, a word for a pack, or one for a vessel or a tool. */
bool ds_name_size_find(const char *name, const ds_locale *locale, char *size, size_t room,
                       ds_quantity *quantity);

/* As in "Cola 6 pack" or "Pils 6er". */
bool ds_name_is_of_multipack(const char *name);

/* As in "Steel kettle", whose weight or volume is not what is sold. */
bool ds_name_ends_in_object(const char *name);

#endif
