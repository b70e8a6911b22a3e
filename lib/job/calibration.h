/* calibration.h - measures a scan of the test label. */
#ifndef DS_JOB_CALIBRATION_H
#define DS_JOB_CALIBRATION_H

#include "input/input.h"
#include "scan/growth.h"

/* Fails unless a symbol was read in at least one direction. `name` is the scan's, for messages. */
bool ds_calibration_measure(const ds_input *scan, const char *name, ds_growth *growth,
                            ds_error *err);

#endif
