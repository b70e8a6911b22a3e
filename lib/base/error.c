#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

void ds_error_set(ds_error *err, ds_fault fault, const char *format, ...)
{
    char line[DS_MESSAGE_SIZE];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    ds_text_make_line(line);
    memcpy(err->text, line, strlen(line) + 1);
    err->fault = fault;
}

void ds_say(const ds_report *report, ds_level level, const char *format, ...)
{
    char line[DS_MESSAGE_SIZE];
    va_list arguments;

    if (!report)
        return;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    ds_text_make_line(line);
    report->say(report->context, level, line);
}
