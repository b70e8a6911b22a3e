/* link.h - a web address, for which nobody has named a symbology, may become a QR code. */
#ifndef DS_LAYOUT_LINK_H
#define DS_LAYOUT_LINK_H

#include <stdbool.h>

#include "dots/fit.h"

bool ds_link_may_become_qr(const char *data, const ds_symbol_settings *settings);

/* Changes the settings, and says so. */
void ds_link_choose_qr(const char *data, ds_symbol_settings *settings, const ds_report *report);

#endif
