/* phomemo.h - the language of Phomemo's M series, which borrows the raster of ESC/POS. */
#ifndef DS_PRINTER_PHOMEMO_H
#define DS_PRINTER_PHOMEMO_H

#include "printer/model.h"

enum { DS_PHOMEMO_ROLL_AT_RIGHT = DS_DIALECT };

extern const ds_language ds_phomemo;

#endif
