/* encoding.h - a text file's bytes to UTF-8.
 *
 * The encoding is the one that a byte order mark declares. Without a mark it is UTF-8 if the text
 * is valid as that, so that a queue's default encoding spoils no modern file; else the one that the
 * user named; and else the locale's code page, with a warning. */
#ifndef DS_INPUT_ENCODING_H
#define DS_INPUT_ENCODING_H

#include <stdbool.h>
#include <stdio.h>

#include "base/error.h"

typedef struct {
    const char *named;     /* by the user, or NULL */
    const char *code_page; /* of the user's locale, or NULL for Windows-1252 */
    const char *scratch_folder;
} ds_text_encoding;

/* Makes *text a copy of the file in UTF-8, with LF line ends and no byte order mark. It refuses
 * binary files, and text with zeros in it. `name` is for messages, and may be NULL. Close *text
 * whatever happens. */
bool ds_text_decode(FILE *file, const char *name, const ds_text_encoding *encoding, FILE **text,
                    const ds_report *report, ds_error *err);

#endif
