/* tape_text.h - plain text as the labels of a tape. An empty line or a form feed parts them. */
#ifndef DS_MERGE_TAPE_TEXT_H
#define DS_MERGE_TAPE_TEXT_H

#include <stdbool.h>
#include <stdio.h>

#include "base/buffer.h"

typedef struct {
    size_t start; /* in the words */
    int line, line_count;
} ds_tape_label;

/* Starts as {0}. */
typedef struct {
    ds_buffer words; /* each label's lines, and a zero */
    DS_ARRAY(ds_tape_label) labels;
} ds_tape_text;

bool ds_tape_text_read(ds_tape_text *text, FILE *file, ds_error *err);
void ds_tape_text_free(ds_tape_text *text);

#endif
