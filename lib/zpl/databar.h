/* databar.h - the twelve types of ^BR: DataBar, EAN/UPC and GS1-128, alone or as composites. */
#ifndef DS_ZPL_DATABAR_H
#define DS_ZPL_DATABAR_H

#include "zpl/encoding.h"

ds_zpl_encoder ds_zpl_encode_databar;

#endif
