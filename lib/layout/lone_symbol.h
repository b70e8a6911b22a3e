/* lone_symbol.h - a label that holds one symbol and nothing else. */
#ifndef DS_LAYOUT_LONE_SYMBOL_H
#define DS_LAYOUT_LONE_SYMBOL_H

#include <stdbool.h>

#include "base/sheet.h"
#include "layout/layout.h"

/* Creates the sheet, with the symbol centred and turned by `turns` quarters clockwise. With no
 * sheet, it only checks. */
bool ds_lone_symbol(const char *data, const ds_symbol_settings *settings, const ds_stock *stock,
                    int turns, const ds_layout *layout, ds_sheet *sheet, const ds_report *report,
                    ds_error *err);

#endif
