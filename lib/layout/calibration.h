/* calibration.h - the test label: a dead-dot check, a ruler, and a symbol at each reduction. */
#ifndef DS_LAYOUT_CALIBRATION_H
#define DS_LAYOUT_CALIBRATION_H

#include <stdbool.h>

#include "base/sheet.h"
#include "type/type.h"

/* On a small stock, the symbols across the feed get a second label. */
bool ds_calibration_print(const ds_stock *stock, ds_type *type, const ds_sink *sink,
                          const ds_report *report, ds_error *err);

/* Whether the stock has room for that label. */
bool ds_calibration_fits(const ds_stock *stock);

#endif
