#include "filter/status.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"

void status_send(const char *prefix, const char *format, ...)
{
    char text[DS_MESSAGE_SIZE];
    char line[DS_MESSAGE_SIZE + 16];
    va_list arguments;
    ds_error ignored;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    ds_text_make_line(text);
    snprintf(line, sizeof line, "%s: %s\n", prefix, text);
    ds_file_write(STDERR_FILENO, line, strlen(line), &ignored);
}

void status_say(void *context, ds_level level, const char *line)
{
    status_log *log = context;
    size_t used = strlen(log->warnings);

    if (level == DS_SUMMARY) {
        status_send("WARNING", "%s%s%s", line, used ? " | " : "", log->warnings);
        return;
    }
    if (level != DS_WARNING) {
        status_send(level == DS_NOTE ? "INFO" : "DEBUG", "%s", line);
        return;
    }
    if (used > 0 && used + strlen(line) + 3 >= sizeof log->warnings)
        log->left_out++;
    else
        ds_text_append(log->warnings, sizeof log->warnings, "%s%s", used ? " | " : "", line);

    if (log->left_out)
        status_send("WARNING", "%s | and %d more, which `dotsnap check` lists", log->warnings,
                    log->left_out);
    else
        status_send("WARNING", "%s", log->warnings);
}
