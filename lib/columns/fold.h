/* fold.h - words in the form that they are compared in. */
#ifndef DS_COLUMNS_FOLD_H
#define DS_COLUMNS_FOLD_H

#include <stddef.h>
#include <stdint.h>

enum { DS_FOLDED_SIZE = 64 };

/* Adds the small letter without its accent, and nothing for a sign or a space. */
void ds_fold_character(uint32_t c, char to[DS_FOLDED_SIZE]);

typedef struct {
    char text[DS_FOLDED_SIZE];
} ds_folded;

/* The same for a text, whose stars stay. */
ds_folded ds_fold(const char *text);

#endif
