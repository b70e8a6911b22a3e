/* receipts.h - which pages on a roll are a receipt, and which are more of the one before. */
#ifndef DS_CROP_RECEIPTS_H
#define DS_CROP_RECEIPTS_H

#include "crop/ink_map.h"
#include "page/receipt.h"

/* Tells `receipt` of a page whose ink is one piece. False if memory ran out. */
bool ds_receipt_look(ds_receipt *receipt, const ds_ink_map *map, int page, bool has_header);

#endif
