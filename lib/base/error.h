/* error.h - problems as records: what went wrong, or what the user should know, and where.
 *
 * A function that fails returns false and fills a ds_error. What does not stop the work goes to a
 * ds_report. A record starts with no place, and each caller that knows a part of the place adds it.
 */
#ifndef DS_BASE_ERROR_H
#define DS_BASE_ERROR_H

#include <stdbool.h>

#include "base/printf_format.h"

/* CUPS cuts a status line at 1023 bytes. */
enum { DS_MESSAGE_SIZE = 1000, DS_NAME_SIZE = 144, DS_MOST_SUGGESTIONS = 4, DS_MOST_VALUES = 10 };

typedef enum { DS_NOTE, DS_WARNING, DS_ERROR } ds_level;

/* The values are the exit statuses of the dotsnap command. */
typedef enum { DS_FAULT_INPUT = 1, DS_FAULT_USAGE = 2, DS_FAULT_SYSTEM = 3 } ds_fault;

/* What is not known is 0 or empty. Rows are numbered as the spreadsheet shows them. Where there is
 * a line, the file is the one that has it, which may be the template. */
typedef struct {
    char file[256];
    int page, row, line, column;
    char field[DS_NAME_SIZE];
    bool is_among_files; /* the job has several, so every message names its own */
} ds_place;

/* A reader who wants few words skips the details, and one who wants each row skips summaries. */
typedef enum { DS_BY_ITSELF, DS_DETAIL, DS_SUMMARY } ds_role;

/* What a message was made from, so that a front end can say it in other words. It is filled from
 * the format and its arguments; read it with the functions of message_parts.h. */
typedef struct {
    const char *format; /* a literal, or NULL */
    struct {
        short start, size; /* in the format's text, of which the hint is the end */
    } values[DS_MOST_VALUES];
    short value_count, hint_start;
    short prefix_size; /* of what has been put before the message since */
} ds_message_parts;

/* Each string is one line of valid UTF-8, whatever was formatted into it. */
typedef struct {
    ds_level level;
    ds_fault fault;
    const char *code; /* a literal that docs/messages.md lists; programs rely on it */
    ds_place place;
    char message[DS_MESSAGE_SIZE]; /* what is so */
    char hint[DS_MESSAGE_SIZE];    /* what to do about it, if anything */
    ds_message_parts parts;

    /* The job option that bears on it, if any, and values of it that would settle the matter. */
    char option[DS_NAME_SIZE];
    char suggestions[DS_MOST_SUGGESTIONS][96];
    int suggestion_count;

    enum { DS_FIRM, DS_MAY_BE_ALLOWED, DS_WAS_ALLOWED } allowance; /* by the option allow= */
    char allow[400]; /* the value of allow= that would print in spite of it, if there is one */

    ds_role role;
    bool of_template; /* nothing that differs from row to row had a part in it */
} ds_diagnostic;

typedef ds_diagnostic ds_error;

/* A format reads "message; hint": its first semicolon parts the two. The option may be NULL, and
 * the arguments may point into *err. The app knows a message by the opening of its format, and
 * has its own words for it in web/messages. */
void ds_error_set(ds_error *err, ds_fault fault, const char *code, const char *option,
                  const char *format, ...) DS_PRINTF(5);

/* Each of these fills *err and is false. */
#define ds_fail(err, code, ...) (ds_error_set(err, DS_FAULT_INPUT, code, NULL, __VA_ARGS__), false)
#define ds_fail_option(err, code, option, ...)                                                     \
    (ds_error_set(err, DS_FAULT_INPUT, code, option, __VA_ARGS__), false)
#define ds_fail_usage(err, ...)                                                                    \
    (ds_error_set(err, DS_FAULT_USAGE, "usage", NULL, __VA_ARGS__), false)
#define ds_fail_system(err, ...)                                                                   \
    (ds_error_set(err, DS_FAULT_SYSTEM, "system", NULL, __VA_ARGS__), false)
#define ds_fail_memory(err) ds_fail_system(err, "out of memory")

/* These give an error that has been filled its place, and are false. */
#define ds_fail_on_page(err, number) ((err)->place.page = (number), false)
#define ds_fail_in_row(err, number) ((err)->place.row = (number), false)
#define ds_fail_at_line(err, number) ((err)->place.line = (number), false)
#define ds_fail_in_file(err, name) (ds_place_in_file(&(err)->place, name), false)
#define ds_fail_in_field(err, name) (ds_place_in_field(&(err)->place, name), false)

/* A name that is there already stays, since it came from nearer the cause. NULL changes nothing. */
void ds_place_in_file(ds_place *place, const char *name);
void ds_place_in_field(ds_place *place, const char *name);

/* Puts words before the message, such as the name of the setting that it is about. */
void ds_error_prefix(ds_error *err, const char *format, ...) DS_PRINTF(2);

/* Adds words to the hint, and the option that they speak of unless that is NULL. */
void ds_error_extend_hint(ds_error *err, const char *option, const char *format, ...) DS_PRINTF(3);

/* Adds a value of the error's option. As text, these follow the hint after the word "with". */
void ds_error_suggest(ds_error *err, const char *value);

/* Where records go. Functions that take a report accept NULL, and are then silent. */
typedef struct {
    void (*take)(void *context, const ds_diagnostic *diagnostic);
    void *context;
} ds_report;

void ds_tell(const ds_report *report, const ds_diagnostic *diagnostic);
void ds_say(const ds_report *report, ds_level level, const char *code, const char *option,
            const char *format, ...) DS_PRINTF(5);
#define ds_note(report, code, ...) ds_say(report, DS_NOTE, code, NULL, __VA_ARGS__)
#define ds_warn(report, code, ...) ds_say(report, DS_WARNING, code, NULL, __VA_ARGS__)
#define ds_warn_option(report, code, option, ...)                                                  \
    ds_say(report, DS_WARNING, code, option, __VA_ARGS__)

/* A warning that one value of the option would settle. */
void ds_warn_suggesting(const ds_report *report, const char *code, const char *option,
                        const char *value, const char *format, ...) DS_PRINTF(5);

/* For a label that could be made, but would be false or unsafe. The work goes on, and whoever has
 * the report stops the job, unless allow= names the code. The option and its value may be NULL. */
void ds_refuse(const ds_report *report, const char *code, const char *option, const char *value,
               const char *format, ...) DS_PRINTF(5);

/* The same for an error that has been filled. */
void ds_refuse_for(const ds_report *report, const ds_error *error);

/* For work that goes on after an error, to find them all. The latest error is in *last, for the
 * work to fail with, and those before it have gone to the report. Starts as {report, last}. */
typedef struct {
    const ds_report *report;
    ds_error *last;
    int count;
} ds_errors;

enum { DS_MOST_ERRORS = 100 };

/* The error after the most is replaced by one that says so, and later ones are dropped. */
void ds_errors_add(ds_errors *errors, const ds_error *error);

/* The same, and false. */
static inline bool ds_errors_fail(ds_errors *errors, const ds_error *error)
{
    ds_errors_add(errors, error);
    return false;
}

/* Whether it is useless to look for more: a limit was passed, or the system failed. */
bool ds_errors_are_enough(const ds_errors *errors);

#endif
