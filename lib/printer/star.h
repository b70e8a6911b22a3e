/* star.h - the two languages of Star's receipt printers: raster mode and StarPRNT. */
#ifndef DS_PRINTER_STAR_H
#define DS_PRINTER_STAR_H

#include "printer/model.h"

/* Is told in each job whether to print its whole width, or only its dots_at_58mm. */
enum { DS_STAR_SETS_WIDTH = DS_DIALECT };

extern const ds_language ds_star, ds_starprnt;

#endif
