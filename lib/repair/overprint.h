/* overprint.h - keeps a word that was printed across a linear symbol. */
#ifndef DS_REPAIR_OVERPRINT_H
#define DS_REPAIR_OVERPRINT_H

#include "repair/patch.h"

/* Carries a word that was printed across the old bars over to the new ones. */
void ds_overprint_copy(const ds_patch *patch, const ds_bars *bars);

#endif
