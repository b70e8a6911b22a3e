/* prefix.h - what the first digits of an EAN/UPC number mean. */
#ifndef DS_SYMBOL_PREFIX_H
#define DS_SYMBOL_PREFIX_H

#include "symbol/symbol.h"

/* "issued by GS1 Germany", "book (ISBN)" and so on. An office says where the number was
 * issued, not where the goods were made. */
void ds_prefix_meaning(const ds_symbol *symbol, char *meaning, int size);

#endif
