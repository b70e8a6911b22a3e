/* checks.h - refuses the values that would make a label false, whichever template shows them. */
#ifndef DS_FIELDS_CHECKS_H
#define DS_FIELDS_CHECKS_H

#include "fields/source.h"

/* Looks at each field that the template needs, and reports its errors and refusals. */
void ds_fields_check(const ds_fields *fields, const ds_report *report);

#endif
