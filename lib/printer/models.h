/* models.h - the printers that dotsnap knows. */
#ifndef DS_PRINTER_MODELS_H
#define DS_PRINTER_MODELS_H

#include <stdbool.h>

#include "printer/model.h"

/* The attribute of our PPDs that names the model. */
#define DS_PPD_MODEL "dotsnapModel"

/* That of a shared queue's PPD, which has the names of the page that stands for its media. */
#define DS_PPD_STAND_IN "dotsnapStandIn"

/* The first is the default. */
extern const ds_model ds_models[];
extern const int ds_model_count;

bool ds_model_find(const char *name, const ds_model **model, ds_error *err);

#endif
