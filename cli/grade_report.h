/* grade_report.h - what `dotsnap grade` shows, as text or as JSON. */
#ifndef DS_CLI_GRADE_REPORT_H
#define DS_CLI_GRADE_REPORT_H

#include <stdbool.h>

#include "scan/grade.h"
#include "json/json.h"

typedef struct {
    bool json;
    json_writer writer;
    ds_pitch pitch;
    bool pitch_assumed;
    int labels;  /* so far; the last is the current one */
    int symbols; /* so far */
} grade_report;

void grade_report_symbol(grade_report *report, const ds_found *found, const ds_grade *grade);
void grade_report_end(grade_report *report);

#endif
