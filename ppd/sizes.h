/* sizes.h - the page sizes of a PPD. */
#ifndef DS_PPD_SIZES_H
#define DS_PPD_SIZES_H

#include <stdio.h>

#include "printer/model.h"

void sizes_write(FILE *out, const ds_model *model);

#endif
