/* ptouch.h - the raster language of Brother's P-touch tape printers. */
#ifndef DS_PRINTER_PTOUCH_H
#define DS_PRINTER_PTOUCH_H

#include "printer/model.h"

enum {
    DS_PTOUCH_HALF_CUTTER = DS_DIALECT << 0, /* cuts the tape and spares its backing */
    DS_PTOUCH_COUNTS_CUTS = DS_DIALECT << 1, /* is told after how many labels to cut */
};

extern const ds_language ds_ptouch;

#endif
