/* text_file.h - a text file in whatever encoding it was saved, as UTF-8 lines. */
#ifndef DS_BASE_TEXT_FILE_H
#define DS_BASE_TEXT_FILE_H

#include <stdbool.h>
#include <stdio.h>

#include "base/buffer.h"

typedef struct {
    const char *named;  /* the encoding that the user gave, or NULL */
    const char *legacy; /* the code page of the user's locale, or NULL for Windows-1252 */
    const char *scratch_folder;
} ds_text_encoding;

/* Copies the file into a new scratch file, as UTF-8 with LF line ends and no byte order mark.
 * Refuses binary files, and text whose code page is in doubt. */
bool ds_text_file_decode(FILE *file, const ds_text_encoding *encoding, FILE **text, ds_error *err);

/* Replaces *line with the next line, without its end. A longer one than `most_bytes` is cut just
 * past that. False at the end of the file. */
bool ds_text_file_line(FILE *text, size_t most_bytes, ds_buffer *line);

#endif
