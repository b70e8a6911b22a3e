/* pictures.h - the elements image and hline. */
#ifndef DS_EPOS_PICTURES_H
#define DS_EPOS_PICTURES_H

#include "epos/element.h"

#define DS_EPOS_LINE_STYLES "thin|medium|thick|thin_double|medium_double|thick_double"

void ds_epos_write_image(ds_epos_element *e);
void ds_epos_write_hline(ds_epos_element *e);

#endif
