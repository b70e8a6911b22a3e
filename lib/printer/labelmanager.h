/* labelmanager.h - the language of DYMO's LabelManager tape printers. */
#ifndef DS_PRINTER_LABELMANAGER_H
#define DS_PRINTER_LABELMANAGER_H

#include "printer/language.h"

extern const ds_language ds_labelmanager;

#endif
