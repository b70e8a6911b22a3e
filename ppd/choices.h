/* choices.h - our own options in a PPD, for print dialogs. */
#ifndef DS_PPD_CHOICES_H
#define DS_PPD_CHOICES_H

#include <stdio.h>

#include "printer/model.h"

void choices_write(FILE *out, const ds_model *model);

#endif
